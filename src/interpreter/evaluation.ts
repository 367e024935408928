// The built-in functions `compile`, `exec` and `eval`.
import { frameLocals } from '../builtins/execution/frame-locals.ts';
import { decodeBytes, encodeText } from '../builtins/text/codecs.ts';
import { settings } from '../modules/sys/settings.ts';
import {
  asBuffer,
  asStr,
  asText,
  call,
  frameAt,
  lookupSpecial,
  None,
  peekFrame,
  PyBytes,
  PyCell,
  PyCode,
  PyDict,
  PyTuple,
  state,
  systemError,
  textOf,
  typeError,
  typeName,
  typeOf,
  valueError,
  type ModuleBuilder,
  type PyValue,
} from '../objects/index.ts';
import { runCode } from '../runtime/index.ts';
import type { Root } from '../syntax/ast.ts';
import { CompileFlag } from '../syntax/flags.ts';
import { compileModule, compileText } from './code-cache.ts';
import { compileRoot, parseSource, type Mode, type Source } from './compile.ts';

declare function require(path: '../modules/_ast/index.ts'): typeof import('../modules/_ast/index.ts');

/** The classes of the syntax tree are made only for a program that uses them. */
const trees = (): ReturnType<typeof require> => require('../modules/_ast/index.ts');

const FUTURE_FLAGS = 0x1fe0000;
const KNOWN_FLAGS = Object.values(CompileFlag).reduce((all, flag) => all | flag, FUTURE_FLAGS | 0x10);

const inheritedFlags = (): number => (peekFrame()?.code.description.flags ?? 0) & FUTURE_FLAGS;

function sourceOf(value: PyValue, caller: string, expected: string): Source {
  const text = asStr(value);
  // Encoding raises the error that a lone surrogate deserves.
  if (typeof text === 'object') encodeText(text, 'utf-8', 'strict');
  const source = text === undefined ? asBuffer(value) : textOf(text);
  if (source === undefined) throw typeError(`${caller}() arg 1 must be a string, bytes or ${expected} object`);
  return source;
}

function filenameOf(value: PyValue): string {
  const method = lookupSpecial(value, '__fspath__');
  const path = method === undefined ? value : call(method);
  const name = asText(path instanceof PyBytes ? decodeBytes(path.bytes, 'utf-8', 'surrogateescape') : path);
  if (name === undefined) throw typeError(`expected str, bytes or os.PathLike object, not ${typeName(path)}`);
  if (name.includes('\0')) throw valueError('embedded null character');
  return name;
}

function checkedMode(mode: string, wantsTree: boolean): Mode {
  if (mode === 'exec' || mode === 'eval' || mode === 'single' || (mode === 'func_type' && wantsTree)) return mode;
  if (mode === 'func_type') throw valueError("compile() mode 'func_type' requires flag PyCF_ONLY_AST");
  throw valueError(`compile() mode must be 'exec', 'eval'${wantsTree ? ", 'single' or 'func_type'" : " or 'single'"}`);
}

function compile(
  given: PyValue,
  name: PyValue,
  modeName: string,
  ownFlags: number,
  dontInherit: boolean,
  level: number,
  featureVersion: number,
): PyValue {
  const filename = filenameOf(name);
  if (ownFlags & ~KNOWN_FLAGS) throw valueError('compile(): unrecognised flags');
  if (level < -1 || level > 2) throw valueError('compile(): invalid optimize value');
  const flags = dontInherit ? ownFlags : ownFlags | inheritedFlags();
  const wantsTree = (flags & CompileFlag.onlyAst) !== 0;
  const mode = checkedMode(modeName, wantsTree);
  const optimize = level < 0 ? settings().optimize : level;
  const isOptimized = (flags & CompileFlag.optimizedAst) !== 0;
  const showTree = (root: Root): PyValue => {
    if (isOptimized) trees().optimizeTree(root, optimize);
    return trees().astToObject(root);
  };
  if (asStr(given) === undefined && !(given instanceof PyBytes) && trees().isAstObject(given)) {
    if (wantsTree && !isOptimized) return given;
    const root = trees().objectToAst(given, mode);
    return wantsTree ? showTree(root) : compileRoot(root, filename, mode, flags, optimize);
  }
  const source = sourceOf(given, 'compile', 'AST');
  if (wantsTree)
    return showTree(parseSource(source, filename, mode, flags, featureVersion < 0 ? undefined : featureVersion));
  // This is how importlib compiles a module.
  const isModule =
    typeof source !== 'string' &&
    dontInherit &&
    flags === 0 &&
    level < 0 &&
    mode === 'exec' &&
    filename.endsWith('.py');
  return isModule ? compileModule(source, filename) : compileText(source, filename, mode, flags, optimize);
}

