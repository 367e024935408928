// The main thread of the command line. Python runs in a worker, which can have a deep stack, while
// this thread stays free to hear Ctrl-C.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

/** Room for some hundreds of thousands of Python frames. Only what is used takes memory. */
const STACK_MEGABYTES = 256;
const SIGINT = 2;

const signals = new Int32Array(new SharedArrayBuffer(4));
const worker = new Worker(join(__dirname, 'worker.cjs'), {
  workerData: { signals, args: process.argv.slice(2), executable: process.argv[1] },
  resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: 16_384, maxYoungGenerationSizeMb: 96 },
  // Otherwise Node would set up this thread's streams, and make the shared descriptors non-blocking.
  stdout: true,
  stderr: true,
  trackUnmanagedFds: false,
});

process.on('SIGINT', () => {
  Atomics.store(signals, 0, SIGINT);
  Atomics.notify(signals, 0);
});
worker.on('message', (status: number) => {
  if (status >= 0) process.exit(status);
  // As Python does after an uncaught KeyboardInterrupt, so that a calling shell stops too.
  process.removeAllListeners('SIGINT').kill(process.pid, -status);
});
worker.on('error', (error: Error & { code?: string }) => {
  process.stderr.write(
    error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'MemoryError\n' : `glasspy: internal error: ${error.message}\n`,
  );
  if (process.env.GLASSPY_DEBUG) process.stderr.write(`${error.stack}\n`);
  process.exit(1);
});
