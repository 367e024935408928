// The parts of pickling that BytesIO and StringIO share.
import {
  asInt,
  instanceDict,
  None,
  ownAttributes,
  PyDict,
  PyTuple,
  toSsize,
  typeError,
  typeName,
  valueError,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';

export function attributesToSave(stream: PyObject): PyValue {
  const attributes = ownAttributes(stream);
  return attributes.size === 0 ? None : attributes.copy();
}

export function stateItems(stream: PyObject, state: PyValue, count: number): readonly PyValue[] {
  if (state instanceof PyTuple && state.items.length >= count) return state.items;
  throw typeError(`${typeName(stream)}.__setstate__ argument should be ${count}-tuple, got ${typeName(state)}`);
}

export function restoredPosition(value: PyValue, ordinal: string): number {
  if (asInt(value) === undefined)
    throw typeError(`${ordinal} item of state must be an integer, not ${typeName(value)}`);
  const position = toSsize(value);
  if (position < 0) throw valueError('position value cannot be negative');
  return position;
}

export function restoreAttributes(stream: PyObject, attributes: PyValue, ordinal: string): void {
  if (attributes === None) return;
  if (!(attributes instanceof PyDict))
    throw typeError(`${ordinal} item of state should be a dict, got a ${typeName(attributes)}`);
  attributes.forEach((name, value) => instanceDict(stream).set(name, value));
}
