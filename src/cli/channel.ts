// What the worker, where Python runs, and the main thread say to each other.

/** The places in the memory that they share. */
export const SIGNAL_SLOT = 0;
export const REPLY_SLOT = 1;
export const SLOT_COUNT = 2;

/** Whole lines that could replace the last word, and that word. */
export type Completions = [candidates: string[], word: string];

export type Request =
  /** A negative status is the signal to die of. */
  | { kind: 'exit'; status: number }
  | { kind: 'prompt'; prompt: string; historyPath: string | undefined }
  | { kind: 'completions'; completions: Completions };

export type Reply = { kind: 'line' | 'complete'; text: string } | { kind: 'end' | 'interrupt' };

/** Sends a request from the worker, and blocks until the reply. */
export type Ask = (request: Request) => Reply;
