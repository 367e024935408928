// Consuming a generator on the spot. A built-in that needs no Python code to take an item lends the generator a Sink, and
// generated code then hands that each item and carries on, rather than suspend and be resumed.
import { generatorType } from './core-types.ts';
import { Status, type PyGenerator } from './generator.ts';
import { None, type PyIterator, type PyValue } from './object.ts';

export interface Sink {
  /** False leaves the item to be yielded as usual. It can neither raise nor run Python code. */
  take(item: PyValue): boolean;
}

/** The next item of an iterator that `sink` has not taken. */
export function nextUntaken(iterator: PyIterator, sink: Sink): PyValue | undefined {
  const generator = iterator as PyGenerator;
  if (iterator.pyType !== generatorType || generator.status === Status.running) return iterator.next();
  generator.sink = sink;
  try {
    return generator.resume(None, undefined);
  } finally {
    generator.sink = undefined;
  }
}

/** Gathers items in an array. Now and then it leaves one, so that its owner can look at the array's size. */
export class ArraySink implements Sink {
  constructor(private readonly items: PyValue[]) {}

  take(item: PyValue): boolean {
    return (this.items.length & 0x1fff) !== 0x1fff && this.items.push(item) > 0;
  }
}
