// The state of a `for` loop is three registers, so that the commonest loops need no iterator:
//
//   source                  position          other
//   a list, tuple or str    the next index    `undefined`
//   the same                the next index    true for `enumerate`, or a second sequence for `zip`
//   the step of a range     the next number   its stop
//   an iterator             unused            `undefined`
import { enumerateType, zipType } from '../builtins/containers/adapters.ts';
import { ListIterator } from '../builtins/containers/list.ts';
import { iterateRange, rangeType, type PyRange } from '../builtins/containers/range.ts';
import { TupleIterator } from '../builtins/containers/tuple.ts';
import { noteDropped } from '../builtins/execution/finalizers.ts';
import {
  callValue,
  generatorType,
  getIterator,
  iterate,
  listType,
  PyGenerator,
  PyTuple,
  tupleType,
  type PyFrame,
  type PyList,
  type PyObject,
  type PyValue,
} from '../objects/index.ts';

type LoopState = [source: PyValue, position: number, other: PyValue | undefined];

const isWord = (value: PyValue): value is number => typeof value === 'number' && (value | 0) === value;

function isIndexed(value: PyValue): boolean {
  return (
    typeof value === 'string' || (value as PyObject).pyType === listType || (value as PyObject).pyType === tupleType
  );
}

export function sourceOfLoop(iterable: PyValue): PyValue {
  const type = (iterable as PyObject).pyType;
  if (type === listType || type === tupleType || type === generatorType || typeof iterable === 'string')
    return iterable;
  if (type !== rangeType) return iterate(iterable);
  const { start, stop, step } = iterable as PyRange;
  return isWord(start) && isWord(stop) && isWord(step) ? step : iterate(iterable);
}

/** `iter(iterable)`, for a generator expression. */
export function firstIterator(iterable: PyValue): PyValue {
  const type = (iterable as PyObject).pyType;
  if (type === listType) return new ListIterator(iterable as PyList);
  if (type === rangeType) return iterateRange(iterable as PyRange);
  return type === tupleType ? new TupleIterator(iterable as PyTuple) : getIterator(iterable);
}

export function stateOf(iterable: PyValue): LoopState {
  const source = sourceOfLoop(iterable);
  return typeof source === 'number'
    ? [source, (iterable as PyRange).start as number, (iterable as PyRange).stop]
    : [source, 0, undefined];
}

export function startCallLoop(callee: PyValue, args: readonly PyValue[], takesPairs: number): LoopState {
  if (takesPairs && args.every(isIndexed)) {
    if (callee === enumerateType && args.length === 1) return [args[0]!, 0, true];
    if (callee === zipType && args.length === 2) return [args[0]!, 0, args[1]];
  }
  return stateOf(callValue(callee, args));
}

/** The item of a list, tuple or string, or `undefined` past its end. */
export function itemAt(source: PyValue, position: number): PyValue | undefined {
  if (typeof source === 'string') return position < source.length ? source[position] : undefined;
  const { items } = source as PyList;
  return position < items.length ? items[position] : undefined;
}

export function pairAt(source: PyValue, position: number, other: PyValue): PyTuple | undefined {
  const item = itemAt(source, position);
  if (item === undefined || other === true) return item === undefined ? undefined : new PyTuple([position, item]);
  const second = itemAt(other, position);
  return second === undefined ? undefined : new PyTuple([item, second]);
}

/** A generator that a loop leaves behind is closed, unless something else holds it. */
export function dropSource(frame: PyFrame, slot: number, source: PyValue): void {
  if (!(source instanceof PyGenerator)) return;
  frame.setSlot(slot, undefined);
  noteDropped(source);
}
