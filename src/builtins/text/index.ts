// Text and binary data: str, bytes, bytearray and memoryview.
import {
  asStr,
  bytesType,
  intrinsic,
  strType,
  typeError,
  typeName,
  valueError,
  type ModuleBuilder,
  type PyInt,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { byteArrayType } from './bytes/bytearray-type.ts';
import { asByteString } from './bytes/sources.ts';
import { characterOf, pointsOf } from './str/characters.ts';
import { memoryViewType } from './memoryview.ts';
import './str/index.ts';

export { isIdentifier } from './identifiers.ts';
export { reprOfStr } from './repr.ts';

function ordinalOf(character: PyValue): number {
  if (typeof character === 'string' && character.length === 1) return character.charCodeAt(0);
  const text = asStr(character);
  const units = text === undefined ? asByteString(character) : pointsOf(text);
  if (units === undefined) throw typeError(`ord() expected string of length 1, but ${typeName(character)} found`);
  if (units.length !== 1) throw typeError(`ord() expected a character, but string of length ${units.length} found`);
  return units[0]!;
}

function characterAt(point: PyInt): PyStr {
  if (point < 0 || point > 0x10ffff) throw valueError('chr() arg not in range(0x110000)');
  return characterOf(point as number);
}

export function addText(module: ModuleBuilder): void {
  module
    .types(strType, bytesType, byteArrayType, memoryViewType)
    .function('chr(i: index, /)', 'The character with this code point.', characterAt)
    .function(
      'ord(character, /)',
      'The code point of a character, or the value of a byte.',
      intrinsic('ord', ordinalOf),
    );
}
