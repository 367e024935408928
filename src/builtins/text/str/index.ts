// The type str.
import {
  asBuffer,
  asStr,
  comparePrimitives,
  extendType,
  hashOfText,
  instantiate,
  isIndex,
  makeStr,
  NotImplemented,
  PyBytes,
  PySlice,
  PyStrObject,
  PyTuple,
  sliceRange,
  str,
  strFromCodePoints,
  strObject,
  strType,
  textOf,
  toItemIndex,
  typeError,
  typeName,
  type Comparison,
  type PyStr,
  type PyValue,
} from '../../../objects/index.ts';
import { decodeToObject, encodeText } from '../codecs.ts';
import { addStrs } from '../concatenate.ts';
import { formatFields } from '../formatting/fields.ts';
import { formatWithPercent } from '../formatting/percent.ts';
import { formatStr } from '../formatting/text.ts';
import { isIdentifier } from '../identifiers.ts';
import { iterateStr } from '../iterators.ts';
import { reprOfStr } from '../repr.ts';
import { compareUnits, gatherUnits } from '../units.ts';
import { capitalize, caseFold, lower, mapCase, swapCase, title, upper } from './case.ts';
import { characterOf, lengthOf, pointAt, pointsOf, sliceStr } from './characters.ts';
import { expandTabs, fillWithZeros, justify, repeat, toRepeatCount } from './layout.ts';
import * as is from './predicates.ts';
import { containsStr, count, find, findLast, hasAnyAffix, hasOneAffix, mustBeFound, replace } from './search.ts';
import { join, lines, partition, split, splitFromEnd, strip } from './split.ts';
import { makeTable, translate } from './translate.ts';

const unwrap = (self: PyValue): PyStr => (typeof self === 'string' ? self : asStr(self)!);

function textFrom(object: PyValue | undefined, encoding: string | undefined, errors: string | undefined): PyValue {
  if (object === undefined) return '';
  if (encoding === undefined && errors === undefined) return strObject(object);
  if (asStr(object) !== undefined) throw typeError('decoding str is not supported');
  const bytes = asBuffer(object);
  if (bytes === undefined) throw typeError(`decoding to str: need a bytes-like object, ${typeName(object)} found`);
  return bytes.length === 0 ? '' : decodeToObject(bytes, encoding, errors);
}

function compare(self: PyStr, given: PyValue, operator: Comparison): PyValue {
  const other = asStr(given);
  if (other === undefined) return NotImplemented;
  if (typeof self === 'string' && typeof other === 'string') return comparePrimitives(self, other, operator);
  if ((operator === 'eq' || operator === 'ne') && textOf(self) !== textOf(other)) return operator === 'ne';
  return comparePrimitives(compareUnits(pointsOf(self), pointsOf(other)), 0, operator);
}

function subscript(self: PyStr, key: PyValue): PyStr {
  const length = lengthOf(self);
  if (typeof key === 'number' && (key | 0) === key && key < length && key >= -length)
    return characterOf(pointAt(self, key < 0 ? key + length : key));
  if (key instanceof PySlice) {
    const { start, step, count: size } = sliceRange(key, length);
    if (step === 1) return sliceStr(self, start, start + size);
    if (typeof self !== 'string')
      return strFromCodePoints(gatherUnits(self.points, start, step, new Uint32Array(size)));
    let text = '';
    for (let i = 0; i < size; i++) text += self[start + i * step];
    return text;
  }
  if (!isIndex(key)) throw typeError(`string indices must be integers, not '${typeName(key)}'`);
  return characterOf(
    pointAt(
      self,
      toItemIndex(key, () => length, 'string index out of range'),
    ),
  );
}

function add(self: PyStr, given: PyValue): PyStr {
  const other = asStr(given);
  if (other === undefined) throw typeError(`can only concatenate str (not "${typeName(given)}") to str`);
  return addStrs(self, other);
}

const multiply = (self: PyStr, times: PyValue): PyStr => repeat(self, toRepeatCount(times));

/** The width of a character, and what comes before the characters, in CPython's compact strings. */
function sizeOf(self: PyStr): number {
  const highest = pointsOf(self).reduce((a, b) => Math.max(a, b), 0);
  return (highest < 0x80 ? 40 : 56) + (lengthOf(self) + 1) * (highest < 0x100 ? 1 : highest < 0x10000 ? 2 : 4);
}

extendType<PyValue>(strType).method('__format__(format_spec: text, /)', 'Format by a specification.', (self, spec) =>
  spec === '' ? str(self) : formatStr(self, spec),
);

