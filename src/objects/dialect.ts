// The few rules of the object model that another dialect of Python replaces. Each is asked only off the
// hot paths, and Python 3 sets none. See src/python2.
import type { PyDict } from './dict.ts';
import type { PyBaseException } from './exception.ts';
import type { PyValue } from './object.ts';
import type { Comparison, SlotFunction, SlotName } from './slots.ts';
import type { Layout, PyType } from './type.ts';

export interface Dialect {
  /** The slot that a name in a class's namespace fills. */
  slotNamed(name: string): SlotName | undefined;
  slotFromAttribute(type: PyType, name: SlotName, attribute: PyValue): SlotFunction;
  /** Edits the namespace of a built-in type, once it has been filled. */
  reviseMembers(type: PyType, members: PyDict): void;
  typeOfBigInt(value: bigint): PyType;
  /** The answer when both operands have declined a comparison. */
  compareOtherwise(a: PyValue, b: PyValue, operator: Comparison): PyValue;
  /** Whether a value that has the slot `__len__` really has a length. */
  hasLength(value: PyValue): boolean;
  /** Gives an exception that shared code has raised the dialect's class and wording. */
  adoptException(error: PyBaseException): void;
  /** Whether `re.split` ignores empty matches, and `re.sub` those that touch the match before. */
  skipsEmptyMatches: boolean;
  /** Whether an int that has once been long stays of another type, so that no step of arithmetic can be skipped. */
  remembersLength: boolean;
  /** Whether a function that is read from its class goes through `__get__` too. */
  hasUnboundMethods: boolean;
  /** The layout of a second type of string, which extends PyStrObject. */
  textLayout: Layout;
  /** Whether a StopIteration that leaves a generator ends it quietly. */
  generatorsStopQuietly: boolean;
  /** The value of a constant that only this dialect has. */
  literalValue(kind: string, text: string): PyValue;
}

export const dialect: Partial<Dialect> = {};
