// Loads the interpreter's bundle with the engine's code cache, if the build has made one, and runs it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { REPLY_SLOT, type Reply, type Request } from './channel.ts';
import type { main } from './main.ts';

declare function require(path: './options.ts'): typeof import('./options.ts');

const { distribution, signals, args } = workerData as { distribution: string; signals: Int32Array; args: string[] };
const bundleName = args.includes('--python2') && require('./options.ts').asksForPython2(args) ? 'python2' : 'cli';
const bundlePath = join(distribution, `${bundleName}.js`);
const cachePath = join(distribution, `${bundleName}.cache`);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

const send = (request: Request): void => parentPort!.postMessage(request, []);

function ask(request: Request): Reply {
  Atomics.store(signals, REPLY_SLOT, 0);
  send(request);
  Atomics.wait(signals, REPLY_SLOT, 0);
  return receiveMessageOnPort(parentPort!)!.message as Reply;
}

const script = new Script(readFileSync(bundlePath, 'latin1'), {
  filename: bundlePath,
  cachedData: readCache(),
});
const bundle = { exports: {} as { main: typeof main } };
script.runInThisContext()(bundle, require);

// Inside a microtask the engine makes no message for each throw, which makes exceptions far cheaper.
void Promise.resolve().then(() => {
  const precompiles = process.env.GLASSPY_PRECOMPILE;
  const status = bundle.exports.main({ ...workerData, ask, precompiles });
  if (precompiles === 'engine') writeFileSync(cachePath, script.createCachedData());
  send({ kind: 'exit', status });
});
