// From source to a code object, with the front end's faults as Python exceptions.
import { digitLimit } from '../builtins/numbers/int-convert.ts';
import { decodeBytes } from '../builtins/text/codecs.ts';
import { warnAt } from '../modules/_warnings/issue.ts';
import { characterNamed } from '../modules/character-names.ts';
import { settings } from '../modules/sys/settings.ts';
import {
  attempt,
  errorOf,
  exceptionTypes,
  interpreterLocal,
  LookupErrorType,
  makeStr,
  makeTuple,
  None,
  raised,
  setAttribute,
  str,
  SyntaxErrorType,
  SyntaxWarningType,
  textOf,
  UnicodeErrorType,
  type PyBaseException,
  type PyCode,
} from '../objects/index.ts';
import { compileTree } from '../runtime/index.ts';
import { analyseScopes } from '../scope/analyse.ts';
import type { Root } from '../syntax/ast.ts';
import { decodeSource } from '../syntax/decode.ts';
import { parse, type ParseOptions } from '../syntax/parse.ts';
import { SourceError, type WarningHandler } from '../syntax/source-error.ts';

export type Mode = ParseOptions['mode'];
export type Source = string | Uint8Array;

export type SourceWarning = readonly [message: string, line: number];

/** The warnings of the compilation that is being recorded for a cache, if any. */
export const recording = interpreterLocal(() => ({
  warnings: undefined as SourceWarning[] | undefined,
  isSilent: false,
}));

/** For compiling a source again, after it has been warned of. */
export function withoutWarnings<Result>(action: () => Result): Result {
  const current = recording();
  const before = current.isSilent;
  current.isSilent = true;
  try {
    return action();
  } finally {
    current.isSilent = before;
  }
}

export function issueWarning([message, line]: SourceWarning, filename: string): void {
  warnAt(makeStr(message), SyntaxWarningType, { filename: makeStr(filename), line });
}

function toException(fault: SourceError, filename: string, source: Source | undefined): PyBaseException {
  const type = exceptionTypes.get(fault.kind) ?? SyntaxErrorType;
  if (!type.isSubtypeOf(SyntaxErrorType) || (fault.lineno === 0 && fault.offset === null))
    return errorOf(type, fault.message);
  // CPython reads the line of a fault found after parsing from the file, so only a file's has one.
  const line =
    source instanceof Uint8Array && filename[0] !== '<'
      ? new TextDecoder().decode(source).split(/\r\n?|\n/)[fault.lineno - 1]
      : undefined;
  const text = fault.text ?? (line === undefined ? null : `${line}\n`);
  const place = [
    makeStr(filename),
    fault.lineno,
    fault.offset,
    text === null ? null : makeStr(text),
    fault.endLineno,
    fault.endOffset,
  ];
  const error = raised(type, makeStr(fault.message), makeTuple(place.map((part) => part ?? None)));
  if (fault.metadata !== null)
    setAttribute(error, '_metadata', makeTuple([fault.metadata[0], fault.metadata[1], makeStr(fault.metadata[2])]));
  return error;
}

function reportingFaults<Result>(
  filename: string,
  source: Source | undefined,
  action: (warn: WarningHandler) => Result,
): Result {
  const warn: WarningHandler = (message, line, asError) => {
    if (recording().isSilent) return;
    recording().warnings?.push([message, line]);
    attempt(
      () => issueWarning([message, line], filename),
      SyntaxWarningType,
      () => {
        throw asError;
      },
    );
  };
  try {
    return action(warn);
  } catch (thrown) {
    throw thrown instanceof SourceError ? toException(thrown, filename, source) : thrown;
  }
}

function decodeWithCodec(bytes: Uint8Array, encoding: string): string | undefined {
  const decode = (): string | undefined =>
    attempt(() => textOf(decodeBytes(bytes, encoding, 'strict')), LookupErrorType);
  return attempt(decode, UnicodeErrorType, (error) => {
    throw new SourceError('SyntaxError', textOf(str(error)), 0, -1);
  });
}

export function parseSource(
  source: Source,
  filename: string,
  mode: Mode,
  flags: number,
  featureVersion?: number,
): Root {
  return reportingFaults(filename, source, (warn) => {
    const text = typeof source === 'string' ? source : decodeSource(source, { filename, decode: decodeWithCodec });
    return parse(text, {
      mode,
      filename,
      flags,
      featureVersion,
      maxIntegerDigits: digitLimit().digits,
      warn,
      lookupCharacterName: characterNamed,
    });
  });
}

export function compileRoot(
  root: Root,
  filename: string,
  mode: Mode,
  flags: number,
  optimize: number,
  source?: Source,
): PyCode {
  const scopes = reportingFaults(filename, source, (warn) => analyseScopes(root, { flags, warn }));
  return compileTree(root, scopes, { filename, mode: mode === 'func_type' ? 'eval' : mode, optimize, flags });
}

export function compileSource(
  source: Source,
  filename: string,
  mode: Mode,
  flags = 0,
  optimize = settings().optimize,
): PyCode {
  return compileRoot(parseSource(source, filename, mode, flags), filename, mode, flags, optimize, source);
}
