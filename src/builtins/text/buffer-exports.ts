// Keeping a buffer's size fixed while something views it.
import { bufferError, type PyObject } from '../../objects/index.ts';

/** An object whose bytes can move, and which therefore counts its views. */
export interface ResizableExporter extends PyObject {
  exports: number;
}

export function checkResizable(
  exporter: ResizableExporter,
  complaint = 'Existing exports of data: object cannot be re-sized',
): void {
  if (exporter.exports > 0) throw bufferError(complaint);
}

/** Runs Python code that must not resize `exporter`. */
export function whileExported<Result>(exporter: ResizableExporter, action: () => Result): Result {
  exporter.exports++;
  try {
    return action();
  } finally {
    exporter.exports--;
  }
}
