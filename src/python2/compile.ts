// From source to a code object: Python 2's, or that of a library module in Python 3's syntax.
import { textOfUnits, bytesOfText } from '../builtins/text/units.ts';
import { readFile } from '../host/whole-files.ts';
import { compileThroughCache } from '../interpreter/code-cache.ts';
import { characterNamed } from '../modules/character-names.ts';
import { libraryPath, settings } from '../modules/sys/settings.ts';
import {
  asText,
  attempt,
  errorOf,
  exceptionTypes,
  LookupErrorType,
  makeTuple,
  None,
  raised,
  state,
  SyntaxErrorType,
  UnicodeErrorType,
  type PyBaseException,
  type PyCode,
} from '../objects/index.ts';
import { compileTree } from '../runtime/index.ts';
import { analyseScopes } from '../scope/analyse.ts';
import type { Root } from '../syntax/ast.ts';
import { findDeclaredEncoding } from '../syntax/decode.ts';
import { PYTHON2_FLAG } from '../syntax/flags.ts';
import { parse } from '../syntax/parse.ts';
import { SourceError } from '../syntax/source-error.ts';
import { adapt } from './syntax/adapt.ts';
import { lower } from './syntax/lower.ts';
import { parsePython2, type Parsed } from './syntax/parse.ts';
import { bytesFromHost, decode, toStr } from './types/codecs.ts';

export type Mode = 'exec' | 'eval' | 'single';

export interface Source {
  /** One character for each byte. */
  bytes: string;
  /** How a unicode literal is read when the source declares no encoding. A file must then be ASCII. */
  encoding: 'ascii' | 'latin-1' | 'utf-8';
}

export const sourceFromText = (text: string): Source => ({ bytes: bytesFromHost(text), encoding: 'utf-8' });

/** The dialect's own modules, and those that it takes from 2.7's library. */
export const ownLibraryPath = (): string => `${settings().home}/python2`;
export const legacyLibraryPath = (): string => `${settings().home}/lib2`;

/** CPython 3.14's compiler of regular expressions needs its own `bytes` and built-ins. */
export const isKeptIntact = (path: string): boolean => path.startsWith(`${libraryPath()}/re/`);
export const hasModernSyntax = (path: string): boolean =>
  path.startsWith(`${libraryPath()}/`) || path.startsWith(`${ownLibraryPath()}/`);
export const isLibraryFile = (path: string): boolean =>
  hasModernSyntax(path) || path.startsWith(`${legacyLibraryPath()}/`);

function toException(fault: SourceError, filename: string, source: string): PyBaseException {
  const type = exceptionTypes.get(fault.kind) ?? SyntaxErrorType;
  if (!type.isSubtypeOf(SyntaxErrorType) || fault.lineno === 0) return errorOf(type, fault.message);
  const line = filename[0] === '<' ? undefined : source.split(/\r\n?|\n/)[fault.lineno - 1];
  const place = [
    filename,
    fault.lineno,
    fault.text === null ? None : (fault.offset ?? None),
    fault.text ?? (line === undefined ? None : `${line}\n`),
  ];
  return raised(type, fault.message, makeTuple(place));
}

function reportingFaults<Result>(filename: string, source: string, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw thrown instanceof SourceError ? toException(thrown, filename, source) : thrown;
  }
}

function checkAscii(bytes: string, filename: string): void {
  const at = bytes.search(/[\x80-\xff]/);
  if (at < 0) return;
  const line = bytes.slice(0, at).split('\n').length;
  const subject = `Non-ASCII character '\\x${bytes.charCodeAt(at).toString(16)}' in file ${filename} on line ${line}`;
  const message = `${subject}, but no encoding declared; see http://python.org/dev/peps/pep-0263/ for details`;
  throw raised(SyntaxErrorType, message, makeTuple([filename, line, None, None]));
}

export function parseSource(source: Source, filename: string, mode: Mode, flags: number): Parsed {
  const bytes = source.bytes.replace(/^\xef\xbb\xbf/, '');
  const declared =
    source.encoding === 'utf-8' || bytes !== source.bytes
      ? 'utf-8'
      : findDeclaredEncoding(bytesOfText(/^.*\n?.*/.exec(bytes)![0]));
  const encoding = declared ?? source.encoding;
  if (encoding === 'ascii') checkAscii(bytes, filename);
  const refuse = (error: PyBaseException): never => {
    throw new SourceError('SyntaxError', `(unicode error) ${toStr(error)}`);
  };
  const decodeLiteral = (literal: string): string =>
    /[\x80-\xff]/.test(literal)
      ? attempt(
          () => attempt(() => asText(decode(literal, encoding))!, UnicodeErrorType, refuse),
          LookupErrorType,
          refuse,
        )
      : literal;
  return reportingFaults(filename, bytes, () =>
    parsePython2(bytes, { mode, filename, flags, decode: decodeLiteral, lookupCharacterName: characterNamed }),
  );
}

export function compileParsed({ root, futureFlags }: Parsed, filename: string, mode: Mode, source = ''): PyCode {
  const flags = PYTHON2_FLAG;
  const scopes = reportingFaults(filename, source, () => analyseScopes(lower(root, futureFlags), { flags }));
  return compileTree(
    root,
    { ...scopes, futureFlags: futureFlags | flags },
    { filename, mode, optimize: settings().optimize, flags },
  );
}

export function compileSource(source: Source, filename: string, mode: Mode, flags = 0): PyCode {
  return compileParsed(parseSource(source, filename, mode, flags), filename, mode, source.bytes);
}

export const compileFileContents = (bytes: Uint8Array, filename: string): PyCode =>
  compileSource({ bytes: textOfUnits(bytes), encoding: 'ascii' }, filename, 'exec');

function compileModern(bytes: Uint8Array, path: string): PyCode {
  const filename = bytesFromHost(path);
  const root: Root = adapt(parse(new TextDecoder().decode(bytes), { mode: 'exec' }), isKeptIntact(path));
  return compileTree(root, analyseScopes(root), { filename, mode: 'exec', optimize: settings().optimize, flags: 0 });
}

/** The code of a module's file. Throws a HostError if it cannot be read. */
export function compileModuleFile(path: string): PyCode {
  const bytes = readFile(state.interpreter.host, path);
  const filename = bytesFromHost(path);
  const compile = (): PyCode =>
    hasModernSyntax(path) ? compileModern(bytes, path) : compileFileContents(bytes, filename);
  return compileThroughCache(
    { path, bytes, variant: hasModernSyntax(path) ? 'library' : 'python2' },
    filename,
    compile,
  );
}
