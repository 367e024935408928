// `type.__new__`: making a class from a name, bases and a namespace.
import {
  asStr,
  asText,
  call,
  callMethod,
  callWithDict,
  caught,
  classMethodType,
  dictType,
  finalization,
  findAttribute,
  functionType,
  getAttribute,
  keywordsOf,
  lookupSpecial,
  makeStr,
  None,
  objectType,
  peekFrame,
  positionalOf,
  PyCell,
  PyDict,
  PyFunction,
  PyObject,
  PyTuple,
  PyType,
  repr,
  RuntimeWarningType,
  state,
  staticMethodType,
  textOf,
  tupleType,
  typeError,
  typeName,
  typeOf,
  typeType,
  valueError,
  warn,
  type Keywords,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { encodeText } from '../text/codecs.ts';
import { calculateMetaclass, rememberTuple, updateOrder } from './hierarchy.ts';
import { addFields, planFields } from './instance-fields.ts';
import { bestBase } from './layouts.ts';
import { PySuper } from './super.ts';

/** The text of a class's name, which must be one that UTF-8 can hold. */
export function checkClassName(name: PyStr): string {
  if (typeof name !== 'string') encodeText(name, 'utf-8', 'strict');
  if (textOf(name).includes('\0')) throw valueError('type name must not contain null characters');
  return textOf(name);
}

export function checkArguments(args: readonly PyValue[]): [PyStr, PyTuple, PyDict] {
  if (args.length !== 3) throw typeError(`type.__new__() takes exactly 3 arguments (${args.length} given)`);
  const [name, bases, namespace] = args;
  const refuse = (index: number, expected: string): never => {
    const given = args[index] === None ? 'None' : typeName(args[index]!);
    throw typeError(`type.__new__() argument ${index + 1} must be ${expected}, not ${given}`);
  };
  return [
    asStr(name) ?? refuse(0, 'str'),
    bases instanceof PyTuple ? bases : refuse(1, 'tuple'),
    namespace instanceof PyDict ? namespace : refuse(2, 'dict'),
  ];
}

function fillCell(namespace: PyDict, name: string, contents: PyValue): void {
  const cell = namespace.delete(name);
  if (cell === undefined) return;
  if (!(cell instanceof PyCell)) throw typeError(`${name} must be a nonlocal cell, not ${repr(typeOf(cell))}`);
  cell.contents = contents;
}

function wrapFunction(namespace: PyDict, name: string, wrapper: PyType): void {
  const value = namespace.get(name);
  if (value instanceof PyFunction) namespace.set(name, wrapper.call1(value));
}

function takeNames(type: PyType, namespace: PyDict): void {
  if (!namespace.has('__module__')) {
    const module = peekFrame()?.function.globals.get('__name__');
    if (module !== undefined) namespace.set('__module__', module);
  }
  const qualifiedName = namespace.delete('__qualname__');
  if (qualifiedName !== undefined) {
    const text = asText(qualifiedName);
    if (text === undefined) throw typeError(`type __qualname__ must be a str, not ${typeName(qualifiedName)}`);
    type.qualifiedName = text;
  }
  const doc = asStr(namespace.get('__doc__'));
  if (typeof doc === 'object') encodeText(doc, 'utf-8', 'strict');
  type.documentation = asText(doc);
}

function setNames(type: PyType): void {
  const { keys, values } = type.members;
  // A hook may add to the namespace, so those to call are chosen first.
  const named: [PyValue, PyObject][] = [];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'object' && value.pyType !== functionType) named.push([keys[i]!, value]);
  }
  const { depth } = state;
  for (const [key, value] of named) {
    const hook = lookupSpecial(value, '__set_name__');
    if (hook === undefined) continue;
    try {
      call(hook, type, key);
    } catch (thrown) {
      const error = caught(thrown, depth);
      const note = `Error calling __set_name__ on '${typeName(value)}' instance ${repr(key)} in '${type.displayName}'`;
      callMethod(error, 'add_note', makeStr(note));
      throw error;
    }
  }
}

function announceSubclass(type: PyType, named: PyDict | undefined): void {
  state.trace?.({ kind: 'class', type });
  callWithDict(getAttribute(new PySuper().bindTo(type, type), '__init_subclass__'), [], named);
}

export function makeClass(metatype: PyType, name: PyStr, given: PyTuple, namespace: PyDict): PyType {
  const base = bestBase(given.items);
  const bases = given.items.length === 0 ? [objectType] : (given.items as PyType[]);
  const fields = planFields(textOf(name), base, bases, namespace);
  const type = new PyType(checkClassName(name), base, base.layout);
  type.pyType = metatype;
  if (metatype.slots.__del__ !== undefined) finalization.track?.(type);
  type.bases = bases;
  if (given.pyType !== tupleType && bases === given.items) rememberTuple(bases, given);
  takeNames(type, namespace);
  wrapFunction(namespace, '__new__', staticMethodType);
  wrapFunction(namespace, '__init_subclass__', classMethodType);
  wrapFunction(namespace, '__class_getitem__', classMethodType);
  fillCell(namespace, '__classcell__', type);
  fillCell(namespace, '__classdictcell__', namespace);
  addFields(type, fields, namespace);
  if (!namespace.has('__doc__')) namespace.set('__doc__', None);
  if (namespace.has('__eq__') && !namespace.has('__hash__')) namespace.set('__hash__', None);
  type.adoptNamespace(namespace);
  type.mro = [];
  updateOrder(type);
  // If `mro()` has assigned other bases, that has registered the class already.
  if (type.bases === bases) type.register();
  return type;
}

export function newClass(metatype: PyType, args: readonly PyValue[], keywords: Keywords): PyValue {
  const positional = positionalOf(args, keywords);
  if (metatype === typeType && positional.length !== 1 && positional.length !== 3)
    throw typeError('type() takes 1 or 3 arguments');
  if (metatype === typeType && positional.length === 1 && keywords !== undefined)
    throw typeError('type() takes no keyword arguments');
  const [name, bases, namespace] = checkArguments(positional);
  for (const base of bases.items) {
    if (!(base instanceof PyType) && findAttribute(base, '__mro_entries__') !== undefined)
      throw typeError("type() doesn't support MRO entry resolution; use types.new_class()");
  }
  const winner = calculateMetaclass(metatype, bases.items);
  if (winner !== metatype && winner.slots.__new__ !== typeType.slots.__new__)
    return winner.slots.__new__!(winner, args, keywords);
  const members =
    namespace.pyType.slots.__iter__ === dictType.slots.__iter__
      ? namespace.copy()
      : (dictType.call1(namespace) as PyDict);
  const type = makeClass(winner, name, bases, members);
  if (members.keys.some((key) => key !== undefined && asStr(key) === undefined))
    warn(RuntimeWarningType, `non-string key in the __dict__ of class ${type.displayName}`);
  setNames(type);
  announceSubclass(type, keywordsOf(args, keywords));
  return type;
}
