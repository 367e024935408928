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
import { decodeUtf8 } from '../encoding/standard.ts';
import { TextWriter } from '../writers.ts';
import { lengthOf, pointAt, pointsOf } from './characters.ts';

const [UNKNOWN, DELETED] = [-1, -2];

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

/** Translates ASCII text that stays ASCII, asking a plain dict once for each distinct character. */
function translateAscii(text: string, table: PyDict): PyStr | undefined {
  const known = new Int16Array(128).fill(UNKNOWN);
  const result = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 127) return undefined;
    if (known[code] === UNKNOWN) {
      const given = table.get(code) ?? code;
      const mapped = typeof given === 'string' && given.length === 1 ? given.charCodeAt(0) : given;
      if (mapped !== None && (typeof mapped !== 'number' || (mapped & 127) !== mapped)) return undefined;
      known[code] = mapped === None ? DELETED : (mapped as number);
    }
    if (known[code] !== DELETED) result[length++] = known[code]!;
  }
  return decodeUtf8(result.subarray(0, length), 'strict');
}

export function translate(self: PyStr, table: PyValue): PyStr {
  const isLongAndPlain = typeof self === 'string' && self.length > 64 && typeOf(table) === dictType;
  return (isLongAndPlain ? translateAscii(self, table as PyDict) : undefined) ?? translateAny(self, table);
}

function translateAny(self: PyStr, table: PyValue): PyStr {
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
