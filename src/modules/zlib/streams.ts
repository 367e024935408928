// Driving pako's zlib streams: feeding them, gathering their output, copying them and wording their errors.
import {
  Z_BUF_ERROR,
  Z_DATA_ERROR,
  Z_NEED_DICT,
  Z_OK,
  Z_STREAM_ERROR,
  zlibDeflate,
  zlibDeflateInit2,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateSetDictionary,
  ZStream,
  type Z_FlushMode,
  type Z_Strategy,
} from 'pako';
import { joinBytes } from '../../host/whole-files.ts';
import { errorOf, exceptionType, ExceptionType, tick, type PyBaseException } from '../../objects/index.ts';

export const ErrorType = exceptionType('zlib.error', ExceptionType);

const FIRST_PIECE = 16384;
const LARGEST_PIECE = 1 << 22;
const REASONS: Record<number, string> = {
  [Z_BUF_ERROR]: 'incomplete or truncated stream',
  [Z_STREAM_ERROR]: 'inconsistent stream state',
  [Z_DATA_ERROR]: 'invalid input data',
};

export function zlibError(status: number, activity: string, stream?: ZStream): PyBaseException {
  const reason = (status === Z_DATA_ERROR && stream?.msg) || REASONS[status];
  return errorOf(ErrorType, `Error ${status} while ${activity}${reason === undefined ? '' : `: ${reason}`}`);
}

export interface Outcome {
  output: Uint8Array;
  status: number;
  /** The input that was not consumed. */
  rest: Uint8Array;
}

/** Runs `step` until it stops filling the space that it is given, or has produced `limit` bytes. */
function pump(stream: ZStream, input: Uint8Array, limit: number, step: () => number): Outcome {
  Object.assign(stream, { input, next_in: 0, avail_in: input.length });
  const pieces: Uint8Array[] = [];
  let status: number;
  let total = 0;
  do {
    const size = Math.min(limit - total, Math.max(FIRST_PIECE, Math.min(total, LARGEST_PIECE)));
    Object.assign(stream, { output: new Uint8Array(size), next_out: 0, avail_out: size });
    status = step();
    pieces.push(stream.output.slice(0, stream.next_out));
    total += stream.next_out;
    tick(stream.next_out >> 2);
  } while (stream.avail_out === 0 && total < limit && (status === Z_OK || status === Z_BUF_ERROR));
  return { output: joinBytes(pieces), status, rest: input.slice(stream.next_in) };
}

/** A new stream, or `undefined` if zlib refuses the settings. */
export function startDeflating(
  level: number,
  method: number,
  windowBits: number,
  memoryLevel: number,
  strategy: number,
): ZStream | undefined {
  const stream = new ZStream();
  // The older hash gives the very bytes that zlib itself does.
  return zlibDeflateInit2(stream, level, method, windowBits, memoryLevel, strategy as Z_Strategy, true) === Z_OK
    ? stream
    : undefined;
}

export function startInflating(windowBits: number): ZStream | undefined {
  const stream = new ZStream();
  return zlibInflateInit2(stream, windowBits) === Z_OK ? stream : undefined;
}

export function deflate(stream: ZStream, input: Uint8Array, mode: number, activity: string): Outcome {
  const outcome = pump(stream, input, Infinity, () => zlibDeflate(stream, mode as Z_FlushMode));
  if (outcome.status === Z_STREAM_ERROR) throw zlibError(outcome.status, activity);
  return outcome;
}

export function setInflateDictionary(stream: ZStream, dictionary: Uint8Array): void {
  const status = zlibInflateSetDictionary(stream, dictionary);
  if (status !== Z_OK) throw zlibError(status, 'setting zdict');
}

export function inflate(stream: ZStream, input: Uint8Array, limit: number, dictionary?: Uint8Array): Outcome {
  return pump(stream, input, limit, () => {
    const status = zlibInflate(stream, 0);
    if (status !== Z_NEED_DICT || dictionary === undefined) return status;
    setInflateDictionary(stream, dictionary);
    return zlibInflate(stream, 0);
  });
}

/** pako has no `deflateCopy`, but its state is plain data. */
export function copyState<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value) as Value;
  const isArray = ArrayBuffer.isView(value) || Array.isArray(value);
  const copy = isArray ? (value as unknown as Uint8Array).slice() : Object.create(Object.getPrototypeOf(value));
  copies.set(value, copy);
  if (!isArray) for (const [name, part] of Object.entries(value)) copy[name] = copyState(part, copies);
  return copy as Value;
}
