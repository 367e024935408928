// Explaining from the caller's frame: where a name is found, and the source of the call that made the frame.
import {
  asText,
  builtinType,
  callMethod,
  CodeFlag,
  importModule,
  makeStr,
  PyCell,
  PyObject,
  runtimeError,
  toArray,
  type PyFrame,
  type PyValue,
} from '../../objects/index.ts';
import { findName, loadGlobal, loadName, unboundFree, unboundLocal } from '../../runtime/names.ts';
import { Explanation } from './explanation.ts';
import { describe } from './words.ts';

/** The variable `name` of a frame, if its code has one: what sort it is, and its value if it is bound. */
function variableOf(frame: PyFrame, name: string): [scope: string, value: PyValue | undefined] | undefined {
  const { program, description } = frame.code;
  const slot = program
    .variables()
    .findLastIndex((each, i) => each.name === name && (!each.isHidden || frame.getSlot(i) !== undefined));
  const held = frame.getSlot(Math.max(slot, 0));
  if (slot >= 0)
    return program.variables()[slot]!.isCell
      ? ['cell', held instanceof PyCell ? held.contents : undefined]
      : ['local', held];
  const cell = frame.function.closure[description.freevars.indexOf(name)];
  return cell && ['enclosing', cell.contents];
}

export function explainName(frame: PyFrame, name: string): Explanation {
  const explanation = new Explanation(`the name '${name}'`);
  const { globals, builtins, code } = frame.function;
  const { isFunction } = code.program;
  const note = (scope: string, value: PyValue | undefined, otherwise: string): void =>
    explanation.add('look', scope, value === undefined ? otherwise : `has ${describe(value)}`);
  const search = (scope: string, mapping: PyValue): PyValue | undefined => {
    const value = findName(mapping, name);
    note(scope, value, 'not here');
    if (value !== undefined) explanation.owner = mapping;
    return value;
  };
  const load = (): PyValue => {
    const inClass = isFunction || frame.namespace === globals ? undefined : search('class', frame.namespace!);
    if (inClass !== undefined) return inClass;
    const variable = variableOf(frame, name);
    if (variable !== undefined) {
      const [scope, value] = variable;
      note(scope, value, 'the name belongs here, because it is assigned here, but it has no value yet');
      return value ?? (scope === 'enclosing' ? unboundFree : unboundLocal)(name);
    }
    if (isFunction) {
      note('local', undefined, `${code.description.name} does not assign it`);
      if (code.description.flags & CodeFlag.nested)
        note('enclosing', undefined, `${code.description.name} takes no such variable from the functions around it`);
      if (code.description.flags & CodeFlag.method)
        note('class', undefined, 'skipped: a method does not see the names of its class');
    }
    return (
      search('global', globals) ?? search('built-in', builtins) ?? (isFunction ? loadGlobal : loadName)(frame, name)
    );
  };
  return explanation.perform(load, () => {});
}

/** The source at a site of a frame's code, if it can be read. */
export function sourceAt(frame: PyFrame, site: number): string | undefined {
  const position = frame.code.positionAt(site);
  const all = toArray(
    callMethod(importModule('linecache'), 'getlines', makeStr(frame.code.filename), frame.function.globals),
  );
  if (position === undefined || position[1] > all.length) return undefined;
  const [line, endLine, column, endColumn] = position;
  const lines = all.slice(line - 1, endLine).map((each) => new TextEncoder().encode(asText(each)));
  return lines
    .map((bytes, i) =>
      new TextDecoder().decode(bytes.subarray(i === 0 ? column : 0, i === lines.length - 1 ? endColumn : undefined)),
    )
    .join('');
}

class CallSite extends PyObject {
  constructor(
    readonly text: string,
    readonly filename: string,
    readonly line: number,
  ) {
    super();
  }
}

export const callSiteType = builtinType(
  'glasspy.explain.CallSite',
  CallSite,
  'Where a function was called, and in what words.',
)
  .slot('__repr__', ({ text, filename, line }) => makeStr(`${filename}, line ${line}: ${text}`))
  .member('text', ({ text }) => makeStr(text))
  .member('filename', ({ filename }) => makeStr(filename))
  .member('lineno', ({ line }) => line).type;

export function callSiteOf(frame: PyFrame | undefined): PyValue {
  const caller = frame?.back;
  if (caller === undefined)
    throw runtimeError('call_site() must be called from a function that Python code has called');
  const text = sourceAt(caller, caller.site);
  if (text === undefined) throw runtimeError(`the source of ${caller.code.filename} is not available`);
  return new CallSite(text, caller.code.filename, caller.line);
}
