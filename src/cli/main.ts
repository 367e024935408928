// The command line: sets an interpreter up from the flags, runs the program, and gives the exit status.
import { writeSync } from 'node:fs';
import { ERROR_CODES } from '../host/error-codes.ts';
import { HostError, type Host } from '../host/host.ts';
import { createNodeHost } from '../host/node.ts';
import { findStatus, readFile } from '../host/whole-files.ts';
import { finalize, runReporting, startInterpreter, type CodeCache } from '../interpreter/index.ts';
import { installStandardModules } from '../modules/index.ts';
import { ImmediateExit } from '../modules/posix/exit.ts';
import { FULL_VERSION, VERSION_LINE } from '../modules/sys/settings.ts';
import {
  Abort,
  errorOf,
  importModule,
  makeStr,
  OSErrorType,
  state,
  SyntaxErrorType,
  type PyList,
} from '../objects/index.ts';
import { evaluation } from '../runtime/tiers.ts';
import type { Ask } from './channel.ts';
import { applyFormOptions } from './forms.ts';
import { LibraryCache } from './library-cache.ts';
import { HELP, parseOptions, USAGE, UsageError, type Options } from './options.ts';
import { prepare, python3Runner, runFile, type Prepared, type Runner } from './programs.ts';
import { interact } from './prompt.ts';
import { environmentFor, levelOf, settingsFor } from './settings.ts';
import { UserCache } from './user-cache.ts';

declare function require(path: '../modules/_explain/commentary.ts'): typeof import('../modules/_explain/commentary.ts');
declare function require(path: './python2-hint.ts'): typeof import('./python2-hint.ts');

declare function require(path: './ahead-of-time.ts'): typeof import('./ahead-of-time.ts');

export interface Launch {
  args: string[];
  executable: string;
  /** The folder that holds the bundles and the library. */
  distribution: string;
  signals: Int32Array;
  ask: Ask;
  /** Which cache the build is filling with this run. */
  precompiles?: 'texts' | 'excerpts' | 'engine';
}

const MISUSE = 2;
const BANNER = `Python ${FULL_VERSION} on linux\nType "help", "copyright", "credits" or "license" for more information.\n`;

function say(descriptor: number, text: string, status: number): number {
  writeSync(descriptor, text);
  return status;
}

function createHost(options: Options, { signals }: Launch): Host {
  const reportFault = process.env.GLASSPY_DEBUG
    ? (fault: unknown) => void writeSync(2, `${(fault as Error).stack}\n`)
    : undefined;
  return { ...createNodeHost({ signals, reportFault }), isUnbuffered: levelOf(options, 'u') > 0 };
}

function createCache(library: LibraryCache, user: UserCache | undefined): CodeCache {
  const loadBuilt = library.load.bind(library);
  if (user !== undefined)
    return {
      loadBuilt,
      load: user.load.bind(user),
      store: user.store.bind(user),
      follow: user.follow.bind(user),
      keepsTexts: true,
    };
  return { loadBuilt, load: () => undefined, store: ({ path }, code) => library.storeText(path, code) };
}

function writeStandalone(script: string, output: string): void {
  try {
    require('./ahead-of-time.ts').compileAheadOfTime(python3Runner.scriptPath(script), output);
  } catch (thrown) {
    throw thrown instanceof Error && 'syscall' in thrown ? errorOf(OSErrorType, thrown.message) : thrown;
  }
}

function greet(options: Options, host: Host): void {
  if (!options.counts.q) writeSync(2, BANNER);
  const path = environmentFor(options).PYTHONSTARTUP;
  if (path && findStatus(host, path)) runFile(readFile(host, path), path);
}

/** Whether the run ends at the interactive prompt. */
export function promptFor(options: Options, host: Host): boolean {
  const wantsPrompt = options.program.kind === 'input' || levelOf(options, 'i') > 0;
  return wantsPrompt && (Boolean(options.counts.i) || host.standardStreams[0].isTerminal());
}

function run(options: Options, launch: Launch, host: Host, prepared: Prepared): number {
  const settings = settingsFor(options, launch.executable, launch.args, launch.distribution);
  const user =
    launch.precompiles === undefined ? new UserCache(!options.counts.B && evaluation.usesStoredForms) : undefined;
  const library = new LibraryCache(launch.distribution, user);
  installStandardModules();
  startInterpreter(host, settings, createCache(library, user));
  const commentary = options.counts.explain ? require('../modules/_explain/commentary.ts') : undefined;
  commentary?.startCommentary();
  const isInput = options.program.kind === 'input';
  const hasPrompt = promptFor(options, host);
  const status = runReporting(
    () => {
      // Importing `warnings` is what applies its options.
      if (settings.warningOptions.length > 0) importModule('warnings');
      if (prepared.needsEntry || !settings.flags.safe_path)
        (state.interpreter.sys.get('path') as PyList).items.unshift(makeStr(prepared.firstEntry));
      if (options.output !== undefined && options.program.kind === 'file')
        writeStandalone(options.program.text, options.output);
      else if (isInput && hasPrompt) greet(options, host);
      else prepared.run();
    },
    hasPrompt,
    (error) => {
      commentary?.commentOnError(error);
      if (error.pyType.isSubtypeOf(SyntaxErrorType)) require('./python2-hint.ts').suggestPython2(error, options);
    },
  );
  if (launch.precompiles === 'excerpts') library.storeExcerpts();
  const finalStatus = finalize(hasPrompt ? runReporting(() => interact(launch.ask), false) : status);
  library.keepUsedParts();
  user?.storePending();
  return finalStatus;
}

/** What differs between the dialects of Python. */
export interface Language {
  version: string;
  fullVersion: string;
  runner: Runner;
  run: typeof run;
}

function prepareAndRun(options: Options, launch: Launch, language: Language): number {
  applyFormOptions(options);
  const host = createHost(options, launch);
  let prepared: Prepared;
  try {
    prepared = prepare(options, host, language.runner);
  } catch (thrown) {
    if (!(thrown instanceof HostError) || options.program.kind !== 'file') throw thrown;
    const [number, reason] = ERROR_CODES[thrown.code];
    return say(
      2,
      `glasspy: can't open file '${language.runner.scriptPath(options.program.text)}': [Errno ${number}] ${reason}\n`,
      MISUSE,
    );
  }
  return language.run(options, launch, host, prepared);
}

/** The exit status, or minus the number of the signal to die of. */
export function launchWith(launch: Launch, language: Language): number {
  try {
    const options = parseOptions(launch.args);
    if (options.program.kind === 'help') return say(1, HELP, 0);
    if (options.program.kind !== 'version') return prepareAndRun(options, launch, language);
    return say(1, `${options.counts.V! > 1 ? language.fullVersion : language.version}\n`, 0);
  } catch (thrown) {
    if (thrown instanceof Abort && thrown.reason instanceof ImmediateExit) return thrown.reason.status & 0xff;
    if (!(thrown instanceof UsageError)) throw thrown;
    return say(2, `${thrown.message}\n${USAGE}Try \`glasspy -h' for more information.\n`, MISUSE);
  }
}

export const main = (launch: Launch): number =>
  launchWith(launch, { version: VERSION_LINE, fullVersion: `Python ${FULL_VERSION}`, runner: python3Runner, run });
