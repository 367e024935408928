// The ways of naming a program on the command line, and running each as `__main__`.
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { FILE_KINDS, kindOf, type Host } from '../host/host.ts';
import { findStatus, readFile, readToEnd } from '../host/whole-files.ts';
import { compileModule, compileSource, mainNamespace, whenImported } from '../interpreter/index.ts';
import { callMethod, importModule, makeStr, None, type PyCode } from '../objects/index.ts';
import { runCode } from '../runtime/index.ts';
import type { Options } from './options.ts';

export interface Prepared {
  /** What goes first on `sys.path`. */
  firstEntry: string;
  /** The program cannot be found without that entry, so `-P` does not drop it. */
  needsEntry?: boolean;
  run(): void;
}

/** How a dialect runs each kind of program. */
export interface Runner {
  /** A script's path, as the program sees it. */
  scriptPath(path: string): string;
  runFile(source: Uint8Array, path: string): void;
  runCommand(text: string): void;
  runModule(name: string, setsArgv: boolean): void;
}

const STANDARD_INPUT = '<stdin>';

const runMain = (code: PyCode): void => void runCode(code, mainNamespace(), mainNamespace());

export function runFile(source: Uint8Array, filename: string): void {
  mainNamespace().set('__file__', makeStr(filename));
  mainNamespace().set('__cached__', None);
  runMain(filename === STANDARD_INPUT ? compileSource(source, filename, 'exec') : compileModule(source, filename));
}

function runModule(name: string, setsArgv: boolean): void {
  callMethod(importModule('runpy'), '_run_module_as_main', makeStr(name), setsArgv);
}

function withoutMargin(text: string): string {
  const margins = text.match(/^[ \t]*(?=\S)/gm) ?? [];
  let shared = margins[0] ?? '';
  for (const margin of margins) while (!margin.startsWith(shared)) shared = shared.slice(0, -1);
  return shared === '' ? text : text.replace(/^[ \t]+/gm, (margin) => margin.slice(shared.length));
}

function runCommand(text: string): void {
  const code = compileSource(text, '<string>', 'exec');
  // No file holds these lines, so tracebacks must be told of them.
  whenImported('linecache', (linecache) => callMethod(linecache, '_register_code', code, makeStr(text), '<string>'));
  runMain(code);
}

/** Whether the record that ends a zip archive is there. It holds zero bytes, so no source file has it. */
function isArchive(content: Uint8Array): boolean {
  return Buffer.from(content.subarray(-65_557)).includes('PK\x05\x06\0\0', 0, 'latin1');
}

/** As Python shows a script's path: absolute, but otherwise as it was typed. */
const absolutePath = (path: string): string =>
  isAbsolute(path) ? path : path === '.' ? resolve() : `${resolve().replace(/\/$/, '')}/${path}`;

export const python3Runner: Runner = {
  scriptPath: absolutePath,
  runFile,
  runModule,
  runCommand: (text) => runCommand(withoutMargin(text)),
};

function prepareFile(path: string, skipsFirstLine: boolean, host: Host, runner: Runner): Prepared {
  const kind = kindOf(findStatus(host, path)?.mode ?? 0);
  const content = kind === FILE_KINDS.S_IFDIR ? undefined : readFile(host, path);
  if (content === undefined || isArchive(content))
    return { firstEntry: path, needsEntry: true, run: () => runner.runModule('__main__', false) };
  const source = skipsFirstLine
    ? content.subarray(content.includes(10) ? content.indexOf(10) : content.length)
    : content;
  return {
    firstEntry: dirname(kind === FILE_KINDS.S_IFREG ? realpathSync.native(path) : path),
    run: () => runner.runFile(source, path),
  };
}

/** Throws a HostError if the script cannot be read. */
export function prepare({ program, counts }: Options, host: Host, runner: Runner): Prepared {
  switch (program.kind) {
    case 'module':
      return { firstEntry: host.currentDirectory(), run: () => runner.runModule(program.text, true) };
    case 'command':
      return { firstEntry: '', run: () => runner.runCommand(program.text) };
    case 'file':
      return prepareFile(runner.scriptPath(program.text), Boolean(counts.x), host, runner);
    default:
      return { firstEntry: '', run: () => runner.runFile(readToEnd(host.standardStreams[0]), STANDARD_INPUT) };
  }
}
