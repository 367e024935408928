// Running source in the caller's namespaces: the `exec` statement, `eval` and `execfile`.
import {
  asText,
  callMethod,
  frameAt,
  None,
  peekFrame,
  type PyCell,
  PyCode,
  PyDict,
  state,
  typeError,
  typeOf,
  type PyFrame,
  type PyValue,
} from '../../objects/index.ts';
import { runCode } from '../../runtime/index.ts';
import { compileSource, sourceFromText, type Mode, type Source } from '../compile.ts';
import { FUTURE_FLAGS } from '../syntax/tree.ts';
import { bufferOf, toStr } from '../types/codecs.ts';
import { PyFile } from '../types/file.ts';
import { localsOf } from '../types/functions.ts';
import { PyUnicode } from '../types/layouts.ts';
import { isCalledFromPython2 } from '../types/classes.ts';

export const inheritedFlags = (): number =>
  isCalledFromPython2() ? peekFrame()!.code.description.flags & FUTURE_FLAGS : 0;

export function sourceOf(value: PyValue): Source | undefined {
  const bytes = value instanceof PyUnicode ? undefined : bufferOf(value);
  const source =
    value instanceof PyUnicode
      ? sourceFromText(asText(value)!)
      : bytes === undefined
        ? undefined
        : ({ bytes, encoding: 'latin-1' } as const);
  if (source?.bytes.includes('\0')) throw typeError('expected string without null bytes');
  return source;
}

const isMapping = (value: PyValue): boolean => typeOf(value).slots.__getitem__ !== undefined;

function run(code: PyCode, globals: PyValue, locals: PyValue): PyValue {
  const dict = globals instanceof PyDict ? globals : peekFrame()!.function.globals;
  if (!dict.has('__builtins__'))
    dict.set('__builtins__', isCalledFromPython2() ? peekFrame()!.function.builtins : state.interpreter.builtins);
  return runCode(code, dict, locals !== None ? locals : globals === None ? localsOf(frameAt()!) : dict);
}

function codeFrom(given: PyValue, mode: Mode): PyCode | undefined {
  if (given instanceof PyCode) {
    if (given.description.freevars.length === 0) return given;
    throw typeError(`code object passed to ${mode === 'eval' ? 'eval()' : 'exec'} may not contain free variables`);
  }
  const isFile = mode === 'exec' && given instanceof PyFile;
  const source = sourceOf(isFile ? callMethod(given, 'read') : given);
  if (source === undefined) return undefined;
  const bytes = mode === 'eval' ? source.bytes.replace(/^[ \t]+/, '') : source.bytes;
  return compileSource({ ...source, bytes }, isFile ? toStr(given.name) : '<string>', mode, inheritedFlags());
}

/** Gives a function's variables what has been done to its `locals()`. */
export function writeBack(frame: PyFrame, locals: PyValue): void {
  if (locals !== frame.extras?.snapshot) return;
  frame.code.program.variables().forEach(({ name, isCell, isHidden }, slot) => {
    if (isHidden || !/^[\w]/.test(name)) return;
    const value = (locals as PyDict).get(name);
    if (isCell) (frame.getSlot(slot) as PyCell).contents = value;
    else frame.overwrite(slot, value);
  });
}

export function execute(given: PyValue, globals: PyValue, locals: PyValue): PyValue {
  const code = codeFrom(given, 'exec');
  if (code === undefined) throw typeError('exec: arg 1 must be a string, file, or code object');
  if (globals !== None && !(globals instanceof PyDict)) throw typeError('exec: arg 2 must be a dictionary or None');
  if (locals !== None && !isMapping(locals)) throw typeError('exec: arg 3 must be a mapping or None');
  const frame = frameAt()!;
  try {
    run(code, globals, locals);
  } finally {
    if (globals === None) writeBack(frame, locals);
  }
  return None;
}

export function evaluate(given: PyValue, globals: PyValue, locals: PyValue): PyValue {
  if (locals !== None && !isMapping(locals)) throw typeError('locals must be a mapping');
  if (globals !== None && !(globals instanceof PyDict))
    throw typeError(
      isMapping(globals) ? 'globals must be a real dict; try eval(expr, {}, mapping)' : 'globals must be a dict',
    );
  const code = codeFrom(given, 'eval');
  if (code === undefined) throw typeError('eval() arg 1 must be a string or code object');
  return run(code, globals, locals);
}

/** A name that `exec` or `import *` has given to the running function, which has no variable for it. */
export function dynamicLocal(name: string): PyValue | undefined {
  const frame = peekFrame()!;
  const value = (frame.extras?.snapshot as PyDict | undefined)?.get(name);
  const { varnames, cellvars, freevars } = frame.code.description;
  return value === undefined || [varnames, cellvars, freevars].some((names) => names.includes(name))
    ? undefined
    : value;
}
