// The constants of `sys`. glasspy describes itself as a 64-bit Python on Linux, on every host.
import { makeNamespace } from '../../builtins/classes/namespace.ts';
import { makeStructSequence, structSequenceType } from '../../builtins/classes/struct-sequence.ts';
import {
  dictOf,
  makeFloat,
  makeStr,
  makeTuple,
  None,
  PyDict,
  PyList,
  state,
  type ModuleBuilder,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { nativeModules } from '../registry.ts';
import { FULL_VERSION, GLASSPY_VERSION, libraryPath, PYTHON_VERSION, settings } from './settings.ts';

const recordTypes = new Map<string, PyType>();

function record(name: string, fields: Record<string, PyValue>, hiddenCount = 0): PyValue {
  const names = Object.keys(fields);
  if (!recordTypes.has(name))
    recordTypes.set(name, structSequenceType(name, names, names.length - hiddenCount, { isInstantiable: false }));
  return makeStructSequence(recordTypes.get(name)!, Object.values(fields));
}

type Version = readonly [number, number, number];

const versionInfo = ([major, minor, micro]: Version): PyValue =>
  record('sys.version_info', { major, minor, micro, releaselevel: 'final', serial: 0 });
const hexVersion = ([major, minor, micro]: Version): number => (major << 24) | (minor << 16) | (micro << 8) | 0xf0;
const listOf = (texts: readonly string[]): PyList => new PyList(texts.map(makeStr));

function flags(): PyValue {
  const { optimize, flags: chosen } = settings();
  const usual = {
    debug: 0,
    inspect: 0,
    interactive: 0,
    optimize,
    dont_write_bytecode: 1,
    no_user_site: 1,
    no_site: 0,
    ignore_environment: 0,
    verbose: 0,
    bytes_warning: 0,
    quiet: 0,
    hash_randomization: 0,
    isolated: 0,
    dev_mode: false,
    utf8_mode: 1,
    warn_default_encoding: 0,
    safe_path: false,
    int_max_str_digits: 4300,
    gil: None,
    thread_inherit_context: 0,
    context_aware_warnings: 0,
  };
  return record('sys.flags', { ...usual, ...chosen }, 3);
}

function extraOptions(): PyDict {
  const options = new PyDict();
  for (const option of settings().extraOptions) {
    const at = option.indexOf('=');
    options.setName(at < 0 ? option : option.slice(0, at), at < 0 || makeStr(option.slice(at + 1)));
  }
  return options;
}

export function addInformation(module: ModuleBuilder): void {
  const { argv, originalArgv, executable, home, path, warningOptions } = settings();
  const prefix = makeStr(home);
  module.values({
    version: FULL_VERSION,
    version_info: versionInfo(PYTHON_VERSION),
    hexversion: hexVersion(PYTHON_VERSION),
    api_version: 1013,
    implementation: makeNamespace(
      dictOf({
        name: 'glasspy',
        cache_tag: 'glasspy-314',
        version: versionInfo(GLASSPY_VERSION),
        hexversion: hexVersion(GLASSPY_VERSION),
        supports_isolated_interpreters: false,
      }),
    ),
    copyright: 'Copyright (c) the glasspy authors. The library is copyright (c) 2001 Python Software Foundation.',
    platform: 'linux',
    platlibdir: 'lib',
    abiflags: '',
    _framework: '',
    _home: None,
    _git: makeTuple(['glasspy', '', '']),
    byteorder: 'little',
    maxsize: 2n ** 63n - 1n,
    maxunicode: 0x10ffff,
    float_repr_style: 'short',
    float_info: record('sys.float_info', {
      max: makeFloat(Number.MAX_VALUE),
      max_exp: 1024,
      max_10_exp: 308,
      min: 2.2250738585072014e-308,
      min_exp: -1021,
      min_10_exp: -307,
      dig: 15,
      mant_dig: 53,
      epsilon: Number.EPSILON,
      radix: 2,
      rounds: 1,
    }),
    int_info: record('sys.int_info', {
      bits_per_digit: 30,
      sizeof_digit: 4,
      default_max_str_digits: 4300,
      str_digits_check_threshold: 640,
    }),
    hash_info: record('sys.hash_info', {
      width: 64,
      modulus: 2n ** 61n - 1n,
      inf: 314159,
      nan: 0,
      imag: 1000003,
      algorithm: 'fnv',
      hash_bits: 32,
      seed_bits: 0,
      cutoff: 0,
    }),
    thread_info: record('sys.thread_info', { name: 'pthread-stubs', lock: None, version: None }),
    flags: flags(),
    argv: listOf(argv),
    orig_argv: listOf(originalArgv),
    warnoptions: listOf(warningOptions),
    _xoptions: extraOptions(),
    executable: makeStr(executable),
    _base_executable: makeStr(executable),
    prefix,
    exec_prefix: prefix,
    base_prefix: prefix,
    base_exec_prefix: prefix,
    _stdlib_dir: makeStr(libraryPath()),
    path: listOf([...path, libraryPath()]),
    meta_path: listOf([]),
    path_hooks: listOf([]),
    path_importer_cache: new PyDict(),
    modules: state.interpreter.modules,
    builtin_module_names: makeTuple([...Object.keys(nativeModules), 'builtins', 'sys'].toSorted()),
    dont_write_bytecode: true,
    pycache_prefix: None,
  });
}
