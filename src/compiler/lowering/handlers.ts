// `try`, `with` and `raise`.
import { type ExceptHandler, type Node, type WithItem } from '../../syntax/ast.ts';
import { assign } from './access.ts';
import type { Builder, Register } from './builder.ts';
import { handling, inJumpBlock, land, protect, raise, raiseIfPresent, withCleanup, withTidying } from './control.ts';
import { expression } from './expressions.ts';
import { deleteName, storeName } from './names.ts';
import { statements } from './statements.ts';
import { awaitIterator } from './suspensions.ts';

function handlerBody(builder: Builder, handler: ExceptHandler, error: Register): void {
  const { name } = handler;
  if (name === null) return statements(builder, handler.body);
  storeName(builder, name, error, handler);
  withTidying(
    builder,
    () => builder.scoped(() => deleteName(builder, name, handler, true)),
    () => statements(builder, handler.body),
  );
}

function plainHandlers(builder: Builder, handlers: readonly ExceptHandler[], error: Register): void {
  builder.block((leave) => {
    for (const handler of handlers) {
      const { type } = handler;
      land(builder, handler.lineno);
      builder.block((next) =>
        builder.scoped(() => {
          if (type === null) builder.pass(handler);
          else
            builder.branch(
              undefined,
              builder.helper(type, 'matchesHandler', error, expression(builder, type)),
              false,
              next,
            );
          handlerBody(builder, handler, error);
          builder.jump(leave);
        }),
      );
    }
    raise(builder, error, true);
  });
}

function groupHandlers(builder: Builder, handlers: readonly ExceptHandler[], error: Register): void {
  const dispatch = builder.helper(undefined, 'dispatchGroup', error);
  for (const handler of handlers) {
    land(builder, handler.lineno);
    const part = builder.helper(handler, 'takeFromGroup', dispatch, expression(builder, handler.type!));
    builder.block((next) => {
      builder.branchAbsent(part, true, next);
      const raised = builder.temporary();
      protect(
        builder,
        raised,
        () => handling(builder, part, () => handlerBody(builder, handler, part)),
        () => builder.jump(next),
      );
      builder.perform(undefined, 'recordInGroup', dispatch, raised);
    });
  }
  raiseIfPresent(builder, builder.helper(undefined, 'finishGroup', dispatch));
}

function tryExcept(builder: Builder, node: Node<'Try' | 'TryStar'>): void {
  if (node.handlers.length === 0) return statements(builder, node.body);
  const error = builder.temporary();
  const isPlain = node.tag === 'Try';
  builder.block((done) => {
    protect(
      builder,
      error,
      () => statements(builder, node.body),
      () => {
        statements(builder, node.orelse);
        builder.jump(done);
      },
    );
    handling(builder, error, () =>
      inJumpBlock(builder, isPlain ? 'except' : 'match', [], () =>
        (isPlain ? plainHandlers : groupHandlers)(builder, node.handlers, error),
      ),
    );
  });
}

export function tryStatement(builder: Builder, node: Node<'Try' | 'TryStar'>): void {
  if (node.finalbody.length === 0) return tryExcept(builder, node);
  withCleanup(
    builder,
    () => tryExcept(builder, node),
    ({ error, pending }) => {
      handling(builder, error, () => statements(builder, node.finalbody), pending);
      // A frame that the exception then leaves was last at the end of the clause.
      const last = node.finalbody.at(-1)!;
      if (last.lineno !== last.end_lineno) return;
      builder.block((none) => {
        builder.branchAbsent(error, true, none);
        builder.perform(undefined, 'returnToSite', builder.extra(builder.site(last)));
      });
    },
  );
}

export function withStatement(
  builder: Builder,
  node: Node<'With' | 'AsyncWith'>,
  items: readonly WithItem[] = node.items,
): void {
  const [item, ...rest] = items;
  if (item === undefined) return statements(builder, node.body);
  const span = item.context_expr;
  const isAsync = node.tag === 'AsyncWith';
  const outcome = (result: Register, method: string): Register =>
    isAsync
      ? awaitIterator(builder, span, builder.helper(span, 'awaitContextResult', result, builder.extra(method)))
      : result;
  builder.variables.holding((exit) => {
    const leave = (...args: Register[]): Register =>
      outcome(builder.value('call', span, [], [exit, ...args]), '__aexit__');
    const entered = builder.compute(() => {
      const manager = expression(builder, span);
      builder.hand(exit, builder.helper(span, 'contextExit', manager, builder.extra(isAsync)));
      return outcome(builder.helper(span, 'enterContext', manager, builder.extra(isAsync)), '__aenter__');
    });
    const body = (): void => {
      if (item.optional_vars !== null) assign(builder, item.optional_vars, entered);
      inJumpBlock(builder, 'with', [exit], () => withStatement(builder, node, rest));
    };
    withCleanup(builder, body, ({ error }) =>
      builder.block((done) => {
        builder.block((failed) => {
          builder.branchAbsent(error, false, failed);
          builder.scoped(() => leave(builder.none, builder.none, builder.none));
          builder.jump(done);
        });
        const site = builder.helper(undefined, 'siteOf');
        handling(builder, error, () =>
          builder.block((kept) => {
            const type = builder.helper(undefined, 'typeOf', error);
            builder.branch(undefined, leave(type, error, builder.helper(undefined, 'tracebackOf', error)), false, kept);
            builder.move(error, builder.absent);
          }),
        );
        builder.perform(undefined, 'returnToSite', site);
      }),
    );
    builder.move(exit, builder.absent);
  });
}

export function raiseStatement(builder: Builder, node: Node<'Raise'>): void {
  if (node.exc === null) return raise(builder, builder.helper(node, 'activeException'), true);
  const operands = [node.exc, node.cause]
    .filter((operand) => operand !== null)
    .map((operand) => expression(builder, operand));
  raise(builder, builder.helper(node, 'prepareRaise', ...operands), false);
}