extendType<PyStr>(strType, unwrap)
  .doc('An immutable sequence of Unicode characters.')
  .subclassable()
  .construct(
    'str(object=<absent>, encoding: text = <absent>, errors: text = <absent>)',
    (type, object, encoding, errors) => {
      const made = textFrom(object, encoding, errors);
      return type === strType ? made : instantiate(type, PyStrObject, asStr(made)!);
    },
  )
  .directCall(1, strObject)
  .slot('__repr__', (self) => (typeof self === 'string' ? reprOfStr(self) : makeStr(reprOfStr(self))))
  .slot('__str__', (self) => self)
  .compare(compare)
  .slot('__hash__', (self) => hashOfText(textOf(self)))
  .slot('__len__', lengthOf)
  .slot('__getitem__', subscript)
  .slot('__contains__', containsStr)
  .slot('__iter__', iterateStr)
  .sequenceSlot('__add__', add)
  .sequenceSlot('__mul__', multiply)
  .sequenceSlot('__rmul__', multiply)
  .slot('__mod__', formatWithPercent)
  .slot('__rmod__', (self, left) =>
    asStr(left) === undefined ? NotImplemented : formatWithPercent(asStr(left)!, self),
  )
  .method('__getnewargs__()', 'The arguments that rebuild this string.', (self) => new PyTuple([self]))
  .method('__sizeof__()', 'The size in bytes that CPython would give.', sizeOf)
  .method(
    "encode(encoding: text = 'utf-8', errors: text = 'strict')",
    'Encode to bytes.',
    (self, encoding, errors) => new PyBytes(encodeText(self, encoding, errors)),
  )
  .method('format(*args, **kwargs)', 'Fill the fields in braces from the arguments.', formatFields)
  .method('format_map(mapping, /)', 'Fill the fields in braces from a mapping.', (self, mapping) =>
    formatFields(self, undefined, mapping),
  )
  .method('find(sub: str, start: bound = <absent>, end: bound = <absent>, /)', 'The first index of sub, or -1.', find)
  .method(
    'rfind(sub: str, start: bound = <absent>, end: bound = <absent>, /)',
    'The last index of sub, or -1.',
    findLast,
  )
  .method(
    'index(sub: str, start: bound = <absent>, end: bound = <absent>, /)',
    'The first index of sub.',
    (self, sub, start, end) => mustBeFound(find(self, sub, start, end)),
  )
  .method(
    'rindex(sub: str, start: bound = <absent>, end: bound = <absent>, /)',
    'The last index of sub.',
    (self, sub, start, end) => mustBeFound(findLast(self, sub, start, end)),
  )
  .method('count(sub: str, start: bound = <absent>, end: bound = <absent>, /)', 'Count sub, without overlaps.', count)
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
  .method('removeprefix(prefix: str, /)', 'Drop prefix, if it is there.', (self, prefix) =>
    hasOneAffix(self, prefix, 0, undefined, false) ? sliceStr(self, lengthOf(prefix), lengthOf(self)) : self,
  )
  .method('removesuffix(suffix: str, /)', 'Drop suffix, if it is there.', (self, suffix) =>
    hasOneAffix(self, suffix, 0, undefined, true) ? sliceStr(self, 0, lengthOf(self) - lengthOf(suffix)) : self,
  )
  .method('replace(old: str, new: str, /, count: ssize = -1)', 'Put new in place of each old.', replace)
  .method('split(sep=None, maxsplit: ssize = -1)', 'Cut at each sep, or at runs of white space.', split)
  .method('rsplit(sep=None, maxsplit: ssize = -1)', 'Split, working from the end.', splitFromEnd)
  .method('splitlines(keepends: truth = False)', 'Cut at line breaks.', lines)
  .method('partition(sep, /)', 'Cut in three around the first sep.', (self, sep) => partition(self, sep, false))
  .method('rpartition(sep, /)', 'Cut in three around the last sep.', (self, sep) => partition(self, sep, true))
  .method('join(iterable, /)', 'Join strings with this one between them.', join)
  .method('strip(chars=None, /)', 'Trim both ends.', (self, chars) => strip(self, chars, 'both', 'strip'))
  .method('lstrip(chars=None, /)', 'Trim the start.', (self, chars) => strip(self, chars, 'left', 'lstrip'))
  .method('rstrip(chars=None, /)', 'Trim the end.', (self, chars) => strip(self, chars, 'right', 'rstrip'))
  .method("center(width: ssize, fillchar=' ', /)", 'Pad both ends.', (self, width, fill) =>
    justify(self, width, fill, 'both'),
  )
  .method("ljust(width: ssize, fillchar=' ', /)", 'Pad the end.', (self, width, fill) =>
    justify(self, width, fill, 'right'),
  )
  .method("rjust(width: ssize, fillchar=' ', /)", 'Pad the start.', (self, width, fill) =>
    justify(self, width, fill, 'left'),
  )
  .method('zfill(width: ssize, /)', 'Pad with zeros, after any sign.', fillWithZeros)
  .method('expandtabs(tabsize: int = 8)', 'Turn tabs into spaces.', expandTabs)
  .method('lower()', 'Convert to lower case.', (self) =>
    typeof self === 'string' ? lower(self) : mapCase(self, lower),
  )
  .method('upper()', 'Convert to upper case.', (self) =>
    typeof self === 'string' ? upper(self) : mapCase(self, upper),
  )
  .method('casefold()', 'Convert for comparing without regard to case.', (self) => mapCase(self, caseFold))
  .method('swapcase()', 'Exchange upper and lower case.', (self) => mapCase(self, swapCase))
  .method('title()', 'Start each word with a capital.', (self) => mapCase(self, title))
  .method('capitalize()', 'Start with a capital, and lower the rest.', (self) => mapCase(self, capitalize))
  .method('translate(table, /)', 'Map each character through a table.', translate)
  .staticMethod('maketrans(x, y: str = <absent>, z: str = <absent>, /)', 'Make a table for translate.', makeTable)
  .method('isalpha()', 'Whether it is one or more letters.', is.alphabetic)
  .method('isalnum()', 'Whether it is one or more letters or numerals.', is.alphanumeric)
  .method('isdecimal()', 'Whether it is one or more decimal digits.', is.decimal)
  .method('isdigit()', 'Whether it is one or more digits.', is.digit)
  .method('isnumeric()', 'Whether it is one or more numerals.', is.numeric)
  .method('isspace()', 'Whether it is one or more spaces of any kind.', is.space)
  .method('islower()', 'Whether it has case, all of it lower.', is.lowercase)
  .method('isupper()', 'Whether it has case, all of it upper.', is.uppercase)
  .method('istitle()', 'Whether it has words, each starting with its only capital.', is.titlecase)
  .method('isascii()', 'Whether every character is ASCII.', is.ascii)
  .method('isprintable()', 'Whether repr would show every character as it is.', is.printable)
  .method('isidentifier()', 'Whether it is spelt as a Python name.', isIdentifier);
