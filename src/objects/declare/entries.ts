// The fixed-arity entries of native functions, derived from their signatures. All functions with the same
// number of parameters share one piece of code here, so the engine has few of them to optimise. Where it inlines
// one at a call site, the parameters are constants and only the needed tests remain.
import type { Entry, PyValue } from '../object.ts';
import { PASSES_ANYTHING, PASSES_STRINGS, PASSES_WORDS, type Parameter } from './signature.ts';

export type Loose = (...args: unknown[]) => PyValue;
export type Step = Pick<Parameter, 'convert' | 'passes' | 'fallback'>;

function prepared(value: PyValue | undefined, passes: number, step: Step): unknown {
  if (value === undefined) return step.fallback;
  if (passes === PASSES_ANYTHING) return value;
  if (typeof value === 'string') return passes === PASSES_STRINGS ? value : step.convert!(value);
  return passes === PASSES_WORDS && typeof value === 'number' && (value | 0) === value ? value : step.convert!(value);
}

/** An entry that converts each argument, or supplies the default of one that is `undefined`, and then runs `body`. */
export function preparedEntry(body: Loose, steps: readonly Step[]): Entry | undefined {
  const [p, q, r, s, t, u] = steps as [Step, Step, Step, Step, Step, Step];
  const [i, j, k, l, m, n] = steps.map(({ passes }) => passes) as [number, number, number, number, number, number];
  switch (steps.length) {
    case 0:
      return body;
    case 1:
      return (a) => body(prepared(a, i, p));
    case 2:
      return (a, b) => body(prepared(a, i, p), prepared(b, j, q));
    case 3:
      return (a, b, c) => body(prepared(a, i, p), prepared(b, j, q), prepared(c, k, r));
    case 4:
      return (a, b, c, d) => body(prepared(a, i, p), prepared(b, j, q), prepared(c, k, r), prepared(d, l, s));
    case 5:
      return (a, b, c, d, e) =>
        body(prepared(a, i, p), prepared(b, j, q), prepared(c, k, r), prepared(d, l, s), prepared(e, m, t));
    case 6:
      return (a, b, c, d, e, f) =>
        body(
          prepared(a, i, p),
          prepared(b, j, q),
          prepared(c, k, r),
          prepared(d, l, s),
          prepared(e, m, t),
          prepared(f, n, u),
        );
    default:
      return undefined;
  }
}

/** An entry for a call whose arguments need no converting, and that leaves out only those with `fallbacks`. */
export function defaultingEntry(body: Loose, count: number, [p, q, r]: readonly unknown[]): Entry | undefined {
  switch (count) {
    case 1:
      return (a) => body(a, p, q, r);
    case 2:
      return (a, b) => body(a, b, p, q, r);
    case 3:
      return (a, b, c) => body(a, b, c, p, q, r);
    default:
      return undefined;
  }
}

/** The entry of a function whose `count` positional arguments, after any `self`, all go to `*args`. */
export function gatheringEntry(
  body: Loose,
  self: Step | undefined,
  count: number,
  [p, q, r]: readonly unknown[],
): Entry {
  if (self === undefined) return (...args) => body(args, p, q, r);
  const { passes } = self;
  if (count === 0) return (object) => body(prepared(object, passes, self), [], p, q, r);
  if (count === 1) return (object, a) => body(prepared(object, passes, self), [a], p, q, r);
  return (object, ...args) => body(prepared(object, passes, self), args, p, q, r);
}
