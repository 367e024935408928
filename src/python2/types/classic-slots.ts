// What the operators do with a classic instance: look the method up as an ordinary attribute.
import { addressOf } from '../../builtins/classes/identity.ts';
import {
  asCallable,
  asInt,
  attributeError,
  binaryOperation,
  call,
  callValue,
  caughtOnly,
  COMPARISONS,
  dialect,
  equals,
  hash,
  isTrue,
  iterate,
  None,
  NotImplemented,
  objectType,
  operators,
  PyFunction,
  PyTuple,
  SequenceIterator,
  state,
  StopIterationType,
  toSsize,
  typeError,
  typeOf,
  valueError,
  type Operator,
  type PyObject,
  type PyValue,
  type SlotName,
} from '../../objects/index.ts';
import { SLOT_SPELLINGS, words } from './amend.ts';
import {
  dottedName,
  findSpecial,
  instanceSlots,
  isClassicInstance,
  missingAttribute,
  type ClassicClass,
} from './classic.ts';
import { worded } from './layouts.ts';

const spelling = (slot: string): string => SLOT_SPELLINGS.get(slot as SlotName) ?? slot;
const required = (self: PyValue, name: string): PyValue => findSpecial(self, name) ?? missingAttribute(self, name);

/** The class's function for a name, if the instance certainly has nothing that hides it. */
export function plainMethod(self: PyObject, name: string): PyFunction | undefined {
  const { found, isUsed } = self.pyType.entry(name);
  return found instanceof PyFunction && !isUsed && self.dict === undefined ? found : undefined;
}

/** Calls a method of one argument, if there is one. */
function offer(self: PyValue, name: string, other: PyValue): PyValue {
  const plain = plainMethod(self as PyObject, name);
  if (plain !== undefined) return plain.call2(self, other);
  const method = findSpecial(self, name);
  return method === undefined ? NotImplemented : asCallable(method).call1(other);
}

/** What `self.__coerce__(other)` makes of the two, if it agrees to. */
export function coerced(self: PyValue, other: PyValue): readonly PyValue[] | undefined {
  const method = findSpecial(self, '__coerce__');
  const pair = method === undefined ? None : call(method, other);
  if (pair === None || pair === NotImplemented) return undefined;
  if (pair instanceof PyTuple && pair.items.length === 2) return pair.items;
  throw typeError('coercion should return None or 2-tuple');
}

function operatorSlot(operator: Operator, slot: string): (self: PyValue, other: PyValue, modulus?: PyValue) => PyValue {
  const name = spelling(slot);
  return (self, other, modulus = None) => {
    if (modulus !== None) return call(required(self, name), other, modulus);
    const pair = ((self as PyObject).pyType as ClassicClass).mayCoerce ? coerced(self, other) : undefined;
    if (pair === undefined) return offer(self, name, other);
    const [mine, theirs] = pair as [PyValue, PyValue];
    if (isClassicInstance(mine)) return offer(mine, name, theirs);
    return slot === operator.reflected
      ? binaryOperation(operator, theirs, mine)
      : binaryOperation(operator, mine, theirs);
  };
}

const slots: Record<string, unknown> = instanceSlots;

for (const operator of Object.values(operators))
  for (const slot of [operator.forward, operator.reflected, operator.inPlace])
    if ((slot as string) !== '__idivmod__') slots[slot] = operatorSlot(operator, slot);

for (const name of COMPARISONS.map((operator) => `__${operator}__`))
  slots[name] = (self: PyValue, other: PyValue) => offer(self, name, other);

for (const name of words('__neg__ __pos__ __abs__ __invert__ __int__ __float__'))
  slots[name] = (self: PyValue) => call(required(self, name));

function countFrom(name: string, result: PyValue): number {
  const count = asInt(result);
  if (count === undefined) throw typeError(`${name === '__len__' ? '__len__()' : name} should return an int`);
  if (count < 0) throw valueError(`${name === '__len__' ? '__len__()' : name} should return >= 0`);
  return toSsize(count);
}

function reprOf(self: PyValue): PyValue {
  const method = findSpecial(self, '__repr__');
  return method === undefined ? `<${dottedName(typeOf(self))} instance at ${addressOf(self)}>` : call(method);
}

function iteratorOf(self: PyValue): PyValue {
  const method = findSpecial(self, '__iter__');
  if (method !== undefined) return call(method);
  if (findSpecial(self, '__getitem__') === undefined) throw typeError('iteration over non-sequence');
  return new SequenceIterator(self);
}

dialect.hasLength = (value) => !isClassicInstance(value) || findSpecial(value, '__len__') !== undefined;

const { __new__, __getattribute__, __setattr__, __delattr__, __hash__ } = objectType.slots;

Object.assign(instanceSlots, {
  __new__,
  __getattribute__,
  __setattr__,
  __delattr__,
  __init__(_, args) {
    if (args.length > 0) throw typeError('this constructor takes no arguments');
  },
  __repr__: reprOf,
  __str__(self) {
    const method = findSpecial(self, '__str__');
    return method === undefined ? reprOf(self) : call(method);
  },
  __hash__(self) {
    const method = findSpecial(self, '__hash__');
    if (method === undefined) {
      if ((findSpecial(self, '__eq__') ?? findSpecial(self, '__cmp__')) !== undefined)
        throw typeError('unhashable instance');
      return __hash__!(self);
    }
    const result = asInt(call(method));
    if (result === undefined) throw typeError('__hash__() should return an int');
    return hash(result);
  },
  __bool__(self) {
    const method = findSpecial(self, '__nonzero__') ?? findSpecial(self, '__len__');
    return method === undefined || countFrom('__nonzero__', call(method)) > 0;
  },
  __len__: (self) => countFrom('__len__', call(required(self, '__len__'))),
  __getitem__: (self, key) =>
    plainMethod(self as PyObject, '__getitem__')?.call2(self, key) ?? call(required(self, '__getitem__'), key),
  __setitem__: (self, key, value) => void call(required(self, '__setitem__'), key, value),
  __delitem__: (self, key) => void call(required(self, '__delitem__'), key),
  __contains__(self, item) {
    const method = findSpecial(self, '__contains__');
    if (method !== undefined) return isTrue(call(method, item));
    const iterator = iterate(self);
    for (let next; (next = iterator.next()) !== undefined;) if (equals(item, next)) return true;
    return false;
  },
  __iter__: iteratorOf,
  __next__(self) {
    const method = findSpecial(self, 'next');
    if (method === undefined) throw typeError('instance has no next() method');
    const { depth } = state;
    try {
      return asCallable(method).call0();
    } catch (thrown) {
      caughtOnly(thrown, depth, StopIterationType);
      return undefined;
    }
  },
  __call__(self, args, keywords) {
    const method = findSpecial(self, '__call__');
    if (method === undefined) throw worded(attributeError(`${typeOf(self).name} instance has no __call__ method`));
    return callValue(method, args, keywords);
  },
} satisfies typeof instanceSlots);
