// The command line: sets an interpreter up from the flags, runs the program, and gives the exit status.
import { realpathSync, writeSync } from 'node:fs';
import { delimiter, dirname, resolve } from 'node:path';
import { describeError, ERROR_CODES } from '../host/error-codes.ts';
import { HostError, FILE_KINDS, kindOf, type Host } from '../host/host.ts';
import { createNodeHost } from '../host/node.ts';
import { findStatus, readFile, readToEnd } from '../host/whole-files.ts';
import {
  compileSource,
  finalize,
  mainNamespace,
  runReporting,
  startInterpreter,
  whenImported,
} from '../interpreter/index.ts';
import { VERSION_LINE, type Settings } from '../modules/sys/settings.ts';
import { ImmediateExit } from '../modules/posix/exit.ts';
import { Abort, callMethod, importModule, makeStr, None, state, type PyList } from '../objects/index.ts';
import { runCode } from '../runtime/index.ts';
import { createDiskCache } from './disk-cache.ts';
import { HELP, parseOptions, USAGE, UsageError, type Options } from './options.ts';

export interface Launch {
  args: string[];
  executable: string;
  /** The folder that holds the bundles and the library. */
  distribution: string;
  signals: Int32Array;
}

const MISUSE = 2;

function say(descriptor: number, text: string, status: number): number {
  writeSync(descriptor, text);
  return status;
}

function settingsFor({ counts, argv, warningOptions, extraOptions }: Options, launch: Launch): Settings {
  const ignoresEnvironment = Boolean(counts.E || counts.I);
  const environment = ignoresEnvironment ? {} : process.env;
  return {
    argv,
    originalArgv: [launch.executable, ...launch.args],
    executable: launch.executable,
    home: launch.distribution,
    path: (environment.PYTHONPATH ?? '')
      .split(delimiter)
      .filter(Boolean)
      .map((entry) => resolve(entry)),
    optimize: counts.O ?? 0,
    warningOptions: [...(environment.PYTHONWARNINGS?.split(',') ?? []), ...warningOptions],
    extraOptions,
    flags: {
      inspect: counts.i ?? 0,
      interactive: counts.i ?? 0,
      quiet: counts.q ?? 0,
      isolated: counts.I ?? 0,
      ignore_environment: Number(ignoresEnvironment),
      bytes_warning: counts.b ?? 0,
      safe_path: Boolean(counts.P || counts.I),
    },
  };
}

function runSource(source: Uint8Array | string, filename: string): void {
  runCode(compileSource(source, filename, 'exec'), mainNamespace(), mainNamespace());
}

function runCommand(text: string): void {
  const code = compileSource(text, '<string>', 'exec');
  // No file holds these lines, so tracebacks must be told of them.
  whenImported('linecache', (linecache) => callMethod(linecache, '_register_code', code, makeStr(text), '<string>'));
  runCode(code, mainNamespace(), mainNamespace());
}

/** The entry that goes first on `sys.path`, and how to run the program. */
function prepare({ program, counts }: Options, host: Host): [string, () => void] {
  const runModule = (name: string, setsArgv: boolean) => (): void =>
    void callMethod(importModule('runpy'), '_run_module_as_main', makeStr(name), setsArgv);
  if (program.kind === 'module') return [host.currentDirectory(), runModule(program.text, true)];
  if (program.kind === 'command') return ['', () => runCommand(program.text)];
  if (program.kind !== 'file') {
    const [input] = host.standardStreams;
    return ['', () => (counts.i || input.isTerminal() ? undefined : runSource(readToEnd(input), '<stdin>'))];
  }
  const path = resolve(program.text);
  const isFolder = kindOf(findStatus(host, path)?.mode ?? 0) === FILE_KINDS.S_IFDIR;
  if (isFolder || /\.(zip|pyz)$/.test(path)) return [path, runModule('__main__', false)];
  const source = readFile(host, path);
  return [
    dirname(findStatus(host, path)?.size ? realpathSync(path) : path),
    () => {
      mainNamespace().set('__file__', makeStr(path));
      mainNamespace().set('__cached__', None);
      runSource(source, path);
    },
  ];
}

function run(options: Options, launch: Launch): number {
  const { program, counts } = options;
  const reportFault = process.env.GLASSPY_DEBUG
    ? (fault: unknown) => void writeSync(2, `${(fault as Error).stack}\n`)
    : undefined;
  const host = { ...createNodeHost({ signals: launch.signals, reportFault }), isUnbuffered: Boolean(counts.u) };
  let firstEntry: string, runProgram: () => void;
  try {
    [firstEntry, runProgram] = prepare(options, host);
  } catch (thrown) {
    if (!(thrown instanceof HostError) || program.kind !== 'file') throw thrown;
    return say(
      2,
      `glasspy: can't open file '${resolve(program.text)}': [Errno ${ERROR_CODES[thrown.code][0]}] ${describeError(ERROR_CODES[thrown.code][0])}\n`,
      MISUSE,
    );
  }
  const settings = settingsFor(options, launch);
  startInterpreter(host, settings, createDiskCache(launch.distribution, !counts.B));
  if (!settings.flags.safe_path) (state.interpreter.sys.get('path') as PyList).items.unshift(makeStr(firstEntry));
  let status = runReporting(runProgram, Boolean(counts.i));
  if (counts.i || (program.kind === 'input' && host.standardStreams[0].isTerminal())) {
    status = runReporting(
      () => callMethod(importModule('glasspy._repl'), 'interact', program.kind === 'input' && !counts.q),
      false,
    );
  }
  return finalize(status);
}

/** The exit status, or minus the number of the signal to die of. */
export function main(launch: Launch): number {
  try {
    const options = parseOptions(launch.args);
    if (options.program.kind === 'help') return say(1, HELP, 0);
    return options.program.kind === 'version' ? say(1, `${VERSION_LINE}\n`, 0) : run(options, launch);
  } catch (thrown) {
    if (thrown instanceof Abort && thrown.reason instanceof ImmediateExit) return thrown.reason.status & 0xff;
    if (!(thrown instanceof UsageError)) throw thrown;
    return say(2, `${thrown.message}\n${USAGE}Try \`glasspy -h' for more information.\n`, MISUSE);
  }
}
