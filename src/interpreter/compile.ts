// From source to a code object, with the front end's faults as Python exceptions.
import { digitLimit } from '../builtins/numbers/int-convert.ts';
import { decodeBytes } from '../builtins/text/codecs.ts';
import { findStatus, hasSameBytes, readFile } from '../host/whole-files.ts';
import { warnAt } from '../modules/_warnings/issue.ts';
import { characterNamed } from '../modules/character-names.ts';
import { libraryPath, settings } from '../modules/sys/settings.ts';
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
  state,
  str,
  SyntaxErrorType,
  SyntaxWarningType,
  textOf,
  UnicodeErrorType,
  type PyBaseException,
  type PyCode,
} from '../objects/index.ts';
import { compileTree, deserializeCode, serializeCode } from '../runtime/index.ts';
import { analyseScopes } from '../scope/analyse.ts';
import type { Root } from '../syntax/ast.ts';
import { decodeSource } from '../syntax/decode.ts';
import { parse, type ParseOptions } from '../syntax/parse.ts';
import { SourceError, type WarningHandler } from '../syntax/source-error.ts';

export type Mode = ParseOptions['mode'];
export type Source = string | Uint8Array;

/** What a compiled module is kept under. */
export interface ModuleSource {
  /** Where the source is said to come from. A program can claim any path. */
  path: string;
  bytes: Uint8Array;
  /** Tells apart the ways in which the same bytes can be compiled. */
  variant: string;
}

/** Keeps compiled modules between runs. */
export interface CodeCache {
  /** The code of a library module, found without reading its source. */
  loadBuilt?(path: string, filename: string, reparse: () => PyCode): PyCode | undefined;
  load(source: ModuleSource): string | undefined;
  /** `serialize` may be kept and called later: unless `isWhole`, it gives only the functions that have run by then. */
  store(source: ModuleSource, serialize: (isWhole: boolean) => string): void;
}

export const compilerState = interpreterLocal(() => ({ cache: undefined as CodeCache | undefined, warningCount: 0 }));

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
    compilerState().warningCount++;
    attempt(
      () => warnAt(makeStr(message), SyntaxWarningType, { filename: makeStr(filename), line }),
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

export function compileThroughCache(
  source: ModuleSource,
  filename: string,
  compile = (): PyCode => compileSource(source.bytes, filename, 'exec'),
): PyCode {
  const compiler = compilerState();
  const { cache, warningCount } = compiler;
  if (cache === undefined || settings().optimize > 0) return compile();
  const store = (): void => cache.store(source, (isWhole) => serializeCode(code, isWhole));
  const cached = cache.load(source);
  // An entry that lacks a function is stored again, with it.
  const code = cached === undefined ? compile() : deserializeCode(cached, filename, () => (store(), compile()));
  // A module that warns is compiled each time, so that it warns each time.
  if (cached === undefined && compiler.warningCount === warningCount) store();
  return code;
}

function loadBuilt(path: string, filename: string): PyCode | undefined {
  const reparse = (): PyCode => compileSource(readFile(state.interpreter.host, path), filename, 'exec');
  return settings().optimize > 0 ? undefined : compilerState().cache?.loadBuilt?.(path, filename, reparse);
}

/** The code of a module's file. Throws a HostError if it cannot be read. */
export function compileFile(path: string, filename = path): PyCode {
  return (
    loadBuilt(path, filename) ??
    compileThroughCache({ path, bytes: readFile(state.interpreter.host, path), variant: '' }, filename)
  );
}

function isLibraryFile(source: Uint8Array, path: string): boolean {
  const { host } = state.interpreter;
  if (!path.startsWith(libraryPath()) || findStatus(host, path)?.size !== source.length) return false;
  return hasSameBytes(readFile(host, path), source);
}

/** The code of source that an importer has read from `path`, and may have changed. */
export function compileModule(source: Uint8Array, path: string): PyCode {
  return (
    (isLibraryFile(source, path) ? loadBuilt(path, path) : undefined) ??
    compileThroughCache({ path, bytes: source, variant: '' }, path)
  );
}
