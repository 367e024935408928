// The special methods that the interpreter calls by itself, as a table of plain functions per class.
// A built-in type fills its slots directly; a Python class gets them from its namespace, through
// special-methods.ts.
import type { Keywords, PyInt, PyValue } from './object.ts';
import type { PyType } from './type.ts';

export const BINARY_OPERATORS = [
  'add',
  'sub',
  'mul',
  'matmul',
  'truediv',
  'floordiv',
  'mod',
  'divmod',
  'lshift',
  'rshift',
  'and',
  'xor',
  'or',
] as const;
export type BinaryOperator = (typeof BINARY_OPERATORS)[number];
export const COMPARISONS = ['lt', 'le', 'eq', 'ne', 'gt', 'ge'] as const;
export type Comparison = (typeof COMPARISONS)[number];
const UNARY = [
  'repr',
  'str',
  'neg',
  'pos',
  'abs',
  'invert',
  'int',
  'float',
  'index',
  'iter',
  'aiter',
  'anext',
  'await',
  'del',
] as const;

type UnaryName = `__${(typeof UNARY)[number]}__`;
export type BinaryName =
  `__${BinaryOperator | `r${BinaryOperator}` | `i${Exclude<BinaryOperator, 'divmod'>}` | Comparison}__` | '__getitem__';
export type PowerName = '__pow__' | '__rpow__' | '__ipow__';

export type SlotFunctions<Self> = Record<UnaryName, (self: Self) => PyValue> &
  Record<BinaryName, (self: Self, other: PyValue) => PyValue> &
  Record<PowerName, (self: Self, other: PyValue, modulus: PyValue) => PyValue> & {
    __hash__: (self: Self) => PyInt;
    __bool__: (self: Self) => boolean;
    __len__: (self: Self) => number;
    /** `undefined` ends the iteration. */
    __next__: (self: Self) => PyValue | undefined;
    __contains__: (self: Self, item: PyValue) => boolean;
    __setitem__: (self: Self, key: PyValue, value: PyValue) => void;
    __delitem__: (self: Self, key: PyValue) => void;
    /** `undefined` asks for the usual AttributeError, which `hasattr` then never has to make. */
    __getattribute__: (self: Self, name: string) => PyValue | undefined;
    __getattr__: (self: Self, name: string) => PyValue;
    __setattr__: (self: Self, name: string, value: PyValue) => void;
    __delattr__: (self: Self, name: string) => void;
    /** `instance` is `undefined` for a lookup on the class; `owner` may be None. */
    __get__: (self: Self, instance: PyValue | undefined, owner: PyValue) => PyValue;
    __set__: (self: Self, instance: PyValue, value: PyValue) => void;
    __delete__: (self: Self, instance: PyValue) => void;
    __call__: (self: Self, args: readonly PyValue[], keywords: Keywords) => PyValue;
    __init__: (self: Self, args: readonly PyValue[], keywords: Keywords) => void;
    __new__: (type: PyType, args: readonly PyValue[], keywords: Keywords) => PyValue;
  };

export type Slots = Partial<SlotFunctions<PyValue>>;
export type SlotName = keyof Slots;
export type SlotFunction = NonNullable<Slots[SlotName]>;

/** Slots that are called alike, and so are adapted alike. */
export type SlotShape = 'unary' | 'binary' | 'power' | Exclude<SlotName, UnaryName | BinaryName | PowerName>;

export const slotShapes = new Map<string, SlotShape>();
for (const name of UNARY) slotShapes.set(`__${name}__`, 'unary');
for (const name of [...COMPARISONS, 'getitem']) slotShapes.set(`__${name}__`, 'binary');
for (const prefix of ['', 'r', 'i']) {
  for (const name of BINARY_OPERATORS) slotShapes.set(`__${prefix}${name}__`, 'binary');
  slotShapes.set(`__${prefix}pow__`, 'power');
}
slotShapes.delete('__idivmod__');
for (const name of [
  '__hash__',
  '__bool__',
  '__len__',
  '__next__',
  '__contains__',
  '__setitem__',
  '__delitem__',
  '__getattribute__',
  '__getattr__',
  '__setattr__',
  '__delattr__',
  '__get__',
  '__set__',
  '__delete__',
  '__call__',
  '__init__',
  '__new__',
] as const) {
  slotShapes.set(name, name);
}

// Parsing gives an object in fast mode, and every copy made by one spread shares a shape.
const template: Record<string, undefined> = JSON.parse(
  `{${[...slotShapes.keys()].map((name) => `"${name}":null`).join()}}`,
);
for (const name of slotShapes.keys()) template[name] = undefined;

export function emptySlots(): Slots {
  return { ...template };
}

/** The slots that join or repeat a sequence. They run only after the other operand's method has declined. */
export const sequenceSlots = new WeakSet<SlotFunction>();
