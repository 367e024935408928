// Recovers the structure of a form's steps: its loops and guards, and a labelled block for each forward jump to leave.
//
// A generator is entered from the top. It finds its way back to a suspension by jumps too: at the start of each loop or
// guard on the way, one goes on to the next.
import { loopEnd } from '../ir/instructions.ts';
import type { Guard } from '../ir/routine.ts';
import type { Effect, Selection } from './selection.ts';

/** A stretch of code that cannot be jumped into. */
export interface Scope {
  readonly start: number;
  readonly end: number;
  readonly guard: Guard | undefined;
  readonly isLoop: boolean;
  readonly outer: Scope | undefined;
  /** For each place that is jumped to, where its block starts. */
  readonly blocks: Map<number, number>;
  /** The jumps at its start: to `place`, for the suspensions up to `last`. */
  readonly routes: { place: number; last: number }[];
}

/** A suspension is resumed at a place that no instruction starts at. */
export const resumptionOf = (suspension: number): number => suspension + 1;

function scopesOf({ steps, guards, liveness }: Selection<Effect>): Scope[] {
  const loops = steps.flatMap(({ instruction: { operation, place }, plan }) =>
    operation === 'turn' && plan !== undefined ? [{ start: place, end: loopEnd(liveness.routine.code, place) }] : [],
  );
  // Of two guards over the same code, the later one is the outer.
  const spans: { start: number; end: number; guard?: Guard }[] = [
    ...guards.map((guard) => ({ start: guard[0], end: guard[1], guard })).reverse(),
    ...loops,
  ];
  const fresh = (): Pick<Scope, 'blocks' | 'routes'> => ({ blocks: new Map(), routes: [] });
  const scopes: Scope[] = [{ start: -1, end: Infinity, guard: undefined, isLoop: false, outer: undefined, ...fresh() }];
  for (const { start, end, guard } of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const outer = scopes.findLast((scope) => scope.end > start);
    scopes.push({ start, end, guard, isLoop: guard === undefined, outer, ...fresh() });
  }
  return scopes;
}

/** Notes a jump from `from`, within `scope`. */
function addJump(scope: Scope, from: number, to: number): void {
  for (; to >= scope.end; scope = scope.outer!) from = scope.start;
  scope.blocks.set(to, Math.min(from, scope.blocks.get(to) ?? Infinity));
}

function addRoute(scope: Scope, suspension: number): void {
  let place = resumptionOf(suspension);
  for (let each: Scope | undefined = scope; each !== undefined; place = each.start, each = each.outer) {
    const route = each.routes.at(-1);
    if (route?.place === place) route.last = suspension;
    else each.routes.push({ place, last: suspension });
    if (place > each.start) each.blocks.set(place, each.start);
  }
}

/** A block that starts within another and ends after it must start before it instead. */
function untangle({ blocks }: Scope): void {
  const done: [start: number, end: number][] = [];
  for (const end of [...blocks.keys()].sort((a, b) => a - b)) {
    let start = blocks.get(end)!;
    while (done.length > 0 && done.at(-1)![1] > start) start = Math.min(start, done.pop()![0]);
    done.push([start, end]);
    blocks.set(end, start);
  }
}

/** The scopes in the order in which they start. The first is the whole form. */
export function nest(selection: Selection<Effect>): Scope[] {
  const scopes = scopesOf(selection);
  const around = (place: number): Scope => scopes.findLast(({ start, end }) => start <= place && place < end)!;
  for (const { instruction, plan } of selection.steps) {
    const { place, target, operation } = instruction;
    if (plan !== undefined && target > place) addJump(around(place), place, target);
    if (plan?.maySkip) addJump(around(place), place, instruction.next);
    if (plan !== undefined && operation === 'suspend') addRoute(around(place), place);
  }
  for (const scope of scopes) if (scope.guard !== undefined) addJump(scope, scope.start, scope.guard[2]);
  scopes.forEach(untangle);
  return scopes;
}
