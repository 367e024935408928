// The methods that bytes and bytearray have in common.
import {
  bytesType,
  call,
  None,
  NotImplemented,
  PyList,
  PyTuple,
  toBuffer,
  valueError,
  type PyValue,
  type TypeBuilder,
} from '../../../objects/index.ts';
import { decodeToObject } from '../codecs.ts';
import { formatBytesWithPercent } from '../formatting/percent.ts';
import { expandTabs, fillWithZeros } from '../str/layout.ts';
import {
  allocateBytes,
  bytesOfText,
  copyOfBytes,
  countUnits,
  findLastUnits,
  findUnits,
  hasAffix,
  replaceUnits,
  splitLines,
  splitUnits,
  splitUnitsFromEnd,
  splitWords,
  splitWordsFromEnd,
  stripUnits,
  textOfUnits,
  type Cut,
  type Side,
} from '../units.ts';
import * as ascii from './ascii.ts';
import { addBytes, joinBytes, justifyBytes, makeByteTable, repeatBytes, translateBytes } from './edit.ts';
import { fromHex, toHex } from './hex.ts';
import { containsBytes, convertFor, hasAnyAffix, orRaise, searchWith } from './search.ts';
import type { ByteString } from './sources.ts';

function nonEmpty(separator: Uint8Array): Uint8Array {
  if (separator.length === 0) throw valueError('empty separator');
  return separator;
}

const consistsOf =
  (test: (byte: number) => boolean) =>
  ({ bytes }: ByteString): boolean =>
    bytes.length > 0 && bytes.every(test);

