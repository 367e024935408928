// Calls with `*` and `**`, and the cache behind `super().method(...)`.
import { ownerAfter, superType } from '../builtins/classes/super.ts';
import {
  asText,
  bind,
  call,
  callMethod,
  callWithDict,
  dictType,
  findAttribute,
  getItem,
  isIterable,
  loadAttribute,
  methodOf,
  None,
  noneType,
  PyDict,
  PyType,
  state,
  str,
  textOf,
  toArray,
  tupleType,
  typeError,
  typeName,
  type PyFrame,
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
  if ((mapping as PyObject).pyType === dictType) return mapping as PyDict;
  const named = new PyDict();
  mergeKeywords(callee, named, mapping);
  return named;
}

export function callSpreading(callee: PyValue, spread: PyValue, named: PyDict | undefined): PyValue {
  if ((spread as PyObject).pyType === tupleType) return callWithDict(callee, (spread as PyTuple).items, named);
  if (!isIterable(spread))
    throw typeError(`${describeCallee(callee)} argument after * must be an iterable, not ${typeName(spread)}`);
  return callWithDict(callee, toArray(spread), named);
}

const MAX_SUPER_TYPES = 64;

/** Where one `super().name` leads for one class. */
interface Hop {
  readonly selfClass: PyType;
  readonly found: PyValue | undefined;
  /** The function to call with an instance first. */
  readonly method: PyObject | undefined;
}

/** Remembers where one `super().name` leads for each class of `self`, until any class changes. */
export class SuperSite {
  private version = -1;
  private start: PyValue | undefined = undefined;
  private hops: Hop[] = [];

  /** `isBare` says that `super` is called with no arguments. */
  constructor(
    private readonly name: string,
    private readonly isBare: boolean,
  ) {}

  /** `callee(start, self).name`, where `callee` is probably `super`. The site after the frame's is that of the call. */
  read(frame: PyFrame, callee: PyValue, start: PyValue | undefined, self: PyValue): PyValue {
    const known = callee === superType ? this.load(start, self) : undefined;
    if (known !== undefined) return known;
    frame.site++;
    const made = this.isBare ? call(callee) : call(callee, start!, self);
    frame.site--;
    return loadAttribute(made, this.name);
  }

  /** The function to call with `self` first, if there is one. `type` is `self.pyType`. */
  find(start: PyValue | undefined, type: PyType | undefined): PyObject | undefined {
    return type === undefined ? undefined : this.hopFor(start, type).method;
  }

  /** `super(start, self).name`, or `undefined` when a real super object must answer. */
  private load(start: PyValue | undefined, self: PyValue): PyValue | undefined {
    if (typeof self !== 'object' || self === None) return undefined;
    const isClass = self.pyType.layout === PyType && (self as PyType).isSubtypeOf(start as PyType);
    const { found, selfClass } = this.hopFor(start, isClass ? (self as PyType) : self.pyType);
    return found === undefined ? undefined : bind(found, isClass ? undefined : self, selfClass);
  }

  private hopFor(start: PyValue | undefined, type: PyType): Hop {
    if (this.version === state.classVersion && this.start === start) {
      const { hops } = this;
      for (let i = 0; i < hops.length; i++) if (hops[i]!.selfClass === type) return hops[i]!;
    }
    return this.search(start, type);
  }

  private search(start: PyValue | undefined, selfClass: PyType): Hop {
    const { name } = this;
    // Only a change to a name that a class has been asked for moves `classVersion`.
    const { isKept } = selfClass.entry(name);
    if (state.trace !== undefined || !isKept) return { selfClass, found: undefined, method: undefined };
    if (this.version !== state.classVersion || this.start !== start || this.hops.length === MAX_SUPER_TYPES) {
      this.version = state.classVersion;
      this.start = start;
      this.hops = [];
    }
    const member = name === '__class__' ? undefined : ownerAfter(selfClass, start, name)?.members.get(name);
    // A number can be replaced by another with no change of version.
    const found = typeof member === 'number' ? undefined : member;
    // When `self` is a class, `super` may bind to it as a class rather than as an instance.
    const mayBeUnbound = selfClass === noneType || selfClass.layout === PyType;
    const hop = { selfClass, found, method: mayBeUnbound ? undefined : methodOf(found, selfClass) };
    this.hops.push(hop);
    return hop;
  }
}
