// The entry `glasspy/worker`: an interpreter in a Web Worker, as the page sees it.
import { checkOptions, checkText, LIMIT_CHECKS, PYTHON_CHECKS, RUN_CHECKS } from './options.ts';
import type { InterpreterOptions, PythonWorker, WorkerOptions } from './worker-api.ts';
import { Connection } from './worker/connection.ts';
import { RelaySender, SharedSender } from './worker/senders.ts';

export type { Limits, RunOptions } from './api.ts';
export { LimitError, PythonError } from './errors.ts';
export type * from './explanation.ts';
export type * from './worker-api.ts';

const { dialect, args, env, files, limits, stdout, stderr, stdin } = PYTHON_CHECKS;
const INTERPRETER_CHECKS = { dialect, args, env, files, limits };
const WORKER_CHECKS: typeof PYTHON_CHECKS = {
  ...INTERPRETER_CHECKS,
  stdout,
  stderr,
  stdin,
  worker: ['a Worker', (value) => value instanceof Worker],
  serviceWorker: ['a URL or false', (value) => value === false || typeof value === 'string' || value instanceof URL],
};

function checkedInterpreter(options: InterpreterOptions, checks: typeof PYTHON_CHECKS): InterpreterOptions {
  checkOptions(options, checks);
  checkOptions(options.limits ?? {}, LIMIT_CHECKS, 'limits.');
  const { dialect, args, env, files, limits } = options;
  return { dialect, args, env, files, limits };
}

/** Starts a Web Worker with an interpreter in it. */
export async function createPythonWorker(options: WorkerOptions = {}): Promise<PythonWorker> {
  const first = checkedInterpreter(options, WORKER_CHECKS);
  // Bundlers recognise these two expressions by their shape. A service worker cannot be inlined as a data URL.
  const worker = options.worker ?? new Worker(new URL('./worker-thread.js', import.meta.url), { type: 'module' });
  const relay = options.serviceWorker ?? new URL('./worker-relay.js?no-inline', import.meta.url);
  const connection = new Connection(worker, options);
  const wholeInput = typeof options.stdin === 'function' ? undefined : (options.stdin ?? '');
  const start = (given: InterpreterOptions): Promise<void> => connection.ask('start', given, wholeInput);
  try {
    const started = start(first);
    const [sender] = await Promise.all([
      crossOriginIsolated ? new SharedSender() : relay === false ? undefined : RelaySender.open(relay, started),
      started,
    ]);
    if (sender !== undefined && (await connection.ask('connect', sender.address))) connection.sender = sender;
  } catch (error) {
    connection.terminate();
    throw error;
  }
  return {
    channel: connection.sender?.address.kind ?? 'none',
    async runPythonAsync(source, runOptions = {}) {
      checkText('source', source);
      checkOptions(runOptions, RUN_CHECKS);
      return connection.ask('run', source, runOptions);
    },
    globals: {
      get: (name) => connection.ask('getGlobal', name),
      set: (name, value) => connection.ask('setGlobal', name, value),
    },
    files: {
      read: (path) => connection.ask('readFile', path),
      readText: async (path) => new TextDecoder().decode(await connection.ask('readFile', path)),
      write: (path, contents) => connection.ask('writeFile', path, contents),
      list: (folder) => connection.ask('listFiles', folder),
    },
    diagnose: () => connection.ask('diagnose'),
    restart: async (given = first) => start(checkedInterpreter(given, INTERPRETER_CHECKS)),
    interrupt: () => connection.interrupt(),
    terminate: () => connection.terminate(),
  };
}
