// `str.maketrans` and `str.translate`.
import {
  asInt,
  asStr,
  attempt,
  dictType,
  getItem,
  LookupErrorType,
  None,
  PyDict,
  typeError,
  typeOf,
  valueError,
  type PyStr,
  type PyValue,
} from '../../../objects/index.ts';
import { TextWriter } from '../writers.ts';
import { lengthOf, pointAt, pointsOf } from './characters.ts';

export function makeTable(from: PyValue, to: PyStr | undefined, deleted: PyStr | undefined): PyDict {
  const table = new PyDict();
  if (to === undefined) {
    if (typeOf(from) !== dictType) throw typeError('if you give only one argument to maketrans it must be a dict');
    (from as PyDict).forEach((key, value) => {
      const character = asStr(key);
      if (character === undefined && asInt(key) === undefined)
        throw typeError('keys in translate table must be strings or integers');
      if (character !== undefined && lengthOf(character) !== 1)
        throw valueError('string keys in translate table must be of length 1');
      table.set(character === undefined ? key : pointAt(character, 0), value);
    });
    return table;
  }
  const source = asStr(from);
  if (source === undefined) throw typeError('first maketrans argument must be a string if there is a second argument');
  if (lengthOf(source) !== lengthOf(to)) throw valueError('the first two maketrans arguments must have equal length');
  pointsOf(source).forEach((point, i) => table.set(point, pointAt(to, i)));
  for (const point of pointsOf(deleted ?? '')) table.set(point, None);
  return table;
}

/** `mapping[key]`, or `undefined` for a LookupError. */
export function lookUpCharacter(mapping: PyValue, key: number): PyValue | undefined {
  return typeOf(mapping) === dictType
    ? (mapping as PyDict).get(key)
    : attempt(() => getItem(mapping, key), LookupErrorType);
}

export function translate(self: PyStr, table: PyValue): PyStr {
  const length = lengthOf(self);
  const writer = new TextWriter();
  for (let i = 0; i < length; i++) {
    const point = pointAt(self, i);
    const mapped = lookUpCharacter(table, point) ?? point;
    if (mapped === None) continue;
    const code = asInt(mapped);
    if (code === undefined) {
      const text = asStr(mapped);
      if (text === undefined) throw typeError('character mapping must return integer, None or str');
      writer.write(text);
    } else if (code < 0 || code > 0x10ffff) throw valueError('character mapping must be in range(0x110000)');
    else writer.push(code as number);
  }
  return writer.finish();
}
