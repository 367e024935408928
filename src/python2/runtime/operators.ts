// The operators and subscripts that compiled code leaves to helpers, where Python 2 differs.
import { floorDivideInts } from '../../builtins/numbers/int-arithmetic.ts';
import {
  asInt,
  binaryOperation,
  call,
  deleteItem as deleteByKey,
  getItem,
  inPlaceOperation,
  isIndex,
  length,
  None,
  operators,
  PySlice,
  toSliceIndex,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';
import * as shared from '../../runtime/helpers.ts';
import { plainMethod } from '../types/classic-slots.ts';
import { findSpecial, isClassicInstance } from '../types/classic.ts';
import { fitsInt, MAX_INT, PyLong } from '../types/layouts.ts';

type Operation = (a: PyValue, b: PyValue) => PyValue;

const isWide = (value: PyValue): boolean => typeof value === 'bigint' && !fitsInt(value);

/** Shared arithmetic does not know that a `long` stays one when it becomes small again. */
export function keepingLong(operate: Operation): Operation {
  return (a, b) => {
    const result = operate(a, b);
    if (typeof result === 'object' || (typeof a !== 'bigint' && typeof b !== 'bigint')) return result;
    const value = typeof result === 'boolean' ? undefined : asInt(result);
    return value !== undefined && fitsInt(value) && (isWide(a) || isWide(b)) ? new PyLong(value) : result;
  };
}

/** Compiled code offers the class's method, which a classic instance may hide or coerce its way around. */
export function goesFirst(a: PyObject, b: PyValue, name: keyof typeof operators): boolean {
  if (isClassicInstance(a) && (a.pyType.mayCoerce || plainMethod(a, operators[name].forward) === undefined))
    return false;
  return shared.goesFirst(a, b, name);
}

// Classic division has the slots of `@`. Whatever looks an operator up by its symbol finds it before true division.
const classicDivision = Object.assign(operators.matmul, { symbol: '/' });

function quickDivide(a: PyValue, b: PyValue): PyValue | undefined {
  if (Number.isInteger(a) && Number.isInteger(b)) return floorDivideInts(a as number, b as number);
  return shared.quickDivide(a, b);
}

export const divideClassically: Operation = (a, b) => quickDivide(a, b) ?? binaryOperation(classicDivision, a, b);
export const divideClassicallyInPlace: Operation = (a, b) =>
  quickDivide(a, b) ?? inPlaceOperation(classicDivision, a, b);

/** Gives a slice with no step to `__getslice__` or a sibling, or else to the method for items. */
function withSimpleSlice(
  container: PyValue,
  { start, stop, step }: PySlice,
  name: string,
  otherwise: (slice: PySlice) => PyValue | void,
  ...rest: PyValue[]
): PyValue | void {
  const isSimple = step === None && (start === None || isIndex(start)) && (stop === None || isIndex(stop));
  const method = isSimple ? findSpecial(container, name) : undefined;
  if (method === undefined && !(isSimple && isClassicInstance(container)))
    return otherwise(new PySlice(start, stop, step));
  const bound = (value: PyValue, absent: PyValue): PyValue => {
    const index = toSliceIndex(value);
    if (index === undefined || index >= Number.MAX_SAFE_INTEGER) return index === undefined ? absent : MAX_INT;
    return index < 0 && (isClassicInstance(container) || findSpecial(container, '__len__') !== undefined)
      ? index + length(container)
      : index;
  };
  const [from, to] = [bound(start, 0), bound(stop, MAX_INT)];
  return method === undefined ? otherwise(new PySlice(from, to)) : call(method, from, to, ...rest);
}

const isOfPythonClass = (value: PyValue): boolean => typeof value === 'object' && value.pyType.isHeap;

export function getSlice(container: PyValue, start: PyValue, stop: PyValue, step: PyValue): PyValue {
  if (!isOfPythonClass(container)) return shared.getSlice(container, start, stop, step);
  return withSimpleSlice(container, new PySlice(start, stop, step), '__getslice__', (slice) =>
    getItem(container, slice),
  )!;
}

export function storeItem(container: PyValue, key: PyValue, value: PyValue): void {
  if (!isOfPythonClass(container) || !(key instanceof PySlice)) return shared.storeItem(container, key, value);
  withSimpleSlice(container, key, '__setslice__', (slice) => shared.storeItem(container, slice, value), value);
}

export function deleteItem(container: PyValue, key: PyValue): void {
  if (!isOfPythonClass(container) || !(key instanceof PySlice)) return deleteByKey(container, key);
  withSimpleSlice(container, key, '__delslice__', (slice) => deleteByKey(container, slice));
}
