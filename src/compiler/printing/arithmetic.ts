// Plans for the binary and unary operators.
import type { BinaryOperator } from '../../syntax/ast.ts';
import { ARITHMETIC_HELPERS, OPERATOR_METHODS } from '../ir/helpers.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../ir/operations.ts';
import { Note } from '../ir/profile.ts';
import { specialMethod } from './attributes.ts';
import { negation } from './conditions.ts';
import { observing, onDoubles, pure, testable, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';
import { quote } from './text.ts';

export const SYMBOLS: Partial<Record<BinaryOperator, string>> = {
  Add: '+',
  Sub: '-',
  Mult: '*',
  Div: '/',
  ClassicDiv: '/',
  BitAnd: '&',
  BitOr: '|',
  BitXor: '^',
};

/** The engine's longest string is a little longer than this. */
const LONGEST_STRING = 2 ** 28;

const operatorOf = (site: Site): BinaryOperator => BINARY_OPERATORS[site.detail(0)]!;

function fixedInt(site: Site, index: number): number | undefined {
  const fixed = site.fixed(index);
  return typeof fixed === 'number' ? fixed : undefined;
}

/** Leaves unless the operand at `index` is within some bounds. A constant needs no test. */
function requireWithin(out: Printer, site: Site, index: number, operand: string, least: number, most = Infinity): void {
  const fixed = fixedInt(site, index);
  if (fixed === undefined || fixed < least || fixed > most)
    out.leaveIf(`${operand}<${least}${most === Infinity ? '' : `||${operand}>${most}`}`);
}

/** A plan whose arithmetic on doubles is exact as long as the result is as short as it has been. */
function checked(site: Site, needs: number[], value: (out: Printer, a: string, b: string) => string): Plan | undefined {
  if (!isOnly(site.result, Kind.int)) return undefined;
  const isSmall = site.result === Kind.small;
  return pure(needs, isSmall ? Kind.small : Kind.int, (out, a, b) => {
    const result = `(n=${value(out, a, b)})`;
    out.leaveIf(isSmall ? `(${result}|0)!==n` : `${result}>${Number.MAX_SAFE_INTEGER}||n<${Number.MIN_SAFE_INTEGER}`);
    // Either turns -0, which is no int, into 0.
    return isSmall ? 'n|0' : 'n+0';
  });
}

function division(site: Site, needs: number[], isModulo: boolean): Plan {
  const areSmall = needs[0] === Kind.small && needs[1] === Kind.small;
  const isNatural = !(site.notes & Note.negative);
  const isSmall = needs[isModulo ? 1 : 0] === Kind.small;
  return pure(needs, isSmall ? Kind.small : Kind.int, (out, a, b) => {
    requireWithin(out, site, 1, b, 1);
    if (isNatural) requireWithin(out, site, 0, a, 0);
    if (isNatural && areSmall) return isModulo ? `${a}%${b}` : `${a}/${b}|0`;
    // The quotient of two safe integers never rounds to a whole number, and the engine's `%` on doubles is slow.
    const quotient = out.call('floor', `${a}/${b}`);
    const remainder = isNatural ? `${a}-${quotient}*${b}` : `(n=${a}%${b})<0?n+${b}:n`;
    return `(${isModulo ? remainder : quotient})${isSmall ? '|0' : '+0'}`;
  });
}

function bitwise(site: Site, needs: number[]): Plan {
  const operator = operatorOf(site);
  const symbol = SYMBOLS[operator];
  if (needs[0] === Kind.small && needs[1] === Kind.small)
    return pure(needs, Kind.small, (_, a, b) => `${a}${symbol}${b}`);
  const mask = operator === 'BitAnd' ? (fixedInt(site, 1) ?? fixedInt(site, 0)) : undefined;
  // JavaScript keeps the low 32 bits of any safe integer, which is all that such a mask needs.
  if (mask !== undefined && mask >>> 0 === mask)
    return mask < 2 ** 31
      ? pure(needs, Kind.small, (_, a, b) => `${a}&${b}`)
      : pure(needs, Kind.int, (_, a, b) => `(${a}&${b})>>>0`);
  return pure(needs, Kind.int | Kind.big, (out, a, b) => {
    const fit = `${a}>>>0===${a}${operator === 'BitAnd' ? '||' : '&&'}${b}>>>0===${b}`;
    return `${fit}?(${a}${symbol}${b})>>>0:${out.call(ARITHMETIC_HELPERS[operator][0], a, b)}`;
  });
}

function onInts(site: Site, needs: number[]): Plan | undefined {
  const operator = operatorOf(site);
  switch (operator) {
    case 'Add':
    case 'Sub':
    case 'Mult':
      return checked(site, needs, (_, a, b) => `${a}${SYMBOLS[operator]}${b}`);
    case 'ClassicDiv':
    case 'FloorDiv':
    case 'Mod':
      return division(site, needs, operator === 'Mod');
    case 'Pow':
      return fixedInt(site, 1) === 2 ? checked(site, needs, (_, a) => `${a}*${a}`) : undefined;
    case 'LShift':
      return checked(site, needs, (out, a, b) => (requireWithin(out, site, 1, b, 0, 31), `${a}*(1<<${b}>>>0)`));
    case 'RShift':
      return pure(needs, needs[0]!, (out, a, b) => {
        requireWithin(out, site, 1, b, 0, 31);
        return needs[0] === Kind.small ? `${a}>>${b}` : out.call('floor', `${a}/(1<<${b}>>>0)`);
      });
    case 'BitAnd':
    case 'BitOr':
    case 'BitXor':
      return bitwise(site, needs);
    default:
      return undefined;
  }
}

/** One operand is certainly a float, or the operator is `/`. */
function onFloats(site: Site, needs: number[]): Plan | undefined {
  const operator = operatorOf(site);
  if (operator === 'Add' || operator === 'Sub' || operator === 'Mult')
    return onDoubles(needs, (_, a, b) => `${a}${SYMBOLS[operator]}${b}`);
  if (operator === 'Div' || operator === 'ClassicDiv')
    return onDoubles(needs, (out, a, b) => (out.leaveIf(`${b}===0`), `${a}/${b}`));
  if (operator === 'Mod' || operator === 'FloorDiv') {
    const name = operator === 'Mod' ? 'moduloFloats' : 'floorDivideFloats';
    return onDoubles(needs, (out, a, b) => (out.leaveIf(`${b}===0`), out.call(name, a, b)));
  }
  if (operator !== 'Pow') return undefined;
  // Any other base, or an infinite result, may mean an error or a complex number.
  return onDoubles(needs, (out, a, b) => {
    out.leaveIf(
      fixedInt(site, 1) === 2 ? `(n=${a}*${a})===1/0` : `!(${a}>0)||(n=${out.call('realPower', a, b)})===1/0`,
    );
    return 'n';
  });
}

function speculate(site: Site): Plan | undefined {
  const operator = operatorOf(site);
  const [a, b] = [site.kinds(0), site.kinds(1)];
  const needs = [testable(a), testable(b)];
  if (a === 0 || b === 0) return undefined;
  if (isOnly(a | b, Kind.number) && (a === Kind.float || b === Kind.float || operator === 'Div'))
    return onFloats(site, needs);
  if (isOnly(a | b, Kind.int)) return onInts(site, needs);
  // JavaScript too counts a bool as a number.
  if (isOnly(a | b, Kind.int | Kind.bool) && (operator === 'Add' || operator === 'Sub' || operator === 'Mult'))
    return onInts(site, needs);
  if ((a | b) !== Kind.string || operator !== 'Add') return undefined;
  return pure(needs, Kind.string, (out, left, right) => {
    out.leaveIf(`${left}.length+${right}.length>${LONGEST_STRING}`);
    return out.call('appendText', left, right);
  });
}

/** The test and the result for the commonest numbers, at a site that meets other things too. */
function numberCase(out: Printer, operator: BinaryOperator, a: string, b: string): string {
  const numbers = `typeof ${a}==="number"&&typeof ${b}==="number"`;
  const words = `(${a}|0)===${a}&&(${b}|0)===${b}`;
  const hasFraction = (): string => `${out.call('floor', 'n')}<n`;
  if (operator === 'Add' || operator === 'Sub')
    return `${numbers}&&(n=${a}${SYMBOLS[operator]}${b},${words}||${hasFraction()})?n:`;
  if (operator === 'Mult')
    return `${numbers}&&(n=${a}*${b}+0,${words}?n<${2 ** 53}&&n>-${2 ** 53}:${hasFraction()})?n:`;
  if (operator === 'Div') return `${numbers}&&(n=${a}/${b},${hasFraction()})?n:`;
  if (operator === 'RShift') return `${numbers}&&${words}&&${b}>>>5===0?${a}>>${b}:`;
  if (operator === 'FloorDiv' || operator === 'Mod')
    return `${numbers}&&${words}&&${a}>=0&&${b}>0?${operator === 'Mod' ? `${a}%${b}` : `${a}/${b}|0`}:`;
  return operator.startsWith('Bit') ? `${numbers}&&${words}?${a}${SYMBOLS[operator]}${b}:` : '';
}

export function binary(site: Site): Plan {
  const special = speculate(site);
  if (special !== undefined) return special;
  const operator = operatorOf(site);
  const inPlace = site.detail(1);
  const name = site.notes & Note.method && !inPlace ? OPERATOR_METHODS[operator] : undefined;
  const meetsNumbers = [0, 1].every((i) => site.met(i) === 0 || site.met(i) & Kind.number);
  return observing([], Kind.value, (out, a, b) => {
    let general = out.call(ARITHMETIC_HELPERS[operator][inPlace]!, a, b);
    if (name !== undefined) {
      const isFirst = `${specialMethod(out, a, `__${name}__`)}&&${out.call('goesFirst', a, b, quote(name))}`;
      const declined = out.call('afterMethodDeclines', a, b, quote(name));
      general = `${isFirst}?(n=m.call2(${a},${b}))===${out.helper('NotImplemented')}?${declined}:n:${general}`;
    }
    const mayBeNumbers = meetsNumbers && out.kinds(0) & Kind.number && out.kinds(1) & Kind.number;
    return (mayBeNumbers ? numberCase(out, operator, a, b) : '') + out.at(`(${general})`);
  });
}

export function unary(site: Site): Plan {
  const operator = UNARY_OPERATORS[site.detail(0)]!;
  const kinds = site.kinds(0);
  if (operator === 'Not') return negation(site);
  if (operator === 'USub' && isOnly(kinds, Kind.int)) return pure([testable(kinds)], Kind.int, (_, a) => `0-${a}`);
  if (operator === 'USub' && kinds === Kind.float) return onDoubles([kinds], (_, a) => `-${a}`);
  if (operator === 'Invert' && kinds === Kind.small) return pure([kinds], kinds, (_, a) => `~${a}`);
  if (operator === 'USub') return observing([], Kind.value, (out, a) => out.callAt('negate', a));
  return observing([], Kind.value, (out, a) =>
    out.callAt('unaryOperation', operator === 'UAdd' ? '"__pos__"' : '"__invert__"', a),
  );
}
