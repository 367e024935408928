// What the page, the worker and the service worker say to each other.
// Messages cannot reach a worker while Python runs, so interrupts and input go by shared memory or by the relay.
import type { Limits, RunOptions } from '../api.ts';
import type { Diagnosis } from '../explanation.ts';
import type { InterpreterOptions } from '../worker-api.ts';

export type Address = { kind: 'shared-memory'; memory: SharedArrayBuffer } | { kind: 'service-worker'; url: string };

/** What the page can ask of the worker. */
export interface Operations {
  start(options: InterpreterOptions, wholeInput: string | undefined): Promise<void>;
  /** Tells whether the worker can be reached that way. */
  connect(address: Address): boolean;
  run(source: string, options: RunOptions): Promise<unknown>;
  diagnose(): Diagnosis[];
  getGlobal(name: string): unknown;
  setGlobal(name: string, value: unknown): void;
  readFile(path: string): Uint8Array;
  writeFile(path: string, contents: string | Uint8Array): void;
  listFiles(folder: string | undefined): string[];
}

export type ToWorker =
  { kind: 'call'; call: number; name: keyof Operations; args: unknown[] } | { kind: 'interrupt'; call: number };

export type Failure =
  | { kind: 'python'; type: string; message: string; traceback: string }
  | { kind: 'limit'; limit: keyof Limits; value: number }
  | { kind: 'other'; error: unknown; code?: unknown };

export type Stream = 'stdout' | 'stderr';

export type ToPage =
  | { kind: 'result'; call: number; value: unknown }
  | { kind: 'failure'; call: number; failure: Failure }
  | { kind: 'output'; chunks: [Stream, string][] }
  | { kind: 'input'; question: number; isContinued: boolean }
  | { kind: 'input-abandoned' };

/** A line of input travels in pieces that fit the shared memory, each asked for by a question of its own. */
export interface Piece {
  question: number;
  /** `null` is the end of the input. */
  text: string | null;
  hasMore: boolean;
}

export const PIECE_LENGTH = 16_384;

/** The slots at the start of the shared memory. The text of a piece follows them, as UTF-16. */
export const Slot = { version: 0, interrupted: 1, question: 2, length: 3, hasMore: 4, count: 5 } as const;

export function viewsOf(memory: SharedArrayBuffer): { slots: Int32Array; text: Uint16Array } {
  return { slots: new Int32Array(memory, 0, Slot.count), text: new Uint16Array(memory, Slot.count * 4) };
}

/** All that the page has to tell through the relay. Each replaces the one before, so it can be sent twice. */
export interface Letter {
  version: number;
  interrupts: number;
  /** The call that the last interrupt was meant for. */
  interrupted: number;
  piece?: Piece;
}

export type ToRelay = { kind: 'claim' } | { kind: 'letter'; mailbox: string; letter: Letter };

/** The query parameter that marks a request as one for the relay, and the header that marks its answers. */
export const RELAY_MARK = 'glasspy-mailbox';
