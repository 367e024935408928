/** Converts between the value of an `ast.Constant` and a `Literal` of our tree. */

import {
  asFloat,
  asInt,
  bytesType,
  complexType,
  dialect,
  Ellipsis,
  floatType,
  intType,
  call,
  getAttribute,
  importModule,
  makeFloat,
  makeInt,
  makeStr,
  makeTuple,
  None,
  PyBytes,
  PyComplex,
  type PyTuple,
  type PyValue,
  PyWideStr,
  strFromCodePoints,
  toArray,
  tupleType,
  typeError,
  typeOf,
} from '../../objects/index.ts';
import type { Literal } from '../../syntax/ast.ts';

export function literalToObject(literal: Literal): PyValue {
  if (literal === null) return None;
  if (typeof literal !== 'object') return typeof literal === 'string' ? makeStr(literal) : literal;
  switch (literal.type) {
    case 'int':
      return makeInt(BigInt(literal.digits));
    case 'float':
      return makeFloat(Number(literal.text));
    case 'complex':
      return new PyComplex(Number(literal.real), Number(literal.imaginary));
    case 'bytes':
      return new PyBytes(Uint8Array.from(literal.latin1, (byte) => byte.charCodeAt(0)));
    case 'codePoints':
      return strFromCodePoints(literal.points);
    case 'dialect':
      return dialect.literalValue!(literal.kind, literal.text);
    case 'ellipsis':
      return Ellipsis;
    case 'tuple':
      return makeTuple(literal.items.map(literalToObject));
    case 'frozenset':
      return call(getAttribute(importModule('builtins'), 'frozenset'), makeTuple(literal.items.map(literalToObject)));
  }
}

function doubleText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

export function objectToLiteral(value: PyValue): Literal {
  if (value === None) return null;
  if (value === Ellipsis) return { type: 'ellipsis' };
  if (typeof value === 'boolean' || typeof value === 'string') return value;
  if (value instanceof PyWideStr) return value.isPlain ? value.text : { type: 'codePoints', points: [...value.points] };
  const type = typeOf(value);
  if (type === intType) return typeof value === 'number' ? value : { type: 'int', digits: String(asInt(value)) };
  if (type === floatType) return { type: 'float', text: doubleText(asFloat(value)!) };
  if (type === complexType) {
    const { real, imaginary } = value as PyComplex;
    return { type: 'complex', real: doubleText(real), imaginary: doubleText(imaginary) };
  }
  if (type === bytesType)
    return {
      type: 'bytes',
      latin1: Array.from((value as PyBytes).bytes, (byte) => String.fromCharCode(byte)).join(''),
    };
  if (type === tupleType) return { type: 'tuple', items: (value as PyTuple).items.map(objectToLiteral) };
  if (!type.isHeap && type.name === 'frozenset')
    return { type: 'frozenset', items: toArray(value).map(objectToLiteral) };
  throw typeError(`got an invalid type in Constant: ${type.name}`);
}
