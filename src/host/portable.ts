// The parts of a host that Node and browsers provide alike.
import type { Host } from './host.ts';

const MAX_RANDOM_BYTES = 65536;
const MAX_DRIFT_MS = 5;

export function wallClock(): number {
  // The fine clock drifts from the wall clock when the machine sleeps or its time is set.
  const [fine, wall] = [performance.timeOrigin + performance.now(), Date.now()];
  return Math.abs(fine - wall) < MAX_DRIFT_MS ? fine : wall;
}

export function fillRandom(bytes: Uint8Array): void {
  for (let i = 0; i < bytes.length; i += MAX_RANDOM_BYTES)
    crypto.getRandomValues(bytes.subarray(i, i + MAX_RANDOM_BYTES) as Uint8Array<ArrayBuffer>);
}

export function createSignalFlag(): Int32Array {
  return new Int32Array(typeof SharedArrayBuffer === 'function' ? new SharedArrayBuffer(4) : new ArrayBuffer(4));
}

/** Sleeping and signals, over a flag in which another thread stores a signal's number. */
export function signalReceiver(signals: Int32Array = createSignalFlag()): Pick<Host, 'sleep' | 'takeSignal'> {
  return {
    takeSignal: () => Atomics.exchange(signals, 0, 0),
    sleep(milliseconds) {
      try {
        Atomics.wait(signals, 0, 0, milliseconds);
      } catch {
        // A page's own thread may not block, nor may one without shared memory.
        const end = performance.now() + milliseconds;
        while (performance.now() < end && Atomics.load(signals, 0) === 0);
      }
    },
  };
}
