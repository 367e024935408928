// Holding a run to its limits. Once one is passed, every poll throws again, so nothing can carry on.
import { Abort, HeapWalk, state, type Interpreter } from '../objects/index.ts';
import type { Limits } from './api.ts';
import { LimitError } from './errors.ts';

/** Measuring the heap takes about a fifth of the time, or more if the heap is huge or about to pass its limit. */
const REST_PER_MEASUREMENT = 4;
const LEAST_REST_MS = 10;
const MOST_REST_MS = 500;

/** What one run has used. */
export class Allowance {
  deadline: number;
  outputBytes = 0;
  failure: LimitError | undefined = undefined;

  constructor({ timeMs = Infinity }: Limits) {
    this.deadline = performance.now() + timeMs;
  }
}

export class Guard {
  allowance: Allowance | undefined = undefined;
  private nextMeasurement = 0;
  private measured = { bytes: 0, end: 0 };

  constructor(readonly limits: Limits) {}

  watch(interpreter: Interpreter): void {
    const { timeMs, memoryBytes } = this.limits;
    interpreter.hasLimits = timeMs !== undefined;
    interpreter.pollers.push({ run: () => this.check(), isDue: () => this.isDue() });
    if (memoryBytes !== undefined)
      interpreter.checkAllocation = (bytes) => void (bytes > memoryBytes && this.fail('memoryBytes'));
  }

  check(): void {
    const { allowance } = this;
    if (allowance === undefined) return;
    if (allowance.failure !== undefined) throw new Abort(allowance.failure);
    const now = performance.now();
    if (now > allowance.deadline) this.fail('timeMs');
    if (this.limits.memoryBytes === undefined || now < this.nextMeasurement) return;
    this.measure(this.limits.memoryBytes, now);
  }

  private isDue(): boolean {
    const { allowance } = this;
    if (allowance === undefined) return false;
    const next = Math.min(allowance.deadline, this.limits.memoryBytes === undefined ? Infinity : this.nextMeasurement);
    return allowance.failure !== undefined || performance.now() >= next;
  }

  private measure(limit: number, start: number): void {
    const { bytes } = new HeapWalk(HeapWalk.roots(), limit).finish();
    if (bytes > limit) this.fail('memoryBytes');
    const end = performance.now();
    const growthPerMs = Math.max(0, bytes - this.measured.bytes) / (start - this.measured.end);
    const rest = Math.min((end - start) * REST_PER_MEASUREMENT, (limit - bytes) / growthPerMs || 0, MOST_REST_MS);
    this.nextMeasurement = end + Math.max(LEAST_REST_MS, rest);
    this.measured = { bytes, end };
  }

  /** Passes on as much of `bytes` as the run may still write. */
  write(bytes: Uint8Array, pass: (bytes: Uint8Array) => void): void {
    const { allowance } = this;
    if (allowance === undefined) return pass(bytes);
    const room = (this.limits.outputBytes ?? Infinity) - allowance.outputBytes;
    allowance.outputBytes += bytes.length;
    if (room > 0) pass(bytes.length > room ? bytes.subarray(0, room) : bytes);
    if (bytes.length > room) this.fail('outputBytes');
  }

  fail(limit: keyof Limits): never {
    const failure = new LimitError(limit, this.limits[limit]!);
    if (this.allowance !== undefined) this.allowance.failure ??= failure;
    state.ticks = 0;
    // What is over the limit may still be held, and the next run needs a moment to let go of it.
    this.nextMeasurement = performance.now() + LEAST_REST_MS;
    throw new Abort(failure);
  }
}
