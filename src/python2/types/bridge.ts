// Lets Python 2 call shared native code that takes or gives Python 3's `bytes`, which programs never see.
import { bytesOfText, textOfUnits } from '../../builtins/text/units.ts';
import {
  asStr,
  makeTuple,
  NativeFunction,
  PyBuiltinFunction,
  PyBytes,
  PyClassMethodDescriptor,
  PyList,
  PyMethodDescriptor,
  PyTuple,
  tupleType,
  type PyDict,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { coerceToBytes } from './codecs.ts';

/** A string as Python 3's `bytes`. Anything else is left alone. */
export function toModernBytes(value: PyValue): PyValue {
  return asStr(value) === undefined ? value : new PyBytes(bytesOfText(coerceToBytes(value)));
}

/** A result with each of Python 3's `bytes` in it as a `str`. */
export function fromModern(value: PyValue): PyValue {
  if (value instanceof PyBytes) return textOfUnits(value.bytes);
  if (value instanceof PyList) return new PyList(value.items.map(fromModern));
  return value instanceof PyTuple && value.pyType === tupleType ? makeTuple(value.items.map(fromModern)) : value;
}

export interface Crossing {
  /** Converts the argument at a position, or with a keyword. */
  argument(value: PyValue, place: number | string): PyValue;
  result(value: PyValue): PyValue;
}

export const AS_BYTES: Crossing = { argument: toModernBytes, result: fromModern };

class Bridged extends NativeFunction {
  constructor(inner: NativeFunction, crossing: Crossing) {
    const cross = (self: PyValue | undefined, args: readonly PyValue[], named: PyDict | undefined): PyValue => {
      const keywords = named?.keyArray() as string[] | undefined;
      const values = [...args, ...(named?.valueArray() ?? [])];
      const converted = values.map((value, i) => crossing.argument(value, keywords?.[i - args.length] ?? i));
      return crossing.result(inner.invoke(self, converted, keywords));
    };
    super(
      `${inner.name}(*args, **kwargs)`,
      inner.doc,
      inner.takesSelf ? cross : cross.bind(undefined, undefined),
      undefined,
      inner.takesSelf,
    );
  }
}

type Choice = (name: string) => Crossing | undefined;

/** Replaces the native functions and methods in a namespace. `choose` may leave some as they are. */
export function bridgeNamespace(namespace: PyDict, choose: Choice = () => AS_BYTES): void {
  namespace.forEach((name, value) => {
    if (!(
      value instanceof PyBuiltinFunction ||
      value instanceof PyMethodDescriptor ||
      value instanceof PyClassMethodDescriptor
    ))
      return;
    const crossing = name === '__new__' || value.native instanceof Bridged ? undefined : choose(name as string);
    if (crossing === undefined) return;
    const native = new Bridged(value.native, crossing);
    if (value instanceof PyBuiltinFunction)
      namespace.set(name, Object.assign(new PyBuiltinFunction(native, value.self), { module: value.module }));
    else
      namespace.set(
        name,
        new (value instanceof PyMethodDescriptor ? PyMethodDescriptor : PyClassMethodDescriptor)(native, value.owner),
      );
  });
}

export function bridgeType(type: PyType, choose?: Choice): void {
  type.pendingMembers.push((members) => bridgeNamespace(members, choose));
  type.relink();
}
