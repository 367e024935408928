// Plans for calls of the built-ins that objects/declare/intrinsics.ts lists. One test says that the callee is the
// built-in, whatever name it was found by.
import { INTRINSICS, type Intrinsic } from '../../objects/index.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import { Callee, Note } from '../ir/profile.ts';
import { lookUp } from './containers.ts';
import { observing, onDoubles, pure, testable, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';

/** From the kinds that the arguments have had, with any `self` first, to a plan over those arguments. */
type Planner = (...kinds: number[]) => Plan | undefined;

const ofCount =
  (count: number, planner: Planner): Planner =>
  (...kinds) =>
    kinds.length === count ? planner(...kinds) : undefined;

const asNumber = (kinds: number): number =>
  isOnly(kinds, Kind.int) || kinds === Kind.float ? testable(kinds) : Kind.number;

function length(kinds: number): Plan {
  if (isOnly(kinds, Kind.sequence)) return pure([kinds], Kind.small, (_, items) => `${items}.items.length`);
  if (kinds === Kind.string) return pure([kinds], Kind.small, (_, text) => `${text}.length`);
  if (kinds === Kind.dict || kinds === Kind.set) return pure([kinds], Kind.small, (_, table) => `${table}.size`);
  return observing(
    [],
    Kind.int | Kind.big,
    (out, value) => `${value}.indexed$===true?${value}.items.length:${out.callAt('lengthEntry', value)}`,
  );
}

/** The first of a few numbers that no other is `beyond`. */
function extreme(beyond: '<' | '>'): Planner {
  return (...kinds) => {
    const all = testable(kinds.reduce((union, each) => union | each, 0));
    if (kinds.length < 2 || !isOnly(all, Kind.number)) return undefined;
    return pure(kinds.map(testable), all, (out, first, ...rest) => {
      const double = (value: string): string => (all & Kind.float ? out.call('numberOf', value) : value);
      out.emit(`n=${first};${rest.map((each) => `if(${double(each)}${beyond}${double('n')})n=${each};`).join('')}`);
      return 'n';
    });
  };
}

/** A function from a number to a float, whose failures all give something that is not finite. */
function real(name: 'squareRoot'): Planner {
  return ofCount(1, (kinds) => {
    if (!isOnly(kinds, Kind.number)) return undefined;
    return onDoubles([asNumber(kinds)], (out, x) => (out.leaveIf(`!(${x}>=0)`), out.call(name, x)));
  });
}

function rounding(name: 'floor' | 'truncate'): Planner {
  return ofCount(1, (kinds) => {
    if (!isOnly(kinds, Kind.number)) return undefined;
    const print = (out: Printer, x: string): void => {
      out.leaveIf(`((n=${out.call(name, x)})|0)!==n`);
      out.give('n|0');
    };
    return { needs: [asNumber(kinds)], reads: 'doubles', gives: [Kind.small], print };
  });
}

function absolute(kinds: number): Plan | undefined {
  if (isOnly(kinds, Kind.int)) return pure([testable(kinds)], Kind.int, (_, x) => `${x}<0?0-${x}:${x}`);
  return kinds === Kind.float ? onDoubles([kinds], (out, x) => out.call('magnitude', x)) : undefined;
}

const PLANNERS: Record<Intrinsic, Planner> = {
  len: ofCount(1, length),
  abs: ofCount(1, absolute),
  min: extreme('<'),
  max: extreme('>'),
  isinstance: ofCount(2, () =>
    pure([], Kind.bool, (out, value, type) =>
      out.orLeave(`${value}.pyType===${type}||${out.call('evidentInstance', value, type)}`),
    ),
  ),
  ord: ofCount(1, (kinds) =>
    kinds === Kind.string
      ? pure([kinds], Kind.small, (out, text) => (out.leaveIf(`${text}.length!==1`), `${text}.charCodeAt(0)`))
      : undefined,
  ),
  int: rounding('truncate'),
  float: ofCount(1, (kinds) => (isOnly(kinds, Kind.int) ? onDoubles([testable(kinds)], (_, x) => x) : undefined)),
  // A miss that a handler waits for is reached by a jump.
  next: ofCount(1, () =>
    observing([], Kind.value, (out, iterator) =>
      out.orRaise(out.callAt('nextOrNothing', iterator), out.call('exhausted', iterator)),
    ),
  ),
  getattr: (...kinds) => {
    if (kinds[1] !== Kind.string || kinds.length !== 2) return undefined;
    return observing([0, Kind.string], Kind.value, (out, object, name) =>
      out.orRaise(out.callAt('attributeOrNothing', object, name), out.call('lookupFailure', object, name)),
    );
  },
  'math.sqrt': real('squareRoot'),
  'math.floor': rounding('floor'),
  'list.append': ofCount(2, (kinds) =>
    kinds === Kind.list
      ? pure([kinds], Kind.none, (out, list, item) => {
          out.leaveIf(`${list}.items.length>=${out.helper('MAX_ITEMS')}`);
          return `(${list}.items.push(${item}),${out.helper('None')})`;
        })
      : undefined,
  ),
  'list.pop': ofCount(1, (kinds) =>
    kinds === Kind.list ? pure([kinds], Kind.value, (out, list) => out.orLeave(`${list}.items.pop()`)) : undefined,
  ),
  'dict.get': (...kinds) => {
    if (kinds[0] !== Kind.dict || kinds.length < 2 || kinds.length > 3) return undefined;
    return observing(
      [Kind.dict],
      Kind.value,
      (out, dict, key, fallback) =>
        `${dict}.valueAt(${out.at(lookUp(kinds[1]!, dict, key))})??${fallback ?? out.helper('None')}`,
    );
  },
};

/** For an `isinstance` that has had to ask a hook, or to look through a tuple. */
const anyInstance = ofCount(2, () =>
  observing([], Kind.bool, (out, value, type) => `${value}.pyType===${type}||${out.callAt('isInstance', value, type)}`),
);

export function intrinsic(site: Site, isMethod: boolean): Plan | undefined {
  const number = site.result - Callee.intrinsic;
  const self = isMethod ? site.met(1) : 0;
  if (self & Kind.absent && self !== Kind.absent) return undefined;
  const first = self === Kind.absent ? 2 : 1;
  const kinds = site.instruction.operands.slice(first).map((_, i) => site.met(first + i));
  const plan = (site.notes & Note.otherwise ? anyInstance : PLANNERS[INTRINSICS[number - 1]!])(...kinds);
  if (plan === undefined) return undefined;
  return {
    ...plan,
    needs: [...(first === 2 ? [0, 0] : [0]), ...kinds.map((_, i) => plan.needs?.[i] ?? 0)],
    // The other tests must not look at a `self` that is not there.
    precondition: (out, callee, object) =>
      `${callee}.intrinsic!==${number}` +
      (!isMethod || isOnly(out.kinds(1), first === 2 ? Kind.absent : Kind.value)
        ? ''
        : `||${object}${first === 2 ? '!==' : '==='}undefined`),
    print: (out, ...operands) => plan.print(out, ...operands.slice(first)),
  };
}
