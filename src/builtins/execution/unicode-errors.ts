// The errors that codecs raise. `start` and `end` are any integers, so readers must clamp them.
import {
  asInt,
  asStr,
  makeStr,
  None,
  PyBytes,
  str,
  textOf,
  toBuffer,
  toSsize,
  typeError,
  typeName,
  UnicodeDecodeErrorType,
  UnicodeEncodeErrorType,
  UnicodeTranslateErrorType,
  type PyBaseException,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { initException } from './base-exception.ts';
import { fieldOf, setField, withFields } from './exception-fields.ts';

type Action = 'encode' | 'decode' | 'translate';

const boundOf = (error: PyBaseException, name: string): number => (error.fields?.[name] as number | undefined) ?? 0;
const hex = (value: number, width: number): string => value.toString(16).padStart(width, '0');

function escapeCharacter(point: number): string {
  if (point <= 0xff) return `\\x${hex(point, 2)}`;
  return point <= 0xffff ? `\\u${hex(point, 4)}` : `\\U${hex(point, 8)}`;
}

/** The byte or character at `index` as the message shows it, if there is one. */
function describeItem(object: PyValue | undefined, index: number, action: Action): string | undefined {
  if (object === undefined) throw typeError("UnicodeError 'object' attribute is not set");
  if (action === 'decode') {
    if (!(object instanceof PyBytes)) throw typeError("UnicodeError 'object' attribute must be a bytes");
    const byte = object.bytes[index];
    return byte === undefined ? undefined : `byte 0x${hex(byte, 2)}`;
  }
  const text = asStr(object);
  if (text === undefined) throw typeError("UnicodeError 'object' attribute must be a string");
  const point = typeof text === 'string' ? text.codePointAt(index) : text.points[index];
  return point === undefined ? undefined : `character '${escapeCharacter(point)}'`;
}

function describe(error: PyBaseException, action: Action): PyValue {
  if (error.fields?.object === undefined) return '';
  const reason = textOf(str(fieldOf(error, 'reason')));
  const codec = action === 'translate' ? '' : `'${textOf(str(fieldOf(error, 'encoding')))}' codec `;
  // Those conversions may have run code that changed the members.
  const start = boundOf(error, 'start');
  const end = boundOf(error, 'end');
  const item = describeItem(error.fields.object, start, action);
  const subject =
    item !== undefined && end === start + 1
      ? `${item} in position ${start}`
      : `${action === 'decode' ? 'bytes' : 'characters'} in position ${start}-${end - 1}`;
  return makeStr(`${codec}can't ${action} ${subject}: ${reason}`);
}

function convertArgument(name: string, value: PyValue, index: number, action: Action): PyValue {
  if (name === 'start' || name === 'end') return toSsize(value);
  if (name === 'object' && action === 'decode')
    return value instanceof PyBytes ? value : new PyBytes(toBuffer(value).slice());
  if (asStr(value) === undefined)
    throw typeError(`argument ${index + 1} must be str, not ${value === None ? 'None' : typeName(value)}`);
  return value;
}

function declareUnicodeError(type: PyType, action: Action): void {
  const names = ['encoding', 'object', 'start', 'end', 'reason'].slice(action === 'translate' ? 1 : 0);
  const builder = withFields(type, 'encoding', 'object', 'reason')
    .slot('__init__', (error, args, keywords) => {
      initException(error, args, keywords);
      if (args.length !== names.length)
        throw typeError(`function takes exactly ${names.length} arguments (${args.length} given)`);
      const values = names.map((name, i) => convertArgument(name, args[i]!, i, action));
      names.forEach((name, i) => setField(error, name, values[i]));
    })
    .slot('__str__', (error) => describe(error, action));
  for (const name of ['start', 'end']) {
    builder.member(
      name,
      (error) => boundOf(error, name),
      (error, value) => {
        if (value === undefined) throw typeError("can't delete numeric/char attribute");
        if (asInt(value) === undefined) throw typeError('an integer is required');
        setField(error, name, toSsize(value));
      },
    );
  }
}

declareUnicodeError(UnicodeEncodeErrorType, 'encode');
declareUnicodeError(UnicodeDecodeErrorType, 'decode');
declareUnicodeError(UnicodeTranslateErrorType, 'translate');
