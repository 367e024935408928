// How generated code names registers, and tests what they hold.
//
// Register 3 is the variable `v3`. While it holds a float with no box, that is `null` and the value is in `f3`.
import { makeFloat, makeStr } from '../../objects/index.ts';
import type { Literal } from '../../syntax/ast.ts';
import { isOnly, Kind, kindOf } from '../ir/kinds.ts';
import { floatOfLiteral } from '../ir/literals.ts';
import { fixedValue, type Register, type Routine } from '../ir/routine.ts';
import { numeral, quote, type Text } from './text.ts';

const LONGEST_INLINE_STRING = 40;

/** The kinds of a register that holds a constant. */
export function fixedKinds(routine: Routine, register: Register): number {
  const fixed = fixedValue(routine, register);
  if (fixed === null) return Kind.none;
  if (typeof fixed !== 'object') return kindOf(typeof fixed === 'string' ? makeStr(fixed) : fixed);
  if (!('type' in fixed)) return Kind.object;
  return fixed.type === 'float' ? Kind.float : fixed.type === 'tuple' ? Kind.tuple : Kind.value;
}

/** The value of a constant that is an int or a float. */
export function fixedNumber(routine: Routine, register: Register): number | undefined {
  const fixed = fixedValue(routine, register);
  return typeof fixed === 'number' ? fixed : floatOfLiteral(fixed as Literal | undefined);
}

export function fixedText(text: Text, routine: Routine, register: Register): string {
  const fixed = fixedValue(routine, register);
  if (fixed === null) return text.helper('None');
  if (fixed === undefined || typeof fixed === 'boolean') return `${fixed}`;
  if (typeof fixed === 'string' && fixed.length < LONGEST_INLINE_STRING && makeStr(fixed) === fixed)
    return quote(fixed);
  const number = fixedNumber(routine, register);
  if (number !== undefined && (number === fixed || makeFloat(number) === number)) return numeral(number);
  return text.bind(`L.fixed(${register})`);
}

const EXACT_TYPES = [
  [Kind.list, 'listType'],
  [Kind.tuple, 'tupleType'],
  [Kind.dict, 'dictType'],
  [Kind.set, 'setType'],
  [Kind.generator, 'generatorType'],
] as const;

/** The test that `value`, which is of some `known` kinds, is of the `wanted` ones. Those must be `testable`. */
export function kindTest(text: Text, value: string, known: number, wanted: number): string {
  const tests: string[] = [];
  const possible = known & wanted;
  if (wanted & Kind.absent) tests.push(`${value}===undefined`);
  if (possible & Kind.float && wanted & Kind.int) tests.push(`typeof ${value}==="number"`);
  else if (possible & Kind.float) tests.push(`typeof ${value}==="number"&&${text.call('floor', value)}<${value}`);
  else if (possible & Kind.wide) tests.push(text.call('isInteger', value));
  else if (possible & Kind.small)
    tests.push(`${isOnly(known, Kind.int) ? '' : `typeof ${value}==="number"&&`}(${value}|0)===${value}`);
  if (possible & Kind.big) tests.push(`typeof ${value}==="bigint"`);
  if (possible & Kind.bool) tests.push(`typeof ${value}==="boolean"`);
  if (possible & Kind.string) tests.push(`typeof ${value}==="string"`);
  if (possible & Kind.float) tests.push(`${value}.pyType===${text.helper('floatType')}`);
  if (wanted & Kind.object) return [...tests, `typeof ${value}==="object"`].join('||');
  if (possible & Kind.none) tests.push(`${value}===${text.helper('None')}`);
  for (const [kind, type] of EXACT_TYPES) if (possible & kind) tests.push(`${value}.pyType===${text.helper(type)}`);
  return tests.join('||') || 'false';
}
