// What the embedding API throws.
import type { Limits } from './api.ts';

/** An exception that Python did not catch. */
export class PythonError extends Error {
  override readonly name = 'PythonError';
  readonly #describe: () => string;
  #traceback: string | undefined;

  constructor(
    /** The name of the exception's class. */
    readonly type: string,
    message: string,
    describe: () => string,
  ) {
    super(message);
    this.#describe = describe;
  }

  /** The traceback as Python prints it. It is formatted when first read, since that loads part of the library. */
  get traceback(): string {
    return (this.#traceback ??= this.#describe());
  }
}

/** A run that went past one of its limits. */
export class LimitError extends Error {
  override readonly name = 'LimitError';

  constructor(
    readonly limit: keyof Limits,
    value: number,
  ) {
    super(`the run went past its limit ${limit} of ${value}`);
  }
}