/** `make` wraps a new array as the type being declared. */
export function declareSharedMethods<Self extends ByteString>(
  builder: TypeBuilder<Self>,
  make: (bytes: Uint8Array) => Self,
): void {
  const cutterOf =
    (bytes: Uint8Array): Cut<PyValue> =>
    (start, end) =>
      make(copyOfBytes(bytes, start, end));

  const splitWith =
    (bySeparator: typeof splitUnits, byWords: typeof splitWords) => (self: Self, sep: PyValue, limit: number) => {
      const { bytes } = self;
      if (sep === None) return new PyList(byWords(bytes, ascii.isSpaceByte, limit, cutterOf(bytes)));
      return new PyList(bySeparator(bytes, nonEmpty(convertFor(self, sep, toBuffer)), limit, cutterOf(bytes)));
    };

  const partitionWith = (search: typeof findUnits) => (self: Self, sep: PyValue) => {
    const separator = nonEmpty(toBuffer(sep));
    const { bytes } = self;
    const found = search(bytes, separator, 0, bytes.length);
    const start = found >= 0 ? found : search === findUnits ? bytes.length : 0;
    const end = found >= 0 ? found + separator.length : start;
    const cut = cutterOf(bytes);
    return new PyTuple([cut(0, start), cut(start, end), cut(end, bytes.length)]);
  };

  const stripFrom = (side: Side) => (self: Self, given: Uint8Array | undefined) =>
    stripUnits(self.bytes, given ? (byte) => given.includes(byte) : ascii.isSpaceByte, side, cutterOf(self.bytes));

  const padOn = (side: Side) => (self: Self, width: number, fill: PyValue) =>
    make(justifyBytes(self.bytes, width, fill, side));

  const mapWith = (change: typeof ascii.titleByte) => (self: Self) => make(self.bytes.map(change));
  const multiply = (self: Self, times: PyValue): Self =>
    times === 1 && self.pyType === bytesType ? self : make(repeatBytes(self, times));
  const interpolate = (self: ByteString, operand: PyValue): Self =>
    make(convertFor(self, operand, () => formatBytesWithPercent(self.bytes, operand)));

  builder
    .subclassable()
    .slot('__contains__', containsBytes)
    .sequenceSlot('__add__', (self, other) => make(addBytes(self, other)))
    .sequenceSlot('__mul__', multiply)
    .sequenceSlot('__rmul__', multiply)
    .slot('__mod__', interpolate)
    .slot('__rmod__', (self, left) =>
      left instanceof builder.type.layout ? interpolate(left as Self, self) : NotImplemented,
    )
    .method(
      "decode(encoding: text = 'utf-8', errors: text = 'strict')",
      'Decode to a string.',
      ({ bytes }, encoding, errors) => decodeToObject(bytes, encoding, errors),
    )
    .method(
      'hex(sep=<absent>, bytes_per_sep: int = 1)',
      'Write each byte as two hexadecimal digits.',
      (self, sep, size) =>
        sep === undefined ? toHex(self.bytes) : convertFor(self, sep, () => toHex(self.bytes, sep, size)),
    )
    .classMethod('fromhex(string, /)', 'Read pairs of hexadecimal digits.', (type, source) =>
      type === builder.type ? make(fromHex(source)) : call(type, make(fromHex(source))),
    )
    .method(
      'find(sub, start: bound = <absent>, end: bound = <absent>, /)',
      'The first index of sub, or -1.',
      searchWith(findUnits),
    )
    .method(
      'rfind(sub, start: bound = <absent>, end: bound = <absent>, /)',
      'The last index of sub, or -1.',
      searchWith(findLastUnits),
    )
    .method(
      'index(sub, start: bound = <absent>, end: bound = <absent>, /)',
      'The first index of sub.',
      searchWith(orRaise(findUnits)),
    )
    .method(
      'rindex(sub, start: bound = <absent>, end: bound = <absent>, /)',
      'The last index of sub.',
      searchWith(orRaise(findLastUnits)),
    )
    .method(
      'count(sub, start: bound = <absent>, end: bound = <absent>, /)',
      'Count sub, without overlaps.',
      searchWith(countUnits),
    )
    .method(
      'startswith(prefix, start: bound = <absent>, end: bound = <absent>, /)',
      'Whether it begins with prefix, or one of a tuple.',
      (self, prefix, start, end) => hasAnyAffix(self, prefix, start, end, false),
    )
    .method(
      'endswith(suffix, start: bound = <absent>, end: bound = <absent>, /)',
      'Whether it ends with suffix, or one of a tuple.',
      (self, suffix, start, end) => hasAnyAffix(self, suffix, start, end, true),
    )
    .method('removeprefix(prefix: buffer, /)', 'Drop prefix, if it is there.', ({ bytes }, prefix) =>
      make(copyOfBytes(bytes, hasAffix(bytes, prefix, 0, bytes.length, false) ? prefix.length : 0)),
    )
    .method('removesuffix(suffix: buffer, /)', 'Drop suffix, if it is there.', ({ bytes }, suffix) =>
      make(copyOfBytes(bytes, 0, bytes.length - (hasAffix(bytes, suffix, 0, bytes.length, true) ? suffix.length : 0))),
    )
    .method(
      'replace(old: buffer, new: buffer, count: ssize = -1, /)',
      'Put new in place of each old.',
      ({ bytes }, old, replacement, limit) => make(replaceUnits(bytes, old, replacement, limit, allocateBytes)),
    )
    .method(
      'split(sep=None, maxsplit: ssize = -1)',
      'Cut at each sep, or at runs of white space.',
      splitWith(splitUnits, splitWords),
    )
    .method(
      'rsplit(sep=None, maxsplit: ssize = -1)',
      'Split, working from the end.',
      splitWith(splitUnitsFromEnd, splitWordsFromEnd),
    )
    .method(
      'splitlines(keepends: truth = False)',
      'Cut at line breaks.',
      ({ bytes }, keepsEnds) =>
        new PyList(splitLines(bytes, (byte) => byte === 10 || byte === 13, keepsEnds, cutterOf(bytes))),
    )
    .method('partition(sep, /)', 'Cut in three around the first sep.', partitionWith(findUnits))
    .method('rpartition(sep, /)', 'Cut in three around the last sep.', partitionWith(findLastUnits))
    .method('join(iterable_of_bytes, /)', 'Join buffers with these bytes between them.', (self, items) =>
      make(joinBytes(self, items)),
    )
    .method('strip(bytes: buffer? = None, /)', 'Trim both ends.', stripFrom('both'))
    .method('lstrip(bytes: buffer? = None, /)', 'Trim the start.', stripFrom('left'))
    .method('rstrip(bytes: buffer? = None, /)', 'Trim the end.', stripFrom('right'))
    .method("center(width: ssize, fillchar=b' ', /)", 'Pad both ends.', padOn('both'))
    .method("ljust(width: ssize, fillchar=b' ', /)", 'Pad the end.', padOn('right'))
    .method("rjust(width: ssize, fillchar=b' ', /)", 'Pad the start.', padOn('left'))
    .method('zfill(width: ssize, /)', 'Pad with zeros, after any sign.', ({ bytes }, width) =>
      make(bytesOfText(fillWithZeros(textOfUnits(bytes), width) as string)),
    )
    .method('expandtabs(tabsize: int = 8)', 'Turn tabs into spaces.', ({ bytes }, size) =>
      make(bytesOfText(expandTabs(textOfUnits(bytes), size) as string)),
    )
    .method(
      "translate(table, /, delete=b'')",
      'Drop some bytes, and map the rest through a table.',
      ({ bytes }, table, deleted) => make(translateBytes(bytes, table, deleted)),
    )
    .staticMethod('maketrans(frm: buffer, to: buffer, /)', 'Make a table for translate.', makeByteTable)
    .method('lower()', 'Convert ASCII letters to lower case.', mapWith(ascii.lowerByte))
    .method('upper()', 'Convert ASCII letters to upper case.', mapWith(ascii.upperByte))
    .method(
      'swapcase()',
      'Exchange the cases of ASCII letters.',
      mapWith((byte) => (ascii.isLetterByte(byte) ? byte ^ 32 : byte)),
    )
    .method('title()', 'Start each word with a capital.', mapWith(ascii.titleByte))
    .method(
      'capitalize()',
      'Start with a capital, and lower the rest.',
      mapWith((byte, index) => (index === 0 ? ascii.upperByte(byte) : ascii.lowerByte(byte))),
    )
    .method('isalpha()', 'Whether it is one or more ASCII letters.', consistsOf(ascii.isLetterByte))
    .method('isalnum()', 'Whether it is one or more ASCII letters or digits.', consistsOf(ascii.isAlphanumericByte))
    .method('isdigit()', 'Whether it is one or more ASCII digits.', consistsOf(ascii.isDigitByte))
    .method('isspace()', 'Whether it is one or more ASCII spaces of any kind.', consistsOf(ascii.isSpaceByte))
    .method('isascii()', 'Whether every byte is below 128.', ({ bytes }) => bytes.every((byte) => byte < 128))
    .method(
      'islower()',
      'Whether it has letters, all lower case.',
      ({ bytes }) => bytes.some(ascii.isLowerByte) && !bytes.some(ascii.isUpperByte),
    )
    .method(
      'isupper()',
      'Whether it has letters, all upper case.',
      ({ bytes }) => bytes.some(ascii.isUpperByte) && !bytes.some(ascii.isLowerByte),
    )
    .method(
      'istitle()',
      'Whether it has words, each starting with its only capital.',
      ({ bytes }) =>
        bytes.some(ascii.isLetterByte) && bytes.every((byte, index) => byte === ascii.titleByte(byte, index, bytes)),
    );
}
