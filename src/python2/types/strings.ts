// `str` and `unicode`. Both lean on Python 3's `str`: for `unicode` it does all the work, and for `str`
// all that does not depend on what a byte means. A `unicode` operand makes the result `unicode`.
import { bytesOfText } from '../../builtins/text/units.ts';
import {
  asBuffer,
  asStr,
  asText,
  attempt,
  callMethod,
  exceptionTypes,
  extendType,
  getIterator,
  importModule,
  instantiate,
  isIterable,
  makeTuple,
  NativeFunction,
  None,
  NotImplemented,
  PyBytes,
  type PyDict,
  PyList,
  PyMethodDescriptor,
  PyStrObject,
  PyTuple,
  strObject,
  strType,
  textOf,
  toArray,
  typeError,
  typeName,
  UnicodeDecodeErrorType,
  warn,
  withoutConstructor,
  type Comparison,
  type PyStr,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { byteArrayType } from '../../builtins/text/bytes/bytearray-type.ts';
import { formerMethod, hide, rebase, words } from './amend.ts';
import { byteMethods, quoted, splitLines, splitWords, translate } from './byte-strings.ts';
import { bufferOf, coerceToBytes, coerceToText, decode, encode, isAscii, toStr, toText } from './codecs.ts';
import { asBytes, basestringType, makeUnicode, PyUnicode, unicodeType } from './layouts.ts';
import { formatBytes, formatText } from './percent.ts';

const strs = { ...strType.slots };
const exact = (self: PyValue): PyStr => (typeof self === 'string' ? self : asStr(self)!);

/** A result of Python 3's `str`, with each string in it as `unicode`. */
export function asUnicode(result: PyValue): PyValue {
  if (result instanceof PyList) return new PyList(result.items.map(asUnicode));
  if (result instanceof PyTuple) return makeTuple(result.items.map(asUnicode));
  const text = asStr(result);
  return text === undefined ? result : new PyUnicode(text);
}

function asTextArgument(value: PyValue): PyValue {
  if (value instanceof PyTuple) return makeTuple(value.items.map(asTextArgument));
  return asStr(value) === undefined ? value : coerceToText(value);
}

const holdsUnicode = (value: PyValue | undefined): boolean =>
  value instanceof PyUnicode || (value instanceof PyTuple && value.items.some(holdsUnicode));

type Optional = PyValue | undefined;
type Method = (self: PyValue, a: Optional, b: Optional, c: Optional) => PyValue;

function declare(type: PyType, name: string, former: () => NativeFunction, body: Method): void {
  const signature = `${name}(a=<absent>, b=<absent>, c=<absent>, /)`;
  extendType(type).lazily(
    name,
    () => new PyMethodDescriptor(new NativeFunction(signature, former().doc, body, type.name, true), type),
  );
}

const given = (...args: Optional[]): PyValue[] => args.filter((arg) => arg !== undefined);

/** Declares a method of both types. `onBytes` is for `str`, and may give `undefined` to leave a call to Python 3's. */
function share(name: string, onBytes?: (text: string, a: Optional, b: Optional) => PyValue | undefined): void {
  const former = formerMethod(strType, name);
  const onText: Method = (self, a, b, c) =>
    asUnicode(former().invoke(coerceToText(self), given(a, b, c).map(asTextArgument), undefined));
  declare(unicodeType, name, former, onText);
  declare(strType, name, former, (self, a, b, c) => {
    if (typeof a === 'object' || typeof b === 'object') {
      if (holdsUnicode(a) || holdsUnicode(b)) return onText(self, a, b, c);
      if (a !== undefined && asBuffer(a) !== undefined) a = bufferOf(a);
      if (b !== undefined && asBuffer(b) !== undefined) b = bufferOf(b);
    }
    const result = onBytes?.(exact(self) as string, a, b);
    if (result !== undefined) return result;
    const method = former().methodFor(false);
    return a === undefined
      ? method.call1(self)
      : b === undefined
        ? method.call2(self, a)
        : c === undefined
          ? method.call3(self, a, b)
          : method.call4(self, a, b, c);
  });
}

for (const name of words(
  'center count endswith expandtabs find index ljust partition replace rfind rindex rjust rpartition startswith zfill',
))
  share(name);
for (const [name, method] of Object.entries(byteMethods))
  share(name, (text, a, b) =>
    b === undefined && (a === undefined || name.endsWith('strip')) ? method(text, a) : undefined,
  );
for (const name of ['split', 'rsplit'])
  share(name, (text, separator = None, limit = -1) =>
    separator === None && typeof limit === 'number' ? splitWords(text, limit, name === 'rsplit') : undefined,
  );
share('splitlines', (text, keepsEnds = false) => splitLines(text, Boolean(keepsEnds)));
// Each character maps to one other, so that ß has no upper case.
for (const [name, change] of Object.entries({ upper: 'toUpperCase', lower: 'toLowerCase' } as const))
  extendType<PyValue>(unicodeType).method(`${name}()`, `Convert to ${name} case.`, (self) =>
    makeUnicode(
      Array.from(textOf(exact(self)), (each) => (each[change]().length === each.length ? each[change]() : each)).join(
        '',
      ),
    ),
  );
for (const name of ['isdecimal', 'isnumeric']) {
  const former = formerMethod(strType, name);
  declare(unicodeType, name, former, (self, a) => former().invoke(exact(self), given(a), undefined));
}

function compareStrings(self: PyValue, other: PyValue, operator: Comparison): PyValue {
  const compare = strs[`__${operator}__`]!;
  if (self instanceof PyUnicode === other instanceof PyUnicode || asStr(other) === undefined) {
    const isBuffer = typeof other === 'object' && !(self instanceof PyUnicode) && other.pyType === byteArrayType;
    return compare(self, isBuffer ? bufferOf(other)! : other);
  }
  const compareTexts = (): PyValue => compare(coerceToText(self), coerceToText(other));
  if (operator !== 'eq' && operator !== 'ne') return compareTexts();
  return attempt(compareTexts, UnicodeDecodeErrorType, () => {
    const kind = operator === 'eq' ? 'equal' : 'unequal';
    warn(
      exceptionTypes.get('UnicodeWarning')!,
      `Unicode ${kind} comparison failed to convert both arguments to Unicode - interpreting them as being unequal`,
    );
    return operator === 'ne';
  });
}

const addTexts = (a: PyValue, b: PyValue): PyValue => asUnicode(strs.__add__!(coerceToText(a), coerceToText(b)));

function addBytes(self: PyValue, other: PyValue): PyValue {
  if (other instanceof PyUnicode) return addTexts(self, other);
  if (asBytes(other) !== undefined) return strs.__add__!(self, other);
  if (typeof other === 'object' && other.pyType.isSubtypeOf(byteArrayType))
    return byteArrayType.call1(new PyBytes(bytesOfText(coerceToBytes(self) + coerceToBytes(other))));
  throw typeError(`cannot concatenate 'str' and '${typeName(other)}' objects`);
}

const joinFormer = formerMethod(strType, 'join');

function join(self: PyValue, iterable: PyValue): PyValue {
  if (!isIterable(iterable)) throw typeError('can only join an iterable');
  const items = iterable instanceof PyList && !iterable.pyType.isHeap ? iterable.items : toArray(iterable);
  if (typeof self === 'string' && items.every((item) => typeof item === 'string')) return items.join(self);
  const isText = self instanceof PyUnicode || items.some((item) => item instanceof PyUnicode);
  const stranger = items.findIndex((item) => asStr(item) === undefined);
  if (stranger >= 0)
    throw typeError(
      `sequence item ${stranger}: expected string${isText ? ' or Unicode' : ''}, ${typeName(items[stranger]!)} found`,
    );
  if (!isText) return items.map(asBytes).join(asBytes(self));
  return asUnicode(joinFormer().invoke(coerceToText(self), [new PyList(items.map(coerceToText))], undefined));
}

const holdsOnlyBytes = (text: PyStr): boolean => !/[^\0-\xff]/.test(textOf(text));

const fillFormer = formerMethod(strType, 'format');

function fillFields(self: PyValue, args: readonly PyValue[], named: PyDict | undefined): PyValue {
  const isText = self instanceof PyUnicode;
  const values = [...args, ...(named?.valueArray() ?? [])];
  const result = exact(fillFormer().invoke(self, values, named?.keyArray() as string[] | undefined));
  if (isAscii(result)) return isText ? new PyUnicode(result) : result;
  // A string of the other kind may have gone in only if it was ASCII.
  for (const value of values)
    if (
      value instanceof PyUnicode !== isText &&
      textOf(result).includes(asText(value) ?? '') &&
      asStr(value) !== undefined
    )
      (isText ? coerceToText : coerceToBytes)(value);
  return isText ? new PyUnicode(result) : holdsOnlyBytes(result) ? result : coerceToBytes(new PyUnicode(result));
}

const styleFormer = formerMethod(strType, '__format__');
const translateFormer = formerMethod(strType, 'translate');
const splitField =
  (name: string) =>
  (self: PyValue): PyValue => {
    const parts = callMethod(importModule('_string'), name, exact(self));
    return self instanceof PyUnicode && !(parts instanceof PyTuple)
      ? getIterator(asUnicode(new PyList(toArray(parts))))
      : parts;
  };

for (const type of [strType, unicodeType]) {
  extendType<PyValue>(type)
    .compare(compareStrings)
    .method('join(iterable, /)', 'Join strings with this one between them.', join)
    .method('format(*args, **kwargs)', 'Fill the fields in braces from the arguments.', fillFields)
    .method('encode(encoding: text = <absent>, errors: text = <absent>)', 'Encode with a codec.', encode)
    .method('decode(encoding: text = <absent>, errors: text = <absent>)', 'Decode with a codec.', decode)
    .method('_formatter_parser()', 'Iterate over the pieces of a format string.', splitField('formatter_parser'))
    .method('_formatter_field_name_split()', 'Split the name of a field.', splitField('formatter_field_name_split'));
}

// Dicts index by their text the keys that compare as `str` does, so the two types share these slots.
unicodeType.defineSlot('__eq__', strType.slots.__eq__!);

rebase(strType, basestringType);
withoutConstructor(basestringType);
extendType<PyValue>(strType)
  .doc('An immutable sequence of bytes.')
  .construct("str(object='')", (type, object) => {
    const made = strObject(object);
    if (type === strType) return made instanceof PyUnicode ? coerceToBytes(made) : made;
    return instantiate(type, PyStrObject, coerceToBytes(made));
  })
  .directCall(1, (object) => (typeof object === 'object' ? toStr(object) : strObject(object)))
  .slot('__repr__', (self) => quoted(textOf(exact(self))))
  .sequenceSlot('__add__', addBytes)
  .slot('__contains__', (self, item) => {
    if (item instanceof PyUnicode) return strs.__contains__!(coerceToText(self), item);
    return strs.__contains__!(self, item);
  })
  .slot('__mod__', formatBytes)
  .slot('__rmod__', (self, left) => (asBytes(left) === undefined ? NotImplemented : formatBytes(left, self)))
  .method(
    "translate(table, deletechars='', /)",
    'Drop some bytes, and map the rest through a table.',
    (self, table, deleted) => translate(coerceToBytes(self), table, coerceToBytes(deleted)),
  );
hide(
  strType,
  '__iter__ casefold format_map isascii isdecimal isidentifier isnumeric isprintable maketrans removeprefix removesuffix',
);

function textFrom(object: PyValue, encoding: string | undefined, errors: string | undefined): PyStr {
  if (encoding === undefined && errors === undefined) return toText(object);
  if (object instanceof PyUnicode) throw typeError('decoding Unicode is not supported');
  const decoded = decode(bufferOf(object) ?? coerceToText(object), encoding, errors);
  if (decoded instanceof PyUnicode) return decoded.value;
  throw typeError(`decoder did not return an unicode object (type=${typeName(decoded)})`);
}

const repeatText = (self: PyValue, times: PyValue): PyValue => asUnicode(strs.__mul__!(self, times));

extendType<PyValue>(unicodeType)
  .subclassable()
  .construct(
    "unicode(string='', encoding: text = <absent>, errors: text = <absent>)",
    (type, object, encoding, errors) => instantiate(type, PyUnicode, textFrom(object, encoding, errors)),
  )
  .slot('__repr__', (self) => `u${quoted(textOf(exact(self)))}`)
  .slot('__str__', coerceToBytes)
  .slot('__hash__', strs.__hash__!)
  .slot('__len__', strs.__len__!)
  .slot('__getitem__', (self, key) => asUnicode(strs.__getitem__!(self, key)))
  .slot('__iter__', (self) => getIterator(new PyList(toArray(exact(self)).map(asUnicode))))
  .slot('__contains__', (self, item) => strs.__contains__!(self, coerceToText(item)))
  .sequenceSlot('__add__', addTexts)
  .sequenceSlot('__mul__', repeatText)
  .sequenceSlot('__rmul__', repeatText)
  .slot('__mod__', formatText)
  .slot('__rmod__', (self, left) => (left instanceof PyUnicode ? formatText(left, self) : NotImplemented))
  .method('__format__(format_spec, /)', 'Format by a specification.', (self, spec) =>
    asUnicode(styleFormer().invoke(exact(self), [spec], undefined)),
  )
  .method('translate(table, /)', 'Map each character through a table.', (self, table) =>
    asUnicode(translateFormer().invoke(exact(self), [table], undefined)),
  )
  .method('__getnewargs__()', 'Give the arguments that rebuild this.', (self) => makeTuple([asUnicode(self)]))
  .method('__sizeof__()', 'Give the size in bytes that CPython would.', (self) => 52 + 4 * strs.__len__!(self));
hide(unicodeType, '__iter__');
