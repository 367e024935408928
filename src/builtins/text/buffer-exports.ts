// Keeping a buffer's size fixed while something views it. CPython frees a dropped view at once; here
// a walk over the heap finds out whether any view that was never released can still be reached.
import { bufferError, HeapWalk, interpreterLocal, type PyObject } from '../../objects/index.ts';
import { PyMemoryView } from './memory/view.ts';

/** An object whose bytes can move. Views count themselves in `exports`. */
export interface ResizableExporter extends PyObject {
  exports: number;
}

/** Once walks have used up their budget, they look only near the running code. A view that is missed keeps the old bytes. */
const walkBudget = interpreterLocal(() => ({ left: 5_000_000 }));
const SHORT_WALK = 500;

const pinned: ResizableExporter[] = [];

function isViewed(exporter: ResizableExporter): boolean {
  const budget = walkBudget();
  const walk = new HeapWalk(HeapWalk.roots());
  let object = walk.next();
  while (object !== undefined && !(object instanceof PyMemoryView && object.loan?.owner === exporter))
    object = walk.size > Math.max(SHORT_WALK, budget.left) ? undefined : walk.next();
  budget.left -= walk.size;
  return object !== undefined;
}

export function checkResizable(
  exporter: ResizableExporter,
  complaint = 'Existing exports of data: object cannot be re-sized',
): void {
  if (exporter.exports === 0) return;
  if (pinned.includes(exporter) || isViewed(exporter)) throw bufferError(complaint);
  exporter.exports = 0;
}

/** Runs Python code that must not resize `exporter`. */
export function whileExported<Result>(exporter: ResizableExporter, action: () => Result): Result {
  exporter.exports++;
  pinned.push(exporter);
  try {
    return action();
  } finally {
    pinned.pop();
    exporter.exports--;
  }
}
