// The value of a literal.
import { makeFrozenSet } from '../../builtins/containers/set.ts';
import {
  dialect,
  Ellipsis,
  makeFloat,
  makeInt,
  makeStr,
  makeTuple,
  None,
  PyBytes,
  PyComplex,
  strFromCodePoints,
  type PyValue,
} from '../../objects/index.ts';
import type { Literal } from '../../syntax/ast.ts';

export function literalValue(literal: Literal): PyValue {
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
      return makeTuple(literal.items.map(literalValue));
    case 'frozenset':
      return makeFrozenSet(literal.items.map(literalValue));
  }
}

export function floatOfLiteral(literal: Literal | undefined): number | undefined {
  return typeof literal === 'object' && literal?.type === 'float' ? Number(literal.text) : undefined;
}
