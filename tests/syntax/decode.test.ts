import { expect, test } from 'vitest';
import { decodeSource } from '../../src/syntax/decode.ts';

const decode = (latin1, options?) => decodeSource(Buffer.from(latin1, 'latin1'), options);

test.each([
  ['\xef\xbb\xbf\xc3\xa9', 'é'],
  ['\xef\xbf\xbd', '\ufffd'],
  ['#!python\n# coding: latin-1\n\xe9', '#!python\n# coding: latin-1\né'],
  ['a\n# coding: latin-1\n\xc3\xa9', 'a\n# coding: latin-1\né'],
])('decodes %j', (bytes, text) => expect(decode(bytes)).toBe(text));

test('other encodings go to the codec', () => {
  expect(decode('# coding=cp1251', { decode: (_, name) => name })).toBe('cp1251');
});

test.each([
  ['\xff\xfea\0', 'UTF-16'],
  ['a\n\xe9', "'\\xe9' on line 2"],
  ['# coding: nonesuch', 'unknown encoding: nonesuch'],
  ['\xef\xbb\xbf# coding: latin-1', 'with BOM'],
])('refuses %j', (bytes, words) => {
  expect(() => decode(bytes)).toThrow(expect.objectContaining({ message: expect.stringContaining(words) }));
});
