// Plans for truth and comparisons.
import { ALWAYS_TRUE, makeStr } from '../../objects/index.ts';
import type { Literal } from '../../syntax/ast.ts';
import { ORDERINGS } from '../ir/helpers.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import { COMPARISONS } from '../ir/operations.ts';
import { Note } from '../ir/profile.ts';
import { lookUp } from './containers.ts';
import { observing, pure, testable, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';
import { numeral, quote } from './text.ts';

/** JavaScript finds these true exactly when Python does. */
const PRIMITIVE = Kind.int | Kind.big | Kind.bool | Kind.string;

function truthOf(out: Printer, value: string): string {
  const kinds = out.kinds(0) & Kind.value;
  const present = kinds & Kind.none ? `${value}!==${out.helper('None')}&&` : '';
  const rest = kinds & ~Kind.none;
  if (rest === 0) return 'false';
  if (isOnly(rest, PRIMITIVE)) return `${present}${rest === Kind.bool ? '' : '!!'}${value}`;
  if (isOnly(rest, Kind.sequence)) return `${present}${value}.items.length>0`;
  if (isOnly(rest, Kind.dict | Kind.set)) return `${present}${value}.size>0`;
  return `${value}===true||${value}!==false&&${out.callAt('isTrueAs', value, `${value}.pyType`)}`;
}

/** A plan that gives `use` the test of its operand's truth. */
function testing(site: Site, use: (out: Printer, test: string) => void): Plan {
  const kinds = site.kinds(0);
  if (isOnly(kinds, Kind.object | Kind.none) && kinds !== Kind.none && !(site.notes & Note.otherwise)) {
    const print = (out: Printer, value: string): void => {
      const isPresent = `${value}!==${out.helper('None')}`;
      out.leaveIf(`${isPresent}&&!(${value}.pyType?.traits&${ALWAYS_TRUE})`);
      use(out, isPresent);
    };
    return { gives: [Kind.bool], print };
  }
  const isQuiet = [PRIMITIVE, Kind.sequence, Kind.dict | Kind.set].some((group) => isOnly(kinds, group | Kind.none));
  return {
    needs: [isQuiet ? testable(kinds) : 0],
    gives: [Kind.bool],
    observes: !isQuiet,
    print: (out, value) => use(out, truthOf(out, value)),
  };
}

export function branch(site: Site): Plan {
  return testing(site, (out, test) => out.emit(`if(${site.detail(0) ? '' : '!'}(${test}))${out.jump}`));
}

export function negation(site: Site): Plan {
  return testing(site, (out, test) => out.give(`!(${test})`));
}

const SYMBOLS = ['<', '<=', '>', '>=', '===', '!=='];
/** Two values of these kinds are equal only if they are the same. */
const DISTINCT = Kind.int | Kind.string | Kind.none;

function ordering(site: Site): Plan {
  const index = site.detail(0);
  const symbol = SYMBOLS[index];
  const isEquality = COMPARISONS[index] === 'Eq' || COMPARISONS[index] === 'NotEq';
  const [left, right] = [site.kinds(0), site.kinds(1)];
  const kinds = left === 0 || right === 0 ? 0 : left | right;
  const direct = pure([testable(left), testable(right)], Kind.bool, (_, a, b) => `${a}${symbol}${b}`);
  if (isOnly(kinds, Kind.int) || kinds === Kind.string) return direct;
  if (isEquality && (isOnly(kinds, DISTINCT) || isOnly(kinds, Kind.bool | Kind.none))) return direct;
  if (isOnly(kinds, Kind.number)) return { ...direct, reads: 'doubles' };
  const [name, test] = ORDERINGS[index]!;
  const isTest = site.detail(1) === 1;
  const met = (site.met(0) || Kind.value) & (site.met(1) || Kind.value);
  return observing([], isTest ? Kind.bool : Kind.value, (out, a, b) => {
    const general =
      isTest || name === 'eq'
        ? out.callAt(isTest ? test : 'equality', a, b)
        : out.callAt('richCompare', a, b, quote(name));
    if (isOnly(site.met(0) | site.met(1), Kind.boxed) && !isEquality) {
      // A call of its own lets the engine learn which slot this site reaches.
      const declined = out.call('afterComparisonDeclines', a, b, quote(name));
      const asked = `(n=m.slots.__${name}__(${a},${b}))===${out.helper('NotImplemented')}?${declined}:n`;
      const result = out.at(isTest ? `(n=${asked})===true||n!==false&&${out.call('isTrue', 'n')}` : asked);
      return `(m=${a}.pyType)!==undefined&&m===${b}.pyType?${result}:${general}`;
    }
    const shared = met & out.kinds(0) & out.kinds(1);
    const type = shared & Kind.number ? 'number' : shared & Kind.string ? 'string' : undefined;
    return type === undefined
      ? general
      : `typeof ${a}==="${type}"&&typeof ${b}==="${type}"?${a}${symbol}${b}:${general}`;
  });
}

const MAX_COMPARED_CONSTANTS = 8;

/** The items of a short constant tuple or set, as JavaScript, if they are all of distinct kinds. */
function distinctItems(site: Site): (number | string | null)[] | undefined {
  const fixed = site.fixed(1) as Literal | undefined;
  const items =
    typeof fixed === 'object' && (fixed?.type === 'tuple' || fixed?.type === 'frozenset') ? fixed.items : undefined;
  const isDistinct = (item: Literal): item is number | string | null =>
    item === null || typeof item === 'number' || (typeof item === 'string' && makeStr(item) === item);
  return items !== undefined && items.length <= MAX_COMPARED_CONSTANTS && items.every(isDistinct) ? items : undefined;
}

function membership(site: Site, not: string): Plan {
  const [item, container] = [site.kinds(0), site.kinds(1)];
  const items = isOnly(item, DISTINCT) ? distinctItems(site) : undefined;
  if (items !== undefined) {
    return pure([testable(item)], Kind.bool, (out, a) => {
      const texts = items.map((each) =>
        each === null ? out.helper('None') : typeof each === 'string' ? quote(each) : numeral(each),
      );
      return `${not}(${texts.map((text) => `${a}===${text}`).join('||') || 'false'})`;
    });
  }
  if (item === Kind.string && container === Kind.string)
    return pure([item, container], Kind.bool, (out, a, b) => not + out.call('isInText', a, b));
  // A set is looked for in a set as a frozenset, which `has` does not know.
  if (container === Kind.dict || (container === Kind.set && isOnly(item, PRIMITIVE | Kind.tuple)))
    return observing(
      [container === Kind.set ? testable(item) : 0, container],
      Kind.bool,
      (out, a, b) => not + out.at(container === Kind.set ? `${b}.has(${a})` : `${lookUp(site.met(0), b, a)}>=0`),
    );
  return observing([], Kind.bool, (out, a, b) => not + out.callAt('isIn', a, b, `${b}.pyType`));
}

export function compare(site: Site): Plan {
  const operator = COMPARISONS[site.detail(0)]!;
  if (operator === 'In' || operator === 'NotIn') return membership(site, operator === 'In' ? '' : '!');
  if (operator !== 'Is' && operator !== 'IsNot') return ordering(site);
  const plan = pure([], Kind.bool, (_, a, b) => `${a}${operator === 'Is' ? '===' : '!=='}${b}`);
  // A float needs no box to differ from None.
  return site.fixed(1) === null ? { ...plan, reads: 'raw' } : plan;
}
