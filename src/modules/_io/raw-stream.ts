// The stream beneath a buffer, as the buffer uses it. A plain FileIO is called directly, anything else through Python.
import { PyByteArray } from '../../builtins/text/bytearray.ts';
import {
  call,
  callMethod,
  findAttribute,
  getAttribute,
  isTrue,
  None,
  PyBytes,
  toBuffer,
  toSsize,
  typeError,
  type PyValue,
} from '../../objects/index.ts';
import { readAllPieces } from './base.ts';
import { callPatiently, ioError, memoryViewOf } from './common.ts';
import { fileIOType, PyFileIO } from './file-io.ts';

function checkCount(result: PyValue, most: number, method: string): number | undefined {
  if (result === None) return undefined;
  const count = toSsize(result);
  if (count < 0 || count > most)
    throw ioError(`raw ${method}() returned invalid length ${count} (should have been between 0 and ${most})`);
  return count;
}

function checkPosition(result: PyValue): number {
  const position = toSsize(result);
  if (position < 0) throw ioError(`Raw stream returned invalid position ${position}`);
  return position;
}

/** Reads and writes give `undefined` when they would block. */
export class RawStream {
  readonly file: PyFileIO | undefined;

  constructor(readonly object: PyValue) {
    this.file = object instanceof PyFileIO && object.pyType === fileIOType ? object : undefined;
  }

  get isClosed(): boolean {
    return this.file === undefined ? isTrue(getAttribute(this.object, 'closed')) : this.file.descriptor < 0;
  }

  readInto(into: Uint8Array): number | undefined {
    if (this.file !== undefined) return this.file.readInto(into);
    const array = new PyByteArray(new Uint8Array(into.length));
    const count = checkCount(callPatiently(this.object, 'readinto', memoryViewOf(array)), into.length, 'readinto');
    if (count !== undefined) into.set(toBuffer(array).subarray(0, count));
    return count;
  }

  readAll(): Uint8Array | undefined {
    if (this.file !== undefined) return this.file.readAll();
    const method = findAttribute(this.object, 'readall');
    if (method === undefined) return readAllPieces(this.object);
    const result = call(method);
    if (result !== None && !(result instanceof PyBytes)) throw typeError('readall() should return bytes');
    return result instanceof PyBytes ? result.bytes : undefined;
  }

  write(bytes: Uint8Array): number | undefined {
    if (this.file !== undefined) return this.file.write(bytes);
    return checkCount(
      callPatiently(this.object, 'write', memoryViewOf(new PyBytes(bytes.slice()))),
      bytes.length,
      'write',
    );
  }

  seek(offset: number, whence: number): number {
    return this.file?.seek(offset, whence) ?? checkPosition(callMethod(this.object, 'seek', offset, whence));
  }

  tell(): number {
    return this.file?.seek(0, 1) ?? checkPosition(callMethod(this.object, 'tell'));
  }
}
