// The module `sys`: Python 3's, less what Python 2 lacks and plus what only it has.
import { makeStructSequence, structSequenceType } from '../../builtins/classes/struct-sequence.ts';
import { lookUpCodec } from '../../builtins/text/encoding/registry.ts';
import { GLASSPY_VERSION, settings } from '../../modules/sys/settings.ts';
import {
  attributeError,
  callMethod,
  findAttribute,
  isTrue,
  makeTuple,
  None,
  notImplementedError,
  PyList,
  state,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { legacyLibraryPath, ownLibraryPath } from '../compile.ts';
import { excClear, excInfo } from '../runtime/handling.ts';
import { finishLine, flushQuietly, standardStream, writeValue } from '../runtime/printing.ts';
import { formatException } from '../tracebacks.ts';
import { words } from '../types/amend.ts';
import { bytesFromHost, defaultEncoding, toRepr } from '../types/codecs.ts';
import { PyFile } from '../types/file.ts';
import { MAX_INT } from '../types/layouts.ts';
import { NATIVE_NAMES } from './index.ts';

export const VERSION = '2.7.18';
/** The module `platform` insists on the three parts in brackets. */
export const FULL_VERSION = `${VERSION} (glasspy ${GLASSPY_VERSION.join('.')}, no date, no time) \n[JavaScript]`;

const KEPT = new Set(
  words(
    '__doc__ __name__ __package__ _clear_type_cache _current_frames _getframe _git api_version argv byteorder call_tracing copyright ' +
      'dont_write_bytecode exec_prefix executable exit float_info float_repr_style getprofile getrecursionlimit getsizeof gettrace ' +
      'maxsize maxunicode meta_path modules path path_hooks path_importer_cache platform prefix setprofile setrecursionlimit settrace warnoptions',
  ),
);

const FLAG_NAMES = words(
  'debug py3k_warning division_warning division_new inspect interactive optimize dont_write_bytecode no_user_site no_site ' +
    'ignore_environment tabcheck verbose unicode bytes_warning hash_randomization',
);

const sealed = { isInstantiable: false };
const versionType = structSequenceType('sys.version_info', words('major minor micro releaselevel serial'), 5, sealed);
const flagsType = structSequenceType('sys.flags', FLAG_NAMES, FLAG_NAMES.length, sealed);
const longInfoType = structSequenceType('sys.long_info', words('bits_per_digit sizeof_digit'), 2, sealed);

function standardFile(name: string, modern: PyValue): PyFile {
  const { host } = state.interpreter;
  const stream = callMethod(modern, 'detach');
  const isTerminal = isTrue(callMethod(stream, 'isatty'));
  const flushes = name === 'stderr' || host.isUnbuffered ? 'always' : isTerminal ? 'lines' : 'never';
  const file = new PyFile().attach(stream, `<${name}>`, name === 'stdin' ? 'r' : 'w', flushes);
  file.encoding = host.environment.PYTHONIOENCODING?.split(':')[0] || (isTerminal ? 'UTF-8' : undefined);
  return file;
}

function display(value: PyValue): PyValue {
  if (value === None) return None;
  const { builtins } = state.interpreter;
  builtins.set('_', None);
  finishLine();
  writeValue(standardStream('stdout'), `${toRepr(value)}\n`);
  builtins.set('_', value);
  return None;
}

function showException(type: PyValue, error: PyValue, traceback: PyValue): PyValue {
  finishLine();
  flushQuietly(state.interpreter.sys.get('stdout') ?? None);
  writeValue(standardStream('stderr'), formatException(type, error, traceback));
  return None;
}

/** `module` holds Python 3's `sys` when this is called. */
export function adaptSys(module: ModuleBuilder): void {
  const { dict } = module.module;
  const streams = words('stdin stdout stderr').map((name) => [name, standardFile(name, dict.get(name)!)] as const);
  const modernFlags = dict.get('flags')!;
  const tuning = { checkInterval: 100 };
  for (const name of dict.keyArray()) if (!KEPT.has(name as string)) dict.delete(name);
  for (const [name, file] of streams) module.value(name, file).value(`__${name}__`, file);
  module
    .values({
      __package__: None,
      argv: new PyList(settings().argv.map(bytesFromHost)),
      path: new PyList([...settings().path, ownLibraryPath(), legacyLibraryPath()].map(bytesFromHost)),
      platform: 'linux2',
      version: FULL_VERSION,
      version_info: makeStructSequence(versionType, [2, 7, 18, 'final', 0]),
      hexversion: 0x20712f0,
      subversion: makeTuple(['glasspy', '', '']),
      maxint: MAX_INT,
      long_info: makeStructSequence(longInfoType, [30, 4]),
      flags: makeStructSequence(
        flagsType,
        FLAG_NAMES.map((name) => findAttribute(modernFlags, name) ?? 0),
      ),
      py3kwarning: false,
      builtin_module_names: makeTuple(['__builtin__', '__main__', ...NATIVE_NAMES, 'sys'].toSorted()),
    })
    .function('exc_info()', 'Give the class, value and traceback of the exception caught last.', excInfo)
    .function('exc_clear()', 'Forget the exception caught last.', excClear)
    .function('displayhook(object, /)', 'Print a value, and keep it in __builtin__._.', display)
    .function(
      'excepthook(exctype, value, traceback, /)',
      'Print an exception and its traceback to sys.stderr.',
      showException,
    )
    .function('getdefaultencoding()', 'Give the encoding of implicit conversions.', () => defaultEncoding().name)
    .function('getfilesystemencoding()', 'Give the encoding of file names.', () => 'UTF-8')
    .function(
      'getcheckinterval()',
      'Give the interval between threads, of which there is one.',
      () => tuning.checkInterval,
    )
    .function(
      'setcheckinterval(n: int, /)',
      'Set the interval between threads, of which there is one.',
      (n) => ((tuning.checkInterval = n), None),
    )
    .function('getrefcount(object, /)', 'Not available without reference counts.', () => {
      throw notImplementedError('glasspy has no reference counts');
    })
    .function('__getattr__(name: text, /)', 'Give the attributes that follow the exception caught last.', (name) => {
      const index = words('exc_type exc_value exc_traceback').indexOf(name);
      if (index < 0) throw attributeError(`'module' object has no attribute '${name}'`);
      return excInfo().items[index]!;
    })
    .values({ __displayhook__: dict.get('displayhook')!, __excepthook__: dict.get('excepthook')! });
}

/** As in Python 2, `reload(sys)` is what brings this function out. */
export function addSetDefaultEncoding(module: ModuleBuilder): void {
  module.function('setdefaultencoding(encoding: text, /)', 'Set the encoding of implicit conversions.', (name) => {
    lookUpCodec(name);
    defaultEncoding().name = name;
    return None;
  });
}
