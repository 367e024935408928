// The algorithms of str and bytearray against plain arrays of numbers.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asStr, hashOfText, None, PyDict, PySlice, strFromCodePoints, strType } from '../src/objects/index.ts';
import '../src/builtins/text/index.ts';
import { PyByteArray } from '../src/builtins/text/bytearray.ts';
import { hashOfBytes } from '../src/builtins/text/bytes/bytes-type.ts';
import { concatenate } from '../src/builtins/text/concatenate.ts';
import { decodeUtf8, decodeUtf8Piece } from '../src/builtins/text/encoding/standard.ts';
import { pointsOf } from '../src/builtins/text/str/characters.ts';
import { find, findLast, replace } from '../src/builtins/text/str/search.ts';
import { split } from '../src/builtins/text/str/split.ts';
import { translate } from '../src/builtins/text/str/translate.ts';
import { findLinearly } from '../src/builtins/text/units.ts';

fc.configureGlobal({ seed: 314, numRuns: 1000 });

// The two surrogates are the halves of the astral character.
const point = fc.oneof(fc.constantFrom(97, 98), fc.constantFrom(97, 0x20ac, 0xd83d, 0xde00, 0x1f600));
const points = fc.array(point, { maxLength: 30, size: 'max' });
const needle = fc.array(point, { minLength: 1, maxLength: 2 });
const str = strFromCodePoints;
const read = (value) => [...pointsOf(asStr(value))];
const matches = (units, part) => [...units.keys()].filter((at) => part.every((unit, i) => units[at + i] === unit));

function expectStr(value, expected) {
  expect(read(value)).toEqual(expected);
  expect(typeof value).toBe(expected.some((each) => each > 0xffff || each >> 11 === 0x1b) ? 'object' : 'string');
}

function splitModel(units, separator) {
  const [at] = matches(units, separator);
  return at === undefined ? [units] : [units.slice(0, at), ...splitModel(units.slice(at + separator.length), separator)];
}

test('joining keeps lone surrogates apart', () => {
  fc.assert(fc.property(fc.array(fc.array(point, { maxLength: 2 })), (parts) => expectStr(concatenate(parts.map(str)), parts.flat())));
});

test('slices count code points', () => {
  const bound = fc.integer({ min: -35, max: 35 });
  fc.assert(
    fc.property(points, bound, bound, fc.integer({ min: 1, max: 3 }), (units, start, stop, step) => {
      const slice = (...bounds) => strType.slots.__getitem__(str(units), new PySlice(...bounds));
      expectStr(slice(start, stop, step), units.slice(start, stop).filter((_, i) => i % step === 0));
      expectStr(slice(None, None, -step), units.toReversed().filter((_, i) => i % step === 0));
    }),
  );
});

test('searching, splitting and replacing never match half a character', () => {
  fc.assert(
    fc.property(points, needle, fc.array(point, { maxLength: 2 }), (units, old, replacement) => {
      expect(find(str(units), str(old))).toBe(matches(units, old)[0] ?? -1);
      expect(findLast(str(units), str(old))).toBe(matches(units, old).at(-1) ?? -1);
      const pieces = splitModel(units, old);
      expect(split(str(units), str(old), -1).items.map(read)).toEqual(pieces);
      const replaced = pieces.flatMap((piece, i) => (i === 0 ? piece : [...replacement, ...piece]));
      expectStr(replace(str(units), str(old), str(replacement), -1), replaced);
    }),
  );
});

test("the linear search agrees with the engine's", () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 1, maxLength, size: 'max' });
  fc.assert(
    fc.property(text(60), text(6), (haystack, part) => {
      expect(findLinearly(haystack, part, 0, haystack.length, 1)).toBe(haystack.indexOf(part));
      expect(findLinearly(haystack, part, 0, haystack.length, -1)).toBe(haystack.lastIndexOf(part));
    }),
  );
});

test('long ASCII text translates as its characters do', () => {
  const entry = fc.tuple(fc.integer({ min: 32, max: 126 }), fc.constantFrom(None, 65, 233, 'x', 'yz'));
  fc.assert(
    fc.property(fc.string({ minLength: 65 }), fc.array(entry, { maxLength: 4 }), (text, entries) => {
      const table = new PyDict();
      for (const [key, value] of entries) table.set(key, value);
      expect(translate(text, table)).toBe([...text].map((character) => translate(character, table)).join(''));
    }),
  );
});

test('UTF-8 decodes as the web standard says, whole or in two pieces', () => {
  const byte = fc.constantFrom(0x61, 0x80, 0x9f, 0xa0, 0xbf, 0xc0, 0xc3, 0xe0, 0xe2, 0xed, 0xf0, 0xf4, 0xff);
  fc.assert(
    fc.property(fc.array(byte), fc.nat(10), (units, cut) => {
      const bytes = Uint8Array.from(units);
      const expected = [...new TextDecoder().decode(bytes)].map((character) => character.codePointAt(0));
      expectStr(decodeUtf8(bytes, 'replace'), expected);
      const [head, consumed] = decodeUtf8Piece(bytes.subarray(0, cut), 'replace');
      expectStr(concatenate([head, decodeUtf8(bytes.subarray(consumed), 'replace')]), expected);
    }),
  );
});

test('bytes hash as the text with the same codes', () => {
  fc.assert(fc.property(fc.uint8Array(), (bytes) => hashOfBytes(bytes) === hashOfText(String.fromCharCode(...bytes))));
});

test('a bytearray splices as an array does', () => {
  const edit = fc.tuple(fc.oneof(fc.constant(0), fc.nat(500)), fc.nat(400), fc.uint8Array({ maxLength: 300, size: 'max' }));
  fc.assert(
    fc.property(fc.array(edit), (edits) => {
      const array = new PyByteArray();
      const model = [];
      for (const [start, count, bytes] of edits) {
        const from = Math.min(start, model.length);
        array.splice(from, Math.min(from + count, model.length), bytes);
        model.splice(from, count, ...bytes);
        expect(array.bytes.join()).toBe(model.join());
      }
    }),
    { numRuns: 200 },
  );
});
