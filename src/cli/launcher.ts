// The main thread of the command line. Python runs in a worker, which can have a deep stack, while
// this thread stays free to hear Ctrl-C.
import { Worker } from 'node:worker_threads';
import { REPLY_SLOT, SIGNAL_SLOT, SLOT_COUNT, type Reply, type Request } from './channel.ts';
import { favourPythonThread } from './engine-threads.ts';
import type { LineEditor } from './line-editor.ts';

/** The bundle of worker.ts. As text, it spares the worker Node's module loader. */
declare const WORKER_SOURCE: string;
declare function require(path: './line-editor.ts'): typeof import('./line-editor.ts');

/** Room for some hundreds of thousands of Python frames. Only what is used takes memory. */
const STACK_MEGABYTES = 256;
/** A larger young generation spares long runs some collecting, but touching its pages costs short ones more. */
const YOUNG_MEGABYTES = 24;
const SIGINT = 2;

favourPythonThread();
const signals = new Int32Array(new SharedArrayBuffer(4 * SLOT_COUNT));
const worker = new Worker(WORKER_SOURCE, {
  eval: true,
  workerData: { signals, distribution: __dirname, args: process.argv.slice(2), executable: process.argv[1] },
  resourceLimits: {
    stackSizeMb: STACK_MEGABYTES,
    maxOldGenerationSizeMb: 16_384,
    maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
  },
  // Otherwise Node would set up this thread's streams, and make the shared descriptors non-blocking.
  stdout: true,
  stderr: true,
  trackUnmanagedFds: false,
});
let editor: LineEditor | undefined;

function announce(slot: number, value: number): void {
  Atomics.store(signals, slot, value);
  Atomics.notify(signals, slot);
}

function reply(message: Reply): void {
  worker.postMessage(message, []);
  announce(REPLY_SLOT, 1);
}

function exit(status: number): void {
  if (status >= 0) process.exit(status);
  // As Python does after an uncaught KeyboardInterrupt, so that a calling shell stops too.
  process.removeAllListeners('SIGINT').kill(process.pid, -status);
}

function describeFailure({ code, syscall, message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') return 'MemoryError';
  if (syscall === 'uv_cwd') return 'glasspy: the current directory no longer exists';
  return syscall === 'write' ? `glasspy: cannot write the output (${code})` : `glasspy: internal error: ${message}`;
}

process.on('SIGINT', () => announce(SIGNAL_SLOT, SIGINT));
worker.on('message', (request: Request) => {
  if (request.kind === 'exit') return exit(request.status);
  if (request.kind === 'completions') return editor!.complete(request.completions);
  editor ??= new (require('./line-editor.ts').LineEditor)(request.historyPath, reply);
  editor.prompt(request.prompt);
});
worker.on('error', (error: NodeJS.ErrnoException) => {
  process.stderr.write(`${describeFailure(error)}\n`);
  if (process.env.GLASSPY_DEBUG) process.stderr.write(`${error.stack}\n`);
  process.exit(1);
});