function namespaces(caller: string, globals: PyValue, locals: PyValue): [PyDict, PyValue] {
  const isMapping = (value: PyValue): boolean => typeOf(value).slots.__getitem__ !== undefined;
  if (globals !== None && !(globals instanceof PyDict)) {
    if (caller === 'exec') throw typeError(`exec() globals must be a dict, not ${typeName(globals)}`);
    throw typeError(
      isMapping(globals) ? 'globals must be a real dict; try eval(expr, {}, mapping)' : 'globals must be a dict',
    );
  }
  if (locals !== None && !isMapping(locals))
    throw typeError(
      caller === 'exec' ? `locals must be a mapping or None, not ${typeName(locals)}` : 'locals must be a mapping',
    );
  const frame = peekFrame();
  const dict = globals instanceof PyDict ? globals : frame?.function.globals;
  if (dict === undefined) throw systemError('globals and locals cannot be NULL');
  if (!dict.has('__builtins__')) dict.set('__builtins__', frame?.function.builtins ?? state.interpreter.builtins);
  return [dict, locals !== None ? locals : globals === None ? frameLocals(frameAt()!) : dict];
}

function withoutIndentation(source: Source): Source {
  return typeof source === 'string'
    ? source.replace(/^[ \t]+/, '')
    : source.subarray(
        Math.max(
          0,
          source.findIndex((byte) => byte !== 32 && byte !== 9),
        ),
      );
}

function evaluate(given: PyValue, globals: PyValue, locals: PyValue): PyValue {
  const spaces = namespaces('eval', globals, locals);
  const code =
    given instanceof PyCode
      ? given
      : compileText(withoutIndentation(sourceOf(given, 'eval', 'code')), '<string>', 'eval', inheritedFlags());
  if (code.description.freevars.length > 0)
    throw typeError('code object passed to eval() may not contain free variables');
  return runCode(code, ...spaces);
}

function closureFor(code: PyCode, closure: PyValue): readonly PyCell[] {
  const count = code.description.freevars.length;
  if (count === 0 && closure !== None) throw typeError('cannot use a closure with this code object');
  const cells = closure instanceof PyTuple ? closure.items : [];
  if (cells.length === count && cells.every((cell) => cell instanceof PyCell)) return cells;
  throw typeError(`code object requires a closure of exactly length ${count}`);
}

function execute(given: PyValue, globals: PyValue, locals: PyValue, closure: PyValue): PyValue {
  const spaces = namespaces('exec', globals, locals);
  if (!(given instanceof PyCode) && closure !== None)
    throw typeError('closure can only be used when source is a code object');
  const code =
    given instanceof PyCode
      ? given
      : compileText(sourceOf(given, 'exec', 'code'), '<string>', 'exec', inheritedFlags());
  runCode(code, ...spaces, closureFor(code, closure));
  return None;
}

export function addEvaluation(module: ModuleBuilder): void {
  module
    .function(
      'compile(source, filename, mode: text, flags: int = 0, dont_inherit: truth = False, optimize: int = -1, *, _feature_version: int = -1)',
      'Compile source into a code object, or into a syntax tree.',
      compile,
    )
    .function('eval(source, /, globals=None, locals=None)', 'Evaluate an expression and return its value.', evaluate)
    .function(
      'exec(source, /, globals=None, locals=None, *, closure=None)',
      'Run statements in the given namespaces.',
      execute,
    );
}
