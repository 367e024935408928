// Runs a program that was compiled ahead of time, where JavaScript may not be evaluated. Code that the
// program makes as it runs stays in the evaluator.
import { createEmbeddedHost } from '../embed/host.ts';
import { HOME, LibraryVolume } from '../embed/library.ts';
import { Guard } from '../embed/limits.ts';
import type { Host } from '../host/host.ts';
import { createMemoryHost } from '../host/memory.ts';
import type { Volume } from '../host/mounts.ts';
import { compileFile } from '../interpreter/code-cache.ts';
import { finalize, mainNamespace, runReporting, startInterpreter, type CodeCache } from '../interpreter/index.ts';
import { installStandardModules } from '../modules/index.ts';
import { plainSettings } from '../modules/sys/settings.ts';
import { makeStr } from '../objects/index.ts';
import { deserializeCode, runCode } from '../runtime/index.ts';
import { evaluation } from '../runtime/tiers.ts';
import type { StandaloneProgram } from './program.ts';

declare function require(path: '../host/node.ts'): typeof import('../host/node.ts');

/** Under Node, the program has the real streams, environment and current folder. */
function nodeHost(library: Volume): Host {
  const real = require('../host/node.ts').createNodeHost();
  const [stdin, stdout, stderr] = real.standardStreams;
  const folder = real.currentDirectory();
  const mounts = [
    { at: HOME, source: library, folder: '/' },
    { at: folder, source: real, folder, isWritable: true },
  ];
  const environment = real.environment as Record<string, string>;
  return {
    ...createMemoryHost({
      mounts,
      currentDirectory: folder,
      environment,
      timeZone: real.timeZone(),
      stdin,
      stdout,
      stderr,
    }),
    isUnbuffered: false,
  };
}

export function run({ archive, main, compiled }: StandaloneProgram): void {
  evaluation.isAllowed = false;
  installStandardModules();
  const isNode = typeof process === 'object' && process.versions?.node !== undefined;
  const library = new LibraryVolume(archive);
  const cache: CodeCache = {
    loadBuilt(path, filename, reparse) {
      const stored = path.startsWith(`${HOME}/`) ? compiled[path.slice(HOME.length + 1)] : undefined;
      return stored && deserializeCode(stored(), filename, reparse);
    },
    load: () => undefined,
    store() {},
  };
  const path = `${HOME}/${main}`;
  const argv = [path, ...(isNode ? process.argv.slice(2) : [])];
  startInterpreter(
    isNode ? nodeHost(library) : createEmbeddedHost({}, new Guard({}), library),
    plainSettings(argv, HOME, [`${HOME}/app`]),
    cache,
  );
  mainNamespace().set('__file__', makeStr(path));
  const status = finalize(runReporting(() => runCode(compileFile(path), mainNamespace(), mainNamespace()), false));
  if (isNode) process.exitCode = status < 0 ? 128 - status : status;
}
