// What may be a name in Python.
import { textOf, type PyStr } from '../../objects/index.ts';

const ASCII_IDENTIFIER = /^[A-Za-z_]\w*$/;
const IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;

export function isIdentifier(value: PyStr): boolean {
  if (typeof value !== 'string' && !value.isPlain) return false;
  const text = textOf(value);
  return ASCII_IDENTIFIER.test(text) || IDENTIFIER.test(text);
}
