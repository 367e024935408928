// StringIO: a text stream in memory. Its contents are a string for as long as it is only appended to and, if it holds
// surrogates, not read by position. After that they are an array of code points.
import {
  asStr,
  asText,
  builtinType,
  callMethod,
  instantiate,
  length,
  makeStr,
  makeTuple,
  None,
  overflowError,
  repr,
  strFromCodePoints,
  textOf,
  typeError,
  typeName,
  valueError,
  PyWideStr,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { PyIOBase, textBaseType } from './base.ts';
import { ioError, positionValue, toSize } from './common.ts';
import { findLineEnd, isLegalNewline, NewlineDecoder, type Newline } from './newlines.ts';
import { attributesToSave, restoreAttributes, restoredPosition, stateItems } from './pickling.ts';

const pointsOf = (text: PyStr): Uint32Array => (typeof text === 'string' ? new PyWideStr(text) : text).points;

class PyStringIO extends PyIOBase {
  isReady = false;
  isClosed = false;
  size = 0;
  position = 0;
  newline: Newline = undefined;
  decoder: NewlineDecoder | undefined = undefined;
  private text = '';
  private isWide = false;
  /** Zero from `size` on. */
  private points: Uint32Array | undefined = undefined;

  initialize(initial: PyValue, newline: PyValue): void {
    const ending = asText(newline);
    if (newline !== None && ending === undefined)
      throw typeError(`newline must be str or None, not ${typeName(newline)}`);
    if (!isLegalNewline(ending)) throw valueError(`illegal newline value: ${repr(newline)}`);
    if (initial !== None && asStr(initial) === undefined)
      throw typeError(`initial_value must be str or None, not ${typeName(initial)}`);
    this.newline = ending;
    this.decoder = ending ? undefined : new NewlineDecoder(undefined, ending === undefined);
    this.isReady = true;
    this.isClosed = false;
    this.clear();
    this.write(asStr(initial) ?? '');
    this.position = 0;
  }

  clear(): void {
    this.text = '';
    this.isWide = false;
    this.points = undefined;
    this.size = this.position = 0;
  }

  ready(): this {
    if (!this.isReady) throw valueError('I/O operation on uninitialized object');
    return this;
  }

  checked(): this {
    if (this.ready().isClosed) throw valueError('I/O operation on closed file');
    return this;
  }

  contents(): PyStr {
    if (this.points !== undefined) return strFromCodePoints(this.points.subarray(0, this.size));
    return this.isWide ? makeStr(this.text) : this.text;
  }

  read(size: number): PyStr {
    const start = this.checked().position;
    if (start >= this.size) return '';
    const end = (this.position = size < 0 ? this.size : Math.min(this.size, start + size));
    return this.isIndexable ? this.text.slice(start, end) : strFromCodePoints(this.asPoints(0).subarray(start, end));
  }

  readLine(limit: number): PyStr {
    const start = this.checked().position;
    if (start >= this.size) return '';
    const end = this.isIndexable ? findLineEnd(this.text, start, this.newline) : this.findEndInPoints(start);
    return this.read(Math.min(limit < 0 ? Infinity : limit, (end < 0 ? this.size : end) - start));
  }

  write(text: PyStr): void {
    if (this.decoder !== undefined) text = makeStr(this.decoder.process(textOf(text), true));
    else if (this.newline !== '\n') text = makeStr(textOf(text).replaceAll('\n', this.newline!));
    this.store(text);
  }

  /** Writes with no translation. */
  store(text: PyStr): void {
    const count = typeof text === 'string' ? text.length : text.points.length;
    if (count === 0) return;
    if (this.position + count >= 2 ** 63) throw overflowError('new position too large');
    // A lone low surrogate could join a lone high one before it into one character.
    if (
      this.points === undefined &&
      this.position === this.size &&
      (typeof text === 'string' || (!/\p{Cs}/u.test(text.text) && text.isPlain))
    ) {
      this.text += textOf(text);
      if (typeof text !== 'string') this.isWide = true;
    } else {
      this.asPoints(this.position + count).set(pointsOf(text), this.position);
    }
    this.position += count;
    if (this.position > this.size) this.size = this.position;
  }

  truncate(size: number): void {
    if (size >= this.size) return;
    if (size === 0) [this.text, this.isWide, this.points] = ['', false, undefined];
    else if (this.isIndexable) this.text = this.text.slice(0, size);
    else this.asPoints(0).fill(0, size, this.size);
    this.size = size;
  }

  private get isIndexable(): boolean {
    return this.points === undefined && !this.isWide;
  }

  private asPoints(capacity: number): Uint32Array {
    if (this.points === undefined) [this.points, this.text] = [pointsOf(this.text), ''];
    if (capacity <= this.points.length) return this.points;
    const grown = new Uint32Array(Math.max(capacity, this.points.length * 2));
    grown.set(this.points);
    return (this.points = grown);
  }

  private findEndInPoints(start: number): number {
    const points = this.asPoints(0);
    const newline = this.newline ?? '\n';
    for (let i = start; i < this.size; i++) {
      if (points[i] === 10 && (newline === '\n' || newline === '')) return i + 1;
      if (points[i] !== 13 || newline === '\n') continue;
      if (newline !== '\r' && points[i + 1] === 10) return i + 2;
      if (newline !== '\r\n') return i + 1;
    }
    return -1;
  }
}

function nextLine(stream: PyStringIO): PyValue | undefined {
  const line = stream.checked().pyType.isHeap ? callMethod(stream, 'readline') : stream.readLine(-1);
  const text = asText(line);
  if (text === undefined) throw ioError(`readline() should have returned a str object, not '${typeName(line)}'`);
  return text === '' ? undefined : line;
}

function seek(stream: PyStringIO, offset: number, whence: number): PyValue {
  stream.checked();
  if (whence < 0 || whence > 2) throw valueError(`Invalid whence (${whence}, should be 0, 1 or 2)`);
  if (whence === 0 && offset < 0) throw valueError(`Negative seek position ${offset}`);
  if (whence !== 0 && offset !== 0) throw ioError("Can't do nonzero cur-relative seeks");
  if (whence !== 1) stream.position = whence === 0 ? offset : stream.size;
  return positionValue(stream.position);
}

function setState(stream: PyStringIO, state: PyValue): PyValue {
  if (stream.isClosed) stream.checked();
  const [contents, newline, position, attributes] = stateItems(stream, state, 4) as [
    PyValue,
    PyValue,
    PyValue,
    PyValue,
  ];
  stream.initialize(contents, newline);
  // The saved text was translated when it was first written.
  stream.clear();
  stream.store(asStr(contents) ?? '');
  stream.position = restoredPosition(position, 'third');
  restoreAttributes(stream, attributes, 'fourth');
  return None;
}

const isOpen = (stream: PyStringIO): boolean => stream.checked().isReady;

export const stringIOType = builtinType('_io.StringIO', PyStringIO, 'A text stream in memory.', textBaseType)
  .subclassable()
  .allocate((type) => instantiate(type, PyStringIO))
  .init("StringIO(initial_value='', newline='\\n')", (stream, initial, newline) => stream.initialize(initial, newline))
  .slot('__next__', nextLine)
  .getter('closed', (stream) => stream.ready().isClosed)
  .getter('line_buffering', (stream) => !isOpen(stream))
  .getter('newlines', (stream) => stream.checked().decoder?.newlines ?? None)
  .method('readable()', 'Whether the stream can be read, as it always can.', isOpen)
  .method('writable()', 'Whether the stream can be written, as it always can.', isOpen)
  .method('seekable()', 'Whether the position can be moved, as it always can.', isOpen)
  .method('close()', 'Discard the contents.', (stream) => {
    stream.isClosed = true;
    stream.clear();
    return None;
  })
  .method('getvalue()', 'All the contents.', (stream) => stream.checked().contents())
  .method('tell()', 'The current position.', (stream) => positionValue(stream.checked().position))
  .method('seek(pos: ssize, whence: int = 0, /)', 'Move the position, and give the new one.', seek)
  .method('read(size=-1, /)', 'Read at most size characters.', (stream, size) => stream.read(toSize(size)))
  .method('readline(size=-1, /)', 'Read one line.', (stream, size) => stream.readLine(toSize(size)))
  .method('write(s, /)', 'Write text, and give its length.', (stream, value) => {
    const text = asStr(value);
    if (text === undefined) throw typeError(`string argument expected, got '${typeName(value)}'`);
    stream.checked().write(text);
    return length(text);
  })
  .method('truncate(pos=None, /)', 'Cut the contents to a size.', (stream, value) => {
    const size = value === None ? stream.position : toSize(value);
    stream.checked();
    if (size < 0) throw valueError(`Negative size value ${size}`);
    stream.truncate(size);
    return positionValue(size);
  })
  .method('__getstate__()', 'The contents, the newline, the position and the attributes.', (stream) =>
    makeTuple([
      stream.checked().contents(),
      stream.newline ?? None,
      positionValue(stream.position),
      attributesToSave(stream),
    ]),
  )
  .method('__setstate__(state, /)', 'Restore what __getstate__ gave.', setState).type;
