// The host that an embedder's options describe.
import type { Host, HostFile } from '../host/host.ts';
import { createMemoryHost } from '../host/memory.ts';
import type { Volume } from '../host/mounts.ts';
import { createStream } from '../host/stream.ts';
import type { PythonOptions } from './api.ts';
import { toConsole } from './console.ts';
import { callingHost } from './host-values.ts';
import { HOME } from './library.ts';
import type { Guard } from './limits.ts';

const SIGINT = 2;

function output(guard: Guard, receive: (chunk: string) => void): HostFile {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const pass = (bytes: Uint8Array): void => {
    const chunk = decoder.decode(bytes, { stream: true });
    if (chunk !== '') callingHost(() => receive(chunk));
  };
  return createStream({ write: (bytes) => guard.write(bytes, pass) });
}

function input(given: PythonOptions['stdin'] = ''): HostFile {
  const whole = typeof given === 'string' ? [given] : [];
  return createStream({
    read() {
      const text = typeof given === 'string' ? whole.pop() : callingHost(given);
      if (typeof text !== 'string') return undefined;
      return new TextEncoder().encode(typeof given === 'string' || text.endsWith('\n') ? text : `${text}\n`);
    },
  });
}

export function createEmbeddedHost(options: PythonOptions, guard: Guard, library: Volume): Host {
  const folders = Object.entries(options.folders ?? {}).map(([at, { source, path, isWritable }]) => ({
    at,
    source: source as Volume,
    folder: path,
    isWritable,
  }));
  const host = createMemoryHost({
    files: options.files,
    mounts: [{ at: HOME, source: library, folder: '/' }, ...folders],
    capacity: options.limits?.memoryBytes,
    environment: options.env,
    stdin: input(options.stdin),
    stdout: output(guard, options.stdout ?? toConsole(console.log)),
    stderr: output(guard, options.stderr ?? toConsole(console.error)),
    signals: options.interruptBuffer,
  });
  const { sleep = host.sleep, shouldInterrupt } = options;
  return {
    ...host,
    sleep: (milliseconds) =>
      sleep(Math.max(0, Math.min(milliseconds, (guard.allowance?.deadline ?? Infinity) - performance.now()))),
    takeSignal: () => host.takeSignal() || (shouldInterrupt?.() ? SIGINT : 0),
  };
}
