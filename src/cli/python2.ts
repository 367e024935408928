// The command line under `--python2`. It is the entry of a bundle of its own.
import { finalize, runReporting, startPython2 } from '../python2/interpreter.ts';
import { writeSync } from 'node:fs';
import type { Host } from '../host/host.ts';
import { mainNamespace } from '../interpreter/index.ts';
import { installStandardModules } from '../modules/index.ts';
import { callMethod, importModule, state, type PyCode, type PyList } from '../objects/index.ts';
import { compileFileContents, compileSource, isLibraryFile } from '../python2/compile.ts';
import { FULL_VERSION, VERSION } from '../python2/modules/sys.ts';
import { bytesFromHost } from '../python2/types/codecs.ts';
import { runCode } from '../runtime/index.ts';
import { launchWith, promptFor, type Launch } from './main.ts';
import type { Options } from './options.ts';
import type { Prepared, Runner } from './programs.ts';
import { lineEditor } from './prompt.ts';
import { settingsFor } from './settings.ts';
import { UserCache } from './user-cache.ts';

declare function require(path: '../modules/_explain/commentary.ts'): typeof import('../modules/_explain/commentary.ts');

const BANNER = `Python ${FULL_VERSION} on linux2\nType "help", "copyright", "credits" or "license" for more information.\n`;

const runMain = (code: PyCode): void => void runCode(code, mainNamespace(), mainNamespace());

const runner: Runner = {
  // Python 2 shows a script's path as it was typed.
  scriptPath: (path) => path,
  runFile(source, path) {
    mainNamespace().set('__file__', bytesFromHost(path));
    runMain(compileFileContents(source, bytesFromHost(path)));
  },
  runCommand: (text) => runMain(compileSource({ bytes: bytesFromHost(text), encoding: 'latin-1' }, '<string>', 'exec')),
  runModule: (name, setsArgv) => void callMethod(importModule('runpy'), '_run_module_as_main', name, setsArgv),
};

function run(options: Options, launch: Launch, host: Host, prepared: Prepared): number {
  const settings = settingsFor(options, launch.executable, launch.args, launch.distribution);
  installStandardModules();
  const cache = new UserCache(!options.counts.B);
  startPython2(host, settings, cache);
  const commentary = options.counts.explain ? require('../modules/_explain/commentary.ts') : undefined;
  commentary?.startCommentary(isLibraryFile);
  const hasPrompt = promptFor(options, host);
  let status = runReporting(
    () => {
      if (prepared.needsEntry || !settings.flags.safe_path)
        (state.interpreter.sys.get('path') as PyList).items.unshift(bytesFromHost(prepared.firstEntry));
      if (options.program.kind !== 'input' || !hasPrompt) prepared.run();
      else if (!options.counts.q) writeSync(2, BANNER);
    },
    hasPrompt,
    commentary?.commentOnError,
  );
  if (hasPrompt)
    status = runReporting(
      () => callMethod(importModule('_repl'), 'interact', lineEditor(launch.ask, bytesFromHost)),
      false,
    );
  finalize();
  cache.storePending();
  return status;
}

export const main = (launch: Launch): number =>
  launchWith(launch, { version: `Python ${VERSION}`, fullVersion: `Python ${FULL_VERSION}`, runner, run });
