/** Turns the bytes of a source file into text, honouring a byte order mark and a coding line (PEP 263). */

import { SourceError } from './source-error.ts';

export interface DecodeOptions {
  filename?: string;
  /** The encoding of source that declares none. */
  defaultEncoding?: string;
  /** Decodes with a named codec. It returns `undefined` for an unknown one, and throws if the bytes do not fit. */
  decode?: (bytes: Uint8Array, encoding: string) => string | undefined;
}

const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
const CHUNK_SIZE = 8192;

function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK_SIZE) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK_SIZE));
  return text;
}

function normaliseEncodingName(name: string): string {
  const spelling = name.toLowerCase().replaceAll('_', '-');
  if (/^utf-8(-|$)/.test(spelling)) return 'utf-8';
  return /^(latin-1|iso-8859-1|iso-latin-1)(-|$)/.test(spelling) ? 'iso-8859-1' : name;
}

/** The encoding that the first two lines declare, if any. */
export function findDeclaredEncoding(bytes: Uint8Array): string | undefined {
  const end = bytes.indexOf(10, bytes.indexOf(10) + 1);
  const name = CODING_LINE.exec(latin1(end < 0 ? bytes : bytes.subarray(0, end)))?.[1];
  return name === undefined ? undefined : normaliseEncodingName(name);
}

function fault(message: string): SourceError {
  return new SourceError('SyntaxError', message, 0, -1);
}

export function decodeSource(bytes: Uint8Array, options: DecodeOptions = {}): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff)) {
    throw new SourceError(
      'SyntaxError',
      'source code is encoded as UTF-16, which Python cannot read; save it as UTF-8',
      1,
    );
  }
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const body = hasMark ? bytes.subarray(3) : bytes;
  const declared = findDeclaredEncoding(body);
  if (hasMark && declared !== undefined && declared !== 'utf-8') throw fault(`encoding problem: ${declared} with BOM`);
  const encoding = declared ?? (hasMark ? undefined : options.defaultEncoding) ?? 'utf-8';
  if (encoding === 'utf-8') return decodeUtf8(body, hasMark || declared !== undefined, options.filename);
  if (encoding === 'iso-8859-1') return latin1(body);
  const text = options.decode?.(body, encoding);
  if (text === undefined) throw fault(`unknown encoding: ${encoding}`);
  return text;
}

function decodeUtf8(bytes: Uint8Array, isDeclared: boolean, filename: string | undefined): string {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const encoder = new TextEncoder();
  let offset = 0;
  let done = 0;
  // A replacement character marks a fault, unless the source really spells one out.
  for (let index = text.indexOf('\ufffd'); index >= 0; index = text.indexOf('\ufffd', index + 1)) {
    offset += encoder.encode(text.slice(done, index)).length;
    done = index;
    if (bytes[offset] === 0xef && bytes[offset + 1] === 0xbf && bytes[offset + 2] === 0xbd) continue;
    const lines = text.slice(0, index).split(/\r\n?|\n/);
    const lineno = lines.length;
    const before = lines[lineno - 1];
    const byte = bytes[offset].toString(16);
    const reason = bytes[offset] < 0xc2 || bytes[offset] > 0xf4 ? 'invalid start byte' : 'invalid continuation byte';
    const message = isDeclared
      ? `'utf-8' codec can't decode byte 0x${byte} in position ${offset}: ${reason}`
      : `Non-UTF-8 code starting with '\\x${byte}'${filename === undefined ? '' : ` in file ${filename}`} on line ${lineno}, ` +
        'but no encoding declared; see https://peps.python.org/pep-0263/ for details';
    const column = Array.from(before).length + 1;
    throw new SourceError(
      'SyntaxError',
      message,
      lineno,
      column,
      lineno,
      column,
      before + /^[^\r\n]*/.exec(text.slice(index))![0],
    );
  }
  return text;
}
