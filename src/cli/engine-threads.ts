// The engine optimises on four threads of its own, however few cores there are, and they crowd Python off
// a small machine. Their number is fixed before any script runs, but Linux lets each thread have a priority.
import { readdirSync } from 'node:fs';

declare function require(name: 'node:os'): typeof import('node:os');

/** A run that is over by then has given the optimiser nothing to do. */
const DELAY_MS = 60;
const ENGINE_THREADS = 4;
/** Low enough to leave Python a whole core, and not so low that other programs starve the optimiser. */
const PRIORITY_STEP = 10;
const LOWEST_PRIORITY = 19;

function lowerPriorities(threads: readonly number[]): void {
  const { availableParallelism, getPriority, setPriority } = require('node:os');
  if (availableParallelism() > ENGINE_THREADS) return;
  for (const thread of threads) setPriority(thread, Math.min(getPriority(thread) + PRIORITY_STEP, LOWEST_PRIORITY));
}

function quietly(action: () => void): void {
  try {
    action();
  } catch {
    // A system that hides its threads, or fixes their priorities, only runs Python a little slower.
  }
}

/** Call this before starting Python's thread, since it applies to all but the main one that exist by then. */
export function favourPythonThread(): void {
  if (process.platform !== 'linux') return;
  quietly(() => {
    const threads = readdirSync('/proc/self/task')
      .map(Number)
      .filter((thread) => thread !== process.pid);
    setTimeout(() => quietly(() => lowerPriorities(threads)), DELAY_MS).unref();
  });
}
