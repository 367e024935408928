// The iterators and the views of a dict.
import {
  arrayOf,
  builtinType,
  callMethod,
  comparePrimitives,
  contains,
  equals,
  iterate,
  length,
  makeStr,
  makeTuple,
  NotImplemented,
  PyIterator,
  PyList,
  PyMappingProxy,
  PyObject,
  PyTuple,
  repr,
  reprOnce,
  runtimeError,
  toArray,
  type Comparison,
  type Layout,
  type PairIterator,
  type PyDict,
  type PyType,
  type PyValue,
  type TypeBuilder,
} from '../../objects/index.ts';
import { builtinNamed } from './sequence.ts';
import { PySet } from './set.ts';

export type Part = 'key' | 'value' | 'item';

export abstract class DictIterator extends PyIterator {
  index: number;
  size: number;
  remaining: number;

  constructor(
    public source: PyDict | undefined,
    readonly step = 1,
  ) {
    super();
    this.index = step > 0 ? source!.first : source!.keys.length - 1;
    this.size = this.remaining = source!.size;
  }

  /** The number of the next entry, or -1. */
  protected advance(): number {
    const { source, step } = this;
    if (source === undefined) return -1;
    if (source.size !== this.size) {
      this.size = -1;
      throw runtimeError('dictionary changed size during iteration');
    }
    const { keys } = source;
    for (let i = this.index; i >= 0 && i < keys.length; i += step) {
      if (keys[i] === undefined) continue;
      if (this.remaining-- === 0) throw runtimeError('dictionary keys changed during iteration');
      this.index = i + step;
      return i;
    }
    this.source = undefined;
    return -1;
  }
}

export class DictKeyIterator extends DictIterator {
  next(): PyValue | undefined {
    const index = this.advance();
    return index < 0 ? undefined : this.source!.keys[index];
  }
}

class DictValueIterator extends DictIterator {
  next(): PyValue | undefined {
    const index = this.advance();
    return index < 0 ? undefined : this.source!.values[index];
  }
}

class DictItemIterator extends DictIterator implements PairIterator {
  second: PyValue | undefined = undefined;

  nextFirst(): PyValue | undefined {
    const index = this.advance();
    this.second = index < 0 ? undefined : this.source!.values[index];
    return index < 0 ? undefined : this.source!.keys[index];
  }

  next(): PyValue | undefined {
    const index = this.advance();
    return index < 0 ? undefined : new PyTuple(arrayOf(this.source!.keys[index]!, this.source!.values[index]!));
  }
}

type IteratorClass = new (source: PyDict, step?: number) => DictIterator;
const ITERATORS: Record<Part, IteratorClass> = {
  key: DictKeyIterator,
  value: DictValueIterator,
  item: DictItemIterator,
};

function iteratorType(name: string, part: Part): PyType {
  return builtinType(name, ITERATORS[part])
    .iterator()
    .method('__length_hint__()', 'Count the items that are left.', ({ source, size, remaining }) =>
      source?.size === size ? remaining : 0,
    )
    .method('__reduce__()', 'Describe the iterator for pickling.', (self) => {
      const twin = Object.assign(Object.create(Object.getPrototypeOf(self)) as DictIterator, self);
      return makeTuple([builtinNamed('iter'), makeTuple([new PyList(toArray(twin))])]);
    }).type;
}

const reversedTypes = {} as Record<Part, PyType>;
for (const part of ['key', 'value', 'item'] as const) {
  iteratorType(`dict_${part}iterator`, part);
  reversedTypes[part] = iteratorType(`dict_reverse${part}iterator`, part);
}

export function reversedDictIterator(dict: PyDict, part: Part): DictIterator {
  return new (reversedTypes[part].Instance as unknown as IteratorClass)(dict, -1);
}

export class DictView extends PyObject {
  constructor(readonly source: PyDict) {
    super();
  }
}
export class DictKeys extends DictView {}
export class DictValues extends DictView {}
export class DictItems extends DictView {}

function viewType(layout: Layout<DictView>, part: Part): TypeBuilder<DictView> {
  return builtinType(`dict_${part}s`, layout)
    .slot('__len__', ({ source }) => source.size)
    .slot('__iter__', ({ source }) => new ITERATORS[part](source))
    .slot('__repr__', (self) =>
      makeStr(reprOnce(self, '...', () => `${self.pyType.name}(${repr(new PyList(toArray(self)))})`)),
    )
    .getter('mapping', ({ source }) => new PyMappingProxy(source))
    .method('__reversed__()', 'Return an iterator from the newest entry to the oldest.', ({ source }) =>
      reversedDictIterator(source, part),
    );
}

/** Whether every item of `items` is in `container`, or with `wanted` false, whether none is. */
function areAllIn(items: PyValue, container: PyValue, wanted = true): boolean {
  const iterator = iterate(items);
  for (let item = iterator.next(); item !== undefined; item = iterator.next())
    if (contains(container, item) !== wanted) return false;
  return true;
}

function compareAsSets(self: DictView, other: PyValue, operator: Comparison): PyValue {
  if (!(other instanceof PySet || other instanceof DictKeys || other instanceof DictItems)) return NotImplemented;
  if (operator === 'ne') return !compareAsSets(self, other, 'eq');
  if (!comparePrimitives(length(self), length(other), operator)) return false;
  return operator === 'gt' || operator === 'ge' ? areAllIn(other, self) : areAllIn(self, other);
}

function combine(method: string, a: PyValue, b: PyValue): PySet {
  const result = new PySet();
  result.update(a);
  callMethod(result, method, b);
  return result;
}

function intersection(self: DictView, other: PyValue): PySet {
  const result = new PySet();
  for (const item of toArray(other)) if (contains(self, item)) result.add(item);
  return result;
}

function addSetOperations(builder: TypeBuilder<DictView>): PyType {
  for (const [name, method] of [
    ['sub', 'difference_update'],
    ['or', 'update'],
    ['xor', 'symmetric_difference_update'],
  ] as const) {
    builder
      .slot(`__${name}__`, (self, other) => combine(method, self, other))
      .slot(`__r${name}__`, (self, other) => combine(method, other, self));
  }
  return builder
    .slot('__and__', intersection)
    .slot('__rand__', intersection)
    .compare(compareAsSets)
    .unhashable()
    .method('isdisjoint(other, /)', 'Return whether the view shares no item with an iterable.', (self, other) =>
      areAllIn(other, self, false),
    ).type;
}

export const dictValuesType = viewType(DictValues, 'value').type;
export const dictKeysType = addSetOperations(
  viewType(DictKeys, 'key').slot('__contains__', ({ source }, key) => source.has(key)),
);
export const dictItemsType = addSetOperations(
  viewType(DictItems, 'item').slot('__contains__', ({ source }, pair) => {
    const value = pair instanceof PyTuple && pair.items.length === 2 ? source.get(pair.items[0]!) : undefined;
    return value !== undefined && equals(value, (pair as PyTuple).items[1]!);
  }),
);
