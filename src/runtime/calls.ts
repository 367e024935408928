// Calls with `*` and `**`, and the cache behind `super().method(...)`.
import { ownerAfter } from '../builtins/classes/super.ts';
import {
  asText,
  callMethod,
  callWithDict,
  dictType,
  findAttribute,
  getItem,
  isIterable,
  noneType,
  PyDict,
  PyFunction,
  PyMethodDescriptor,
  PySlotWrapper,
  PyType,
  state,
  str,
  textOf,
  toArray,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type PyObject,
  type PyTuple,
  type PyValue,
} from '../objects/index.ts';

/** A callee as errors about its arguments name it. */
function describeCallee(callee: PyValue): string {
  const name = findAttribute(callee, '__qualname__');
  if (name === undefined) return textOf(str(callee));
  const module = asText(findAttribute(callee, '__module__'));
  return `${module === undefined || module === 'builtins' ? '' : `${module}.`}${textOf(str(name))}()`;
}

export function addKeyword(callee: PyValue, named: PyDict, name: PyValue, value: PyValue): void {
  if (named.has(name))
    throw typeError(`${describeCallee(callee)} got multiple values for keyword argument '${textOf(str(name))}'`);
  if (typeof name === 'string') named.setName(name, value);
  else named.set(name, value);
}

export function mergeKeywords(callee: PyValue, named: PyDict, mapping: PyValue): void {
  if (mapping instanceof PyDict && mapping.pyType.slots.__iter__ === dictType.slots.__iter__) {
    return mapping.forEach((name, value) => addKeyword(callee, named, name, value));
  }
  if (findAttribute(mapping, 'keys') === undefined) {
    throw typeError(`${describeCallee(callee)} argument after ** must be a mapping, not ${typeName(mapping)}`);
  }
  for (const name of toArray(callMethod(mapping, 'keys'))) addKeyword(callee, named, name, getItem(mapping, name));
}

/** The keywords of a call whose only ones are `**mapping`. They are read at once, so a dict needs no copy. */
export function asKeywords(callee: PyValue, mapping: PyValue): PyDict {
  if (typeOf(mapping) === dictType) return mapping as PyDict;
  const named = new PyDict();
  mergeKeywords(callee, named, mapping);
  return named;
}

export function callSpreading(callee: PyValue, spread: PyValue, named: PyDict | undefined): PyValue {
  if (typeOf(spread) === tupleType) return callWithDict(callee, (spread as PyTuple).items, named);
  if (!isIterable(spread))
    throw typeError(`${describeCallee(callee)} argument after * must be an iterable, not ${typeName(spread)}`);
  return callWithDict(callee, toArray(spread), named);
}

const MAX_SUPER_TYPES = 16;

/** Remembers where one `super().name` leads for each class of `self`, until any class changes. */
export class SuperSite {
  private version = -1;
  private start: PyValue | undefined = undefined;
  private types: (PyType | undefined)[] = [];
  private methods: (PyObject | undefined)[] = [];

  constructor(private readonly name: string) {}

  /** The function to call with `self` first, or `undefined` when a real super object must answer. */
  find(start: PyValue | undefined, type: PyType | undefined): PyObject | undefined {
    if (this.version === state.classVersion && this.start === start) {
      const { types } = this;
      for (let i = 0; i < types.length; i++) if (types[i] === type) return this.methods[i];
    }
    return this.fill(start, type);
  }

  private fill(start: PyValue | undefined, type: PyType | undefined): PyObject | undefined {
    if (state.trace !== undefined) return undefined;
    if (this.version !== state.classVersion || this.start !== start || this.types.length === MAX_SUPER_TYPES) {
      this.version = state.classVersion;
      this.start = start;
      this.types = [];
      this.methods = [];
    }
    const method = this.search(start, type);
    this.types.push(type);
    this.methods.push(method);
    return method;
  }

  private search(start: PyValue | undefined, type: PyType | undefined): PyObject | undefined {
    // When `self` is a class, `super` may bind to it as a class rather than as an instance.
    if (type === undefined || type === noneType || type.layout === PyType || this.name === '__class__')
      return undefined;
    const found = ownerAfter(type, start, this.name)?.members.get(this.name);
    if (found instanceof PyMethodDescriptor)
      return type.isSubtypeOf(found.owner) ? found.native.methodFor(false) : undefined;
    return found instanceof PyFunction || found instanceof PySlotWrapper ? found : undefined;
  }
}
