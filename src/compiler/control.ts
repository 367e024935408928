// Leaving a place early: `break`, `continue`, `return` and raising, through whatever lies around it.
import type { Atom, Writer } from './writer.ts';

export type Exit = 'break' | 'continue' | 'return';

/** A `finally` clause or the end of a `with`, which runs before an exit goes on. */
export interface Cleanup {
  /** Holds the exit that is waiting, as its place in `exits` plus one. */
  pending: Atom;
  returned: Atom;
  exits: Exit[];
}

export type Region =
  | { kind: 'loop'; leave: string; again: string }
  | { kind: 'protected'; leave: string; error: Atom; cleanup: Cleanup | undefined; expected: readonly string[] };

const catchHere = (writer: Writer, thrown: string): string =>
  writer.facts.isObserved ? writer.call('catchObserved', thrown, 'F') : writer.call('catchAt', thrown, 'F.depth');

export function exit(writer: Writer, how: Exit, value: Atom = 'undefined'): void {
  for (const region of writer.regions.toReversed()) {
    if (region.kind === 'loop') {
      if (how !== 'return') return writer.emit(how === 'break' ? region.leave : region.again);
    } else if (region.cleanup !== undefined) {
      const { pending, returned, exits } = region.cleanup;
      if (!exits.includes(how)) exits.push(how);
      return writer.emit(
        `${how === 'return' ? `${returned}=${value};` : ''}${pending}=${exits.indexOf(how) + 1};${region.leave}`,
      );
    }
  }
  if (writer.facts.resumePoints !== undefined) writer.emit(`self.returned=${value};return;`);
  else if (writer.isSuspendable) writer.emit(`return ${value};`);
  else
    writer.emit(
      `${writer.facts.isObserved ? `${writer.call('leaveObserved', 'F', value)};` : ''}S.depth=F.depth-1;return ${value};`,
    );
}

/**
 * Raises the exception `error`. `isTraced` says that its traceback has this frame already.
 * A throw costs a microsecond, so a handler in the same function is reached by a jump.
 */
export function raise(writer: Writer, error: string, isTraced: boolean): void {
  const region = writer.regions.findLast((each) => each.kind === 'protected');
  if (region === undefined) writer.emit(`throw ${isTraced ? writer.call('reraise', error, 'F') : error};`);
  else writer.emit(`${region.error}=${isTraced ? error : catchHere(writer, error)};${region.leave}`);
}

/** A temporary that starts as `value`, unless the test `keeps` says that a jump is coming back to it. */
function initial(writer: Writer, value: string, keeps: string | undefined): Atom {
  if (keeps !== undefined) writer.emit(`if(!(${keeps}))`);
  return writer.save(value);
}

/** Whether a handler around this point names one of these exceptions. It only decides where a fast path goes. */
export function expects(writer: Writer, ...names: string[]): boolean {
  const isNamed = (region: Region): boolean =>
    region.kind === 'protected' && region.expected.some((name) => names.includes(name));
  return writer.isHot && writer.scope.kind !== 'inlined' && writer.regions.some(isNamed);
}

/**
 * Writes `body` so that an exception ends it. Gives the variable that then holds the exception, or `undefined`.
 * `expected` has the names in its handlers.
 */
export function protect(
  writer: Writer,
  cleanup: Cleanup | undefined,
  body: () => void,
  keeps?: string,
  expected: readonly string[] = [],
): Atom {
  const error = initial(writer, 'undefined', keeps);
  writer.block((leave) => {
    writer.regions.push({ kind: 'protected', leave, error, cleanup, expected });
    writer.emit('try{');
    const known = writer.variables.all.length;
    body();
    writer.emit(`}catch(e){${error}=${catchHere(writer, 'e')};${writer.variables.unbindHidden(known)}}`);
    writer.regions.pop();
  });
  return error;
}

/** Writes `body` with `error`, unless that is `undefined` at run time, as the exception being handled. */
export function handling(writer: Writer, error: Atom, body: () => void): void {
  // A generator's caller may be handling something else each time, so its own exception is kept apart.
  const own = writer.isSuspendable ? 'F.handled' : 'S.handled';
  const before = writer.save(own);
  writer.emit(`if(${error}!==undefined)${writer.isSuspendable ? 'F.handled=' : ''}S.handled=${error};try{`);
  body();
  writer.emit(
    writer.isSuspendable
      ? `}finally{F.handled=${before};S.handled=${before}??F.outerHandled}`
      : `}finally{S.handled=${before}}`,
  );
}

/** Writes `body`, then `finish` however that ends, and then lets the exception or the exit go on. */
export function withCleanup(writer: Writer, body: () => void, finish: (error: Atom) => void, keeps?: string): void {
  const cleanup: Cleanup = { pending: initial(writer, '0', keeps), returned: writer.temporary(), exits: [] };
  const error = protect(writer, cleanup, body, keeps);
  if (cleanup.exits.includes('return')) writer.withValuesInFlight(() => finish(error));
  else finish(error);
  writer.when(`${error}!==undefined`, () => raise(writer, error, true));
  cleanup.exits.forEach((how, i) =>
    writer.when(`${cleanup.pending}===${i + 1}`, () => exit(writer, how, cleanup.returned)),
  );
}
