// Binary heaps in lists. The items move exactly as in the module's Python code, since programs can see their order.
import { isTupleLess } from '../builtins/containers/sort.ts';
import {
  indexError,
  lessThan,
  nativeModule,
  None,
  PyTuple,
  runtimeError,
  tick,
  tupleType,
  type ModuleBuilder,
  type PyList,
  type PyValue,
} from '../objects/index.ts';

function isLess(a: PyValue, b: PyValue): boolean {
  return a instanceof PyTuple && b instanceof PyTuple && a.pyType === tupleType && b.pyType === tupleType
    ? isTupleLess(a, b)
    : lessThan(a, b);
}

/** Whether `a` belongs nearer the top. A comparison may run code that changes the list. */
function precedes(heap: PyList, a: PyValue, b: PyValue, isMax: boolean): boolean {
  if (typeof a === 'number' && typeof b === 'number') return isMax ? b < a : a < b;
  const { length } = heap.items;
  const result = isMax ? isLess(b, a) : isLess(a, b);
  if (heap.items.length !== length) throw runtimeError('list changed size during iteration');
  return result;
}

function swap({ items }: PyList, i: number, j: number): void {
  const item = items[i]!;
  items[i] = items[j]!;
  items[j] = item;
}

function rise(heap: PyList, at: number, top: number, isMax: boolean): void {
  for (
    let parent;
    at > top && precedes(heap, heap.items[at]!, heap.items[(parent = (at - 1) >> 1)]!, isMax);
    at = parent
  )
    swap(heap, at, parent);
}

/** Takes the item to a leaf and lets it rise again, which needs fewer comparisons than stopping on the way. */
function sink(heap: PyList, top: number, isMax: boolean): void {
  const { length } = heap.items;
  let at = top;
  for (let child; (child = 2 * at + 1) < length; at = child) {
    if (child + 1 < length && !precedes(heap, heap.items[child]!, heap.items[child + 1]!, isMax)) child++;
    swap(heap, at, child);
  }
  rise(heap, at, top, isMax);
}

function replace(heap: PyList, item: PyValue, isMax: boolean): PyValue {
  const top = heap.items[0];
  if (top === undefined) throw indexError('index out of range');
  heap.items[0] = item;
  sink(heap, 0, isMax);
  return top;
}

function addFunctions(module: ModuleBuilder, suffix: '' | '_max'): void {
  const isMax = suffix !== '';
  const top = isMax ? 'largest' : 'smallest';
  module
    .function(
      `heappush${suffix}(heap: list, item, /)`,
      'Add an item to a heap.',
      (heap, item) => (rise(heap, heap.items.push(item) - 1, 0, isMax), None),
    )
    .function(`heappop${suffix}(heap: list, /)`, `Take out the ${top} item and return it.`, (heap) => {
      const last = heap.items.pop();
      if (last === undefined) throw indexError('index out of range');
      return heap.items.length === 0 ? last : replace(heap, last, isMax);
    })
    .function(`heapreplace${suffix}(heap: list, item, /)`, `Take out the ${top} item, then add one.`, (heap, item) =>
      replace(heap, item, isMax),
    )
    .function(`heappushpop${suffix}(heap: list, item, /)`, `Add an item, then take out the ${top}.`, (heap, item) => {
      const [first] = heap.items;
      return first !== undefined && (isMax ? isLess(item, first) : isLess(first, item))
        ? replace(heap, item, isMax)
        : item;
    })
    .function(`heapify${suffix}(heap: list, /)`, 'Rearrange a list into a heap.', (heap) => {
      for (let at = (heap.items.length >> 1) - 1; at >= 0; at--, tick()) sink(heap, at, isMax);
      return None;
    });
}

export default nativeModule('_heapq', 'Binary heaps in lists.', (module) => {
  addFunctions(module, '');
  addFunctions(module, '_max');
});
