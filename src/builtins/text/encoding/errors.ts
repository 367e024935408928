// The handlers that codecs call on what they cannot convert, and their registry.
import {
  asStr,
  builtinFunction,
  callMethod,
  getAttribute,
  importModule,
  interpreterLocal,
  lookupError,
  PyBaseException,
  PyBytes,
  PyTuple,
  textOf,
  toSsize,
  typeError,
  typeName,
  UnicodeDecodeErrorType,
  UnicodeEncodeErrorType,
  UnicodeTranslateErrorType,
  hasType,
  type PyValue,
} from '../../../objects/index.ts';
import { characterOf, escapePoint, isSurrogate, pointsOf } from '../str/characters.ts';
import type { Units } from '../units.ts';
import { ByteWriter, TextWriter } from '../writers.ts';

type Action = 'encode' | 'decode' | 'translate';

/** What a Unicode error says, with its bounds brought within its object. */
interface Fault {
  error: PyBaseException;
  action: Action;
  units: Units;
  start: number;
  end: number;
}

function actionOf(error: PyValue): Action | undefined {
  if (hasType(error, UnicodeEncodeErrorType)) return 'encode';
  if (hasType(error, UnicodeDecodeErrorType)) return 'decode';
  return hasType(error, UnicodeTranslateErrorType) ? 'translate' : undefined;
}

export function objectOf(error: PyBaseException, action: Action): Units {
  const object = error.fields?.object;
  if (object === undefined) throw typeError("UnicodeError 'object' attribute is not set");
  if (action === 'decode' && object instanceof PyBytes) return object.bytes;
  if (action !== 'decode' && asStr(object) !== undefined) return cachedPoints(error, object);
  throw typeError(`UnicodeError 'object' attribute must be a ${action === 'decode' ? 'bytes' : 'string'}`);
}

const knownPoints = new WeakMap<PyBaseException, [PyValue, Uint32Array]>();

/** One error serves for every fault in a string, so its code points are worked out once. */
function cachedPoints(error: PyBaseException, object: PyValue): Uint32Array {
  if (knownPoints.get(error)?.[0] !== object) knownPoints.set(error, [object, pointsOf(asStr(object)!)]);
  return knownPoints.get(error)![1];
}

function faultOf(given: PyValue, actions: readonly Action[]): Fault {
  const action = actionOf(given);
  if (action === undefined || !actions.includes(action))
    throw typeError(`don't know how to handle ${typeName(given)} in error callback`);
  const error = given as PyBaseException;
  const units = objectOf(error, action);
  const start = Math.max(0, Math.min(toSsize(error.fields!.start ?? 0), units.length - 1));
  const end = Math.min(Math.max(1, toSsize(error.fields!.end ?? 0)), units.length);
  return { error, action, units, start, end };
}

function replaceEach({ units, start, end }: Fault, describe: (unit: number) => string): PyValue[] {
  let text = '';
  for (let i = start; i < end; i++) text += describe(units[i]!);
  return [text, Math.max(start, end)];
}

function nameEscape(point: number): string {
  const name = textOf(asStr(callMethod(importModule('unicodedata'), 'name', characterOf(point), ''))!);
  return name === '' ? escapePoint(point) : `\\N{${name}}`;
}

function escapeSurrogates({ error, action, units, start, end }: Fault): PyValue[] {
  if (action === 'encode') {
    const points = units.slice(start, end);
    if (points.some((point) => point < 0xdc80 || point > 0xdcff)) throw error;
    return [new PyBytes(Uint8Array.from(points)), end];
  }
  const writer = new TextWriter();
  for (let i = start; i < end && i < start + 4 && units[i]! >= 128; i++) writer.push(0xdc00 + units[i]!);
  if (writer.length === 0) throw error;
  return [writer.finish(), start + writer.length];
}

function passSurrogates({ error, action, units, start, end }: Fault): PyValue[] {
  const encoding = textOf(asStr(getAttribute(error, 'encoding')) ?? '').replace('cp65001', 'utf-8');
  const [, bits, order] = /^utf[-_]?(8$|16|32)(?:[-_]?([bl])e)?$/.exec(encoding.toLowerCase()) ?? [];
  if (bits === undefined) throw error;
  const size = bits === '8' ? 3 : Number(bits) / 8;
  const shiftOf = (index: number): number => 8 * (order === 'b' ? size - 1 - index : index);
  if (action === 'encode') {
    const writer = new ByteWriter();
    for (const point of units.subarray(start, end)) {
      if (!isSurrogate(point)) throw error;
      if (size === 3) writer.write(Uint8Array.of(0xed, 0x80 | ((point >> 6) & 63), 0x80 | (point & 63)));
      else for (let i = 0; i < size; i++) writer.push(point >> shiftOf(i));
    }
    return [new PyBytes(writer.finish()), end];
  }
  const bytes = [...units.subarray(start, start + size)];
  let point = 0;
  if (size !== 3) point = bytes.reduce((sum, byte, i) => sum | (byte << shiftOf(i)), 0);
  else if (bytes[0] === 0xed && bytes[1]! >> 6 === 2 && bytes[2]! >> 6 === 2)
    point = 0xd000 | ((bytes[1]! & 63) << 6) | (bytes[2]! & 63);
  if (bytes.length < size || !isSurrogate(point)) throw error;
  return [characterOf(point), start + size];
}

function replaceWithMark({ action, start, end }: Fault): PyValue[] {
  if (action === 'decode') return ['\ufffd', end];
  return [(action === 'encode' ? '?' : '\ufffd').repeat(Math.max(0, end - start)), end];
}

const ALL: readonly Action[] = ['encode', 'decode', 'translate'];

export const standardHandlers: Record<string, [readonly Action[], (fault: Fault) => PyValue[]] | undefined> = {
  strict: undefined,
  ignore: [ALL, ({ end }) => ['', end]],
  replace: [ALL, replaceWithMark],
  xmlcharrefreplace: [['encode'], (fault) => replaceEach(fault, (point) => `&#${point};`)],
  backslashreplace: [ALL, (fault) => replaceEach(fault, escapePoint)],
  namereplace: [['encode'], (fault) => replaceEach(fault, nameEscape)],
  surrogateescape: [['encode', 'decode'], escapeSurrogates],
  surrogatepass: [['encode', 'decode'], passSurrogates],
};

function handlerFunction(name: string): PyValue {
  const handler = standardHandlers[name];
  const title = name.startsWith('surrogate') ? name : `${name}_errors`;
  return builtinFunction(`${title}(exc, /)` as 'handler(exc, /)', `The '${name}' error handler.`, (error) => {
    if (handler !== undefined) return new PyTuple(handler[1](faultOf(error, handler[0])));
    throw error instanceof PyBaseException ? error : typeError('codec must pass exception instance');
  });
}

export const errorHandlers = interpreterLocal(
  () => new Map(Object.keys(standardHandlers).map((name) => [name, handlerFunction(name)])),
);

export function lookUpErrorHandler(name: string): PyValue {
  const handler = errorHandlers().get(name);
  if (handler === undefined) throw lookupError(`unknown error handler name '${name}'`);
  return handler;
}
