// Compiling through caches: modules and scripts, and the text that programs hand to `exec` and its like.
import { digitLimit } from '../builtins/numbers/int-convert.ts';
import { findStatus, hasSameBytes, readFile } from '../host/whole-files.ts';
import { libraryPath, settings } from '../modules/sys/settings.ts';
import {
  asText,
  attempt,
  interpreterLocal,
  peekFrame,
  PyCode,
  state,
  SyntaxWarningType,
  Unscanned,
} from '../objects/index.ts';
import { deserializeCode, type StoredCode } from '../runtime/index.ts';
import {
  compileSource,
  issueWarning,
  recording,
  withoutWarnings,
  type Mode,
  type Source,
  type SourceWarning,
} from './compile.ts';

/** What compiled code is kept under. */
export interface ModuleSource {
  /** Where the source is said to come from. A program can claim any path. */
  path: string;
  /** A cache may keep them, so they must not be a bytearray's, which the program could go on to change. */
  bytes: Uint8Array;
  /** Tells apart the ways in which the same bytes can be compiled. */
  variant: string;
}

export interface CachedCode {
  stored: StoredCode;
  /** What compiling it warned of. */
  warnings: readonly SourceWarning[];
}

/** Keeps compiled code between runs, or between interpreters. */
export interface CodeCache {
  /** The code of a library module, found without reading its source. */
  loadBuilt?(path: string, filename: string, reparse: () => PyCode): PyCode | undefined;
  load(source: ModuleSource): CachedCode | undefined;
  /** The cache may keep `code`, and look later at which of its functions have run. */
  store(source: ModuleSource, code: PyCode, warnings: readonly SourceWarning[]): void;
  /** Is shown code that it has given, in case that goes on to get forms that it lacks. */
  follow?(source: ModuleSource, code: PyCode, warnings: readonly SourceWarning[]): void;
  /** Whether it also takes code that no file holds. */
  readonly keepsTexts?: boolean;
}

export const compilerState = interpreterLocal(() => ({
  cache: undefined as CodeCache | undefined,
  /** The code of the texts that were compiled last, oldest first. */
  recentTexts: new RecentTexts(),
  storedTexts: 0,
}));

class RecentTexts extends Unscanned {
  readonly codes = new Map<string, PyCode>();
}

function recorded(compile: () => PyCode, warnings: SourceWarning[]): PyCode {
  const current = recording();
  const outer = current.warnings;
  current.warnings = warnings;
  try {
    return compile();
  } finally {
    current.warnings = outer;
    outer?.push(...warnings);
  }
}

/** Repeats what compiling would have warned of. False says that a filter has made one of them an error. */
function replay(warnings: readonly SourceWarning[], filename: string): boolean {
  recording().warnings?.push(...warnings);
  return warnings.every((warning) => attempt(() => (issueWarning(warning, filename), true), SyntaxWarningType));
}

export function compileThroughCache(
  source: ModuleSource,
  filename: string,
  compile = (): PyCode => compileSource(source.bytes, filename, 'exec'),
): PyCode {
  const { cache } = compilerState();
  if (cache === undefined || settings().optimize > 0) return compile();
  const cached = cache.load(source);
  if (cached !== undefined && replay(cached.warnings, filename)) {
    // An entry that lacks a function is stored again, with it.
    const code: PyCode = deserializeCode(cached.stored, filename, () => {
      cache.store(source, code, cached.warnings);
      return withoutWarnings(compile);
    });
    cache.follow?.(source, code, cached.warnings);
    return code;
  }
  const warnings: SourceWarning[] = [];
  const code = recorded(compile, warnings);
  cache.store(source, code, warnings);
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

/** The code of source that has been read from `path`, and may have been changed. */
export function compileModule(source: Uint8Array, path: string): PyCode {
  return (
    (isLibraryFile(source, path) ? loadBuilt(path, path) : undefined) ??
    compileThroughCache({ path, bytes: new Uint8Array(source), variant: '' }, path)
  );
}

const MAX_RECENT_TEXTS = 128;
const LONGEST_RECENT_TEXT = 100_000;
const MAX_STORED_TEXTS = 1000;
/** The library's modules that write functions as text. */
const CODE_WRITERS = new Set(['annotationlib', 'collections', 'dataclasses']);

/**
 * Whether the text being compiled is part of a program rather than its data, which may be private and must not
 * reach the disk. It is taken to be if the library wrote it, or if a module is being imported.
 */
function isProgramText(): boolean {
  const caller = peekFrame();
  const isLibrary = caller?.code.filename.startsWith(libraryPath());
  if (isLibrary && CODE_WRITERS.has(asText(caller!.function.globals.get('__name__')) ?? '')) return true;
  return importing().count > 0;
}

/** How many modules are running their top-level code. */
export const importing = interpreterLocal(() => ({ count: 0 }));

/** The code of what `compile`, `exec` or `eval` was given. */
export function compileText(
  source: Source,
  filename: string,
  mode: Mode,
  flags: number,
  optimize = settings().optimize,
): PyCode {
  const compile = (): PyCode => compileSource(source, filename, mode, flags, optimize);
  if (typeof source !== 'string' || source.length > LONGEST_RECENT_TEXT) return compile();
  const compiler = compilerState();
  const { codes } = compiler.recentTexts;
  const variant = `${mode} ${flags} ${optimize} ${digitLimit().digits}`;
  const key = `${variant} ${filename}\0${source}`;
  const known = codes.get(key);
  if (known !== undefined) return new PyCode(known.description, filename, known.program);
  const isKept = compiler.cache?.keepsTexts && isProgramText() && compiler.storedTexts++ < MAX_STORED_TEXTS;
  const warnings: SourceWarning[] = [];
  const code = recorded(
    isKept
      ? () =>
          compileThroughCache({ path: filename, bytes: new TextEncoder().encode(source), variant }, filename, compile)
      : compile,
    warnings,
  );
  if (warnings.length > 0) return code;
  if (codes.size === MAX_RECENT_TEXTS) codes.delete(codes.keys().next().value!);
  codes.set(key, code);
  return code;
}
