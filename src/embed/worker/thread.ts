// The entry `glasspy/worker/thread`: what runs in the worker. It serves the page's calls one at a time.
import type { Limits, Python } from '../api.ts';
import { LimitError, PythonError } from '../errors.ts';
import { createPython } from '../index.ts';
import type { Failure, Operations, ToWorker } from './protocol.ts';
import { openReceiver } from './receivers.ts';
import { tell, Terminal } from './terminal.ts';

const terminal = new Terminal();
const cancellers = new Map<number, AbortController>();
let python: Python;
let limits: Limits = {};
let lastError: PythonError | undefined;
let currentCall = 0;
let queue = Promise.resolve();

const operations: Operations = {
  async start(options, wholeInput) {
    python = await createPython({
      ...options,
      stdout: (chunk) => terminal.write('stdout', chunk),
      stderr: (chunk) => terminal.write('stderr', chunk),
      stdin: wholeInput ?? (() => terminal.readLine()),
      sleep: (milliseconds) => terminal.sleep(milliseconds),
      shouldInterrupt: () => terminal.takeInterrupt(),
    });
    limits = options.limits ?? {};
    lastError = undefined;
  },
  connect: (address) => (terminal.receiver = openReceiver(address)) !== undefined,
  async run(source, options) {
    lastError = undefined;
    terminal.call = currentCall;
    try {
      return await python.runPythonAsync(source, { ...options, signal: cancellers.get(currentCall)!.signal });
    } catch (error) {
      if (error instanceof PythonError) lastError = error;
      throw error;
    } finally {
      terminal.call = undefined;
    }
  },
  diagnose: () => (lastError === undefined ? [] : python.explain.diagnose(lastError)),
  getGlobal: (name) => python.globals.get(name),
  setGlobal: (name, value) => python.globals.set(name, value),
  readFile: (path) => python.files.read(path),
  writeFile: (path, contents) => python.files.write(path, contents),
  listFiles: (folder) => python.files.list(folder),
};

function failureOf(error: unknown): Failure {
  if (error instanceof LimitError) return { kind: 'limit', limit: error.limit, value: limits[error.limit]! };
  if (!(error instanceof PythonError)) return { kind: 'other', error, code: (error as { code?: unknown }).code };
  try {
    return { kind: 'python', type: error.type, message: error.message, traceback: error.traceback };
  } catch (thrown) {
    return failureOf(thrown);
  }
}

async function serve({ call, name, args }: Extract<ToWorker, { kind: 'call' }>): Promise<void> {
  currentCall = call;
  try {
    const value = await (operations[name] as (...args: unknown[]) => unknown)(...args);
    terminal.flush();
    try {
      tell({ kind: 'result', call, value });
    } catch {
      // A program has not failed just because its last statement gave an object.
      if (name !== 'run') throw new TypeError(`${String(args[0])} is not plain data, so it cannot leave the worker`);
      tell({ kind: 'result', call, value: undefined });
    }
  } catch (error) {
    terminal.flush();
    tell({ kind: 'failure', call, failure: failureOf(error) });
  } finally {
    cancellers.delete(call);
  }
}

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === 'interrupt')
    return cancellers.get(data.call)?.abort(new PythonError('KeyboardInterrupt', '', () => 'KeyboardInterrupt\n'));
  cancellers.set(data.call, new AbortController());
  queue = queue.then(() => serve(data));
});
