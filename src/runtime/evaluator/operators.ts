// The handlers for operators and comparisons.
import { ARITHMETIC_HELPERS, OPERATOR_METHODS, ORDERINGS } from '../../compiler/ir/helpers.ts';
import { kindOf } from '../../compiler/ir/kinds.ts';
import { BINARY_OPERATORS, COMPARISONS, UNARY_OPERATORS } from '../../compiler/ir/operations.ts';
import { Note } from '../../compiler/ir/profile.ts';
import { isTrue, type PyObject, type PyValue } from '../../objects/index.ts';
import { runtime } from '../runtime.ts';
import { noteSpecialMethod } from './attributes.ts';
import { noteTruth } from './control.ts';
import type { Handler } from './handler.ts';

type Operation = (a: PyValue, b: PyValue) => PyValue;

/** A dialect may replace helpers, so each is looked up when first used. */
const operations: (Operation | undefined)[] = BINARY_OPERATORS.flatMap(() => [undefined, undefined]);
const tests: (Operation | undefined)[] = ORDERINGS.map(() => undefined);

const METHODS = BINARY_OPERATORS.map((operator) => OPERATOR_METHODS[operator] && `__${OPERATOR_METHODS[operator]}__`);

export const binary: Handler = (registers, code, at, profile) => {
  const operator = code[at + 2]!;
  const inPlace = code[at + 3]!;
  const a = registers[code[at + 5]!]!;
  const b = registers[code[at + 6]!]!;
  profile[at + 5]! |= kindOf(a);
  profile[at + 6]! |= kindOf(b);
  if (typeof a === 'number' && a < 0) profile[at + 1]! |= Note.negative;
  else if (typeof a === 'object' && METHODS[operator] !== undefined)
    noteSpecialMethod(a, METHODS[operator], profile, at);
  const operate = (operations[2 * operator + inPlace] ??= runtime[
    ARITHMETIC_HELPERS[BINARY_OPERATORS[operator]!][inPlace]!
  ] as Operation);
  const result = (registers[code[at + 4]!] = operate(a, b));
  profile[at + 4]! |= kindOf(result);
  return at + 7;
};

export const unary: Handler = (registers, code, at, profile) => {
  const operator = UNARY_OPERATORS[code[at + 2]!];
  const value = registers[code[at + 4]!]!;
  noteTruth(value, profile, at);
  registers[code[at + 3]!] =
    operator === 'Not'
      ? !isTrue(value)
      : operator === 'USub'
        ? runtime.negate(value)
        : runtime.unaryOperation(operator === 'UAdd' ? '__pos__' : '__invert__', value);
  return at + 5;
};

function order(index: number, a: PyValue, b: PyValue, isTest: boolean): PyValue {
  const { 0: name, 1: test } = ORDERINGS[index]!;
  if (isTest) return (tests[index] ??= runtime[test])(a, b);
  return name === 'eq' ? runtime.equality(a, b) : runtime.richCompare(a, b, name);
}

export const compare: Handler = (registers, code, at, profile) => {
  const operator = COMPARISONS[code[at + 2]!];
  const a = registers[code[at + 5]!]!;
  const b = registers[code[at + 6]!]!;
  let result: PyValue;
  if (operator === 'Is' || operator === 'IsNot') result = (a === b) === (operator === 'Is');
  else {
    profile[at + 5]! |= kindOf(a);
    profile[at + 6]! |= kindOf(b);
    if (operator === 'In' || operator === 'NotIn')
      result = runtime.isIn(a, b, (b as PyObject).pyType) === (operator === 'In');
    else result = order(code[at + 2]!, a, b, code[at + 3] === 1);
  }
  registers[code[at + 4]!] = result;
  return at + 7;
};
