// `open`, which stacks a buffer and a text layer on a file as its mode asks.
import {
  isIndex,
  RuntimeWarningType,
  setAttribute,
  valueError,
  warn,
  asFloat,
  type PyValue,
} from '../../objects/index.ts';
import { fileSystemPath } from '../posix/paths.ts';
import { PyBufferedRandom, PyBufferedReader, PyBufferedWriter } from './buffered-types.ts';
import type { PyBuffered } from './buffered.ts';
import type { Codec } from './coders.ts';
import { DEFAULT_BUFFER_SIZE, unsupported } from './common.ts';
import { PyFileIO } from './file-io.ts';
import type { Newline } from './newlines.ts';
import { PyTextStream } from './text-stream.ts';
import { checkNewline, chooseCodec } from './text-wrapper.ts';

export const OPEN_SIGNATURE =
  "open(file, mode: text = 'r', buffering: int = -1, encoding: text? = None, errors: text? = None, newline: text? = None, closefd: truth = True, opener=None)";

export function bufferFile(file: PyFileIO, size = DEFAULT_BUFFER_SIZE): PyBuffered {
  const { isReadable, isWritable } = file;
  if (isReadable && isWritable && !file.isSeekable) throw unsupported('File or stream is not seekable.');
  const Layout = !isWritable ? PyBufferedReader : isReadable ? PyBufferedRandom : PyBufferedWriter;
  return new Layout().attach(file, size, isWritable);
}

export function wrapAsText(
  file: PyFileIO,
  buffer: PyValue,
  mode: string,
  codec: Codec,
  newline: Newline,
): PyTextStream {
  const { isReadable, isWritable, isSeekable } = file;
  const stream = new PyTextStream().configure(buffer, codec, newline, {
    isReadable,
    isWritable,
    isSeekable,
    hasRead1: buffer !== file,
  });
  setAttribute(stream, 'mode', mode);
  return stream;
}

function checkMode(mode: string): void {
  if (mode.includes('\0')) throw valueError('embedded null character');
  if (/[^rwxatb+]|(.).*\1/.test(mode)) throw valueError(`invalid mode: '${mode}'`);
  if (mode.includes('t') && mode.includes('b')) throw valueError("can't have text and binary mode at once");
  if (/[rwxa].*[rwxa]/.test(mode)) throw valueError('must have exactly one of create/read/write/append mode');
}

export function open(
  name: PyValue,
  mode: string,
  buffering: number,
  encoding: string | undefined,
  errors: string | undefined,
  newline: Newline,
  closesDescriptor: boolean,
  opener: PyValue,
): PyValue {
  const target = isIndex(name) || asFloat(name) !== undefined ? name : fileSystemPath(name);
  checkMode(mode);
  const isBinary = mode.includes('b');
  if (isBinary) {
    const extra =
      encoding !== undefined
        ? 'an encoding'
        : errors !== undefined
          ? 'an errors'
          : newline !== undefined
            ? 'a newline'
            : undefined;
    if (extra !== undefined) throw valueError(`binary mode doesn't take ${extra} argument`);
    if (buffering === 1)
      warn(
        RuntimeWarningType,
        "line buffering (buffering=1) isn't supported in binary mode, the default buffer size will be used",
      );
  }
  const file = new PyFileIO();
  file.initialize(target, mode.replace('t', ''), closesDescriptor, opener);
  try {
    if (buffering === 0) {
      if (!isBinary) throw valueError("can't have unbuffered text I/O");
      return file;
    }
    const buffer = bufferFile(file, buffering > 1 ? buffering : DEFAULT_BUFFER_SIZE);
    if (isBinary) return buffer;
    checkNewline(newline);
    const stream = wrapAsText(file, buffer, mode, chooseCodec(encoding, errors), newline);
    stream.isLineBuffered = buffering === 1 || (buffering < 0 && file.isTerminal());
    return stream;
  } catch (thrown) {
    file.closeDescriptor();
    throw thrown;
  }
}
