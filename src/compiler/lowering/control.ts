// Leaving a place early: `break`, `continue`, `return` and raising, through whatever lies around it.
import { type JumpBlock } from '../../objects/index.ts';
import type { Span } from '../../syntax/ast.ts';
import { Label, type Builder, type Register } from './builder.ts';
import { compare } from './conditions.ts';

export type Exit = 'break' | 'continue' | 'return';

/** A `finally` clause or the end of a `with`, which runs before an exit goes on. */
export interface Cleanup {
  kind: 'cleanup';
  start: Label;
  error: Register;
  /** Holds the exit that is waiting, as its place in `exits` plus one. */
  pending: Register;
  returned: Register;
  exits: Exit[];
}

export type Region =
  | Cleanup
  | { kind: 'loop'; leave: Label; again: Label }
  /** `tidy` lowers a few steps that cannot fail, which every way out repeats. */
  | { kind: 'tidied'; tidy: () => void }
  | { kind: 'block'; block: JumpBlock };

export function within(builder: Builder, region: Region, body: () => void): void {
  builder.regions.push(region);
  body();
  builder.regions.pop();
}

/** Lowers a block that holds something in the frame, so that a debugger cannot freely jump into it. */
export function inJumpBlock(builder: Builder, kind: JumpBlock['kind'], registers: Register[], body: () => void): void {
  within(builder, { kind: 'block', block: { kind, registers } }, body);
}

/** Notes that a debugger may jump to this point, as to the start of `line`. */
export function land(builder: Builder, line: number): void {
  const place = builder.here();
  builder.landings?.push({
    line,
    place,
    blocks: builder.regions.flatMap((region) => (region.kind === 'block' ? [region.block] : [])),
  });
}

/** `span` is that of a `return` statement. */
export function exit(builder: Builder, how: Exit, value?: Register, span?: Span): void {
  const { regions } = builder;
  const isDirect = regions.every(({ kind }) => kind === 'loop' || kind === 'block');
  if (!isDirect && span !== undefined) builder.emit('reach', span, [], [], []);
  // The end of a handler unbinds its name.
  if (!isDirect && value !== undefined) value = builder.copy(value);
  for (let i = regions.length - 1; i >= 0; i--) {
    const region = regions[i]!;
    if (region.kind === 'tidied') region.tidy();
    else if (region.kind === 'loop' && how !== 'return')
      return builder.jump(how === 'break' ? region.leave : region.again);
    else if (region.kind === 'cleanup') {
      const { start, error, pending, returned, exits } = region;
      if (!exits.includes(how)) exits.push(how);
      if (value !== undefined) builder.move(returned, value);
      builder.move(error, builder.absent);
      builder.move(pending, builder.extra(exits.indexOf(how) + 1));
      return builder.jump(start);
    }
  }
  builder.emit('return', isDirect ? span : undefined, [], [], [value!]);
}

/** Raises the exception `error`. `isTraced` says that its traceback has this frame already. */
export function raise(builder: Builder, error: Register, isTraced: boolean): void {
  builder.emit('raise', undefined, [+isTraced], [], [error]);
}

export function raiseIfPresent(builder: Builder, error: Register): void {
  builder.block((none) => {
    builder.branchAbsent(error, true, none);
    raise(builder, error, true);
  });
}

/** Lowers `body`, and then `after`. An exception in `body` skips the rest of both, and is left in `error`. */
export function protect(builder: Builder, error: Register, body: () => void, after: () => void): void {
  const { variables } = builder;
  const first = variables.all.length;
  let end = first;
  builder.block((handler) => {
    builder.guard(handler, error, body);
    end = variables.all.length;
    after();
  });
  variables.unbindHidden(first, end);
}

/** Lowers `body`, with `tidy` on every way out of it. */
export function withTidying(builder: Builder, tidy: () => void, body: () => void): void {
  const error = builder.temporary();
  const quietly = (): void => builder.quietly(tidy);
  builder.block((done) => {
    protect(
      builder,
      error,
      () => within(builder, { kind: 'tidied', tidy: quietly }, body),
      () => {
        quietly();
        builder.jump(done);
      },
    );
    quietly();
    raise(builder, error, true);
  });
}

/**
 * Lowers `body` with `error`, unless that is `undefined` at run time, as the exception being handled.
 * `others` are the registers that a debugger's jump into it must empty.
 */
export function handling(builder: Builder, error: Register, body: () => void, ...others: Register[]): void {
  const before = builder.helper(undefined, 'enterHandler', error);
  within(builder, { kind: 'block', block: { kind: 'handling', registers: [before, error, ...others] } }, () =>
    withTidying(builder, () => builder.perform(undefined, 'leaveHandler', before), body),
  );
}

/** Lowers `body`, then `finish` however that ends, and then lets the exception or the exit go on. */
export function withCleanup(builder: Builder, body: () => void, finish: (cleanup: Cleanup) => void): void {
  const [error, pending, returned] = [builder.temporary(), builder.temporary(), builder.temporary()];
  const cleanup: Cleanup = { kind: 'cleanup', start: new Label(), error, pending, returned, exits: [] };
  protect(
    builder,
    error,
    () => within(builder, cleanup, body),
    () => builder.move(error, builder.absent),
  );
  if (cleanup.exits.length > 0) builder.move(pending, builder.absent);
  builder.place(cleanup.start);
  if (cleanup.exits.includes('return')) builder.withValuesInFlight(() => finish(cleanup));
  else finish(cleanup);
  raiseIfPresent(builder, error);
  cleanup.exits.forEach((how, i) =>
    builder.block((other) => {
      builder.branch(undefined, compare(builder, undefined, 'Is', pending, builder.extra(i + 1), true), false, other);
      exit(builder, how, how === 'return' ? returned : undefined);
    }),
  );
}
