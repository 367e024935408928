// `try`, `with` and `raise`.
import { type ExceptHandler, type Expression, type Node, type WithItem } from '../syntax/ast.ts';
import { assign } from './access.ts';
import { handling, protect, raise, withCleanup } from './control.ts';
import { expression } from './expressions.ts';
import { jumpsWithin, unlessJumping } from './jumps.ts';
import { deleteName, storeName } from './names.ts';
import { statements } from './statements.ts';
import { awaitIterator } from './suspensions.ts';
import type { Atom, Writer } from './writer.ts';

function handlerBody(writer: Writer, handler: ExceptHandler, error: Atom): void {
  if (handler.name === null) return statements(writer, handler.body);
  const { name } = handler;
  unlessJumping(writer, () => storeName(writer, name, error, handler));
  writer.emit('try{');
  statements(writer, handler.body);
  // This may run while an exception passes, whose traceback still needs the frame's site.
  const site = writer.temporary();
  writer.emit(`}finally{${site}=F.site;`);
  if (writer.facts.isObserved) writer.emit('if(F.extras.jump===undefined)');
  writer.quietly(() => deleteName(writer, name, handler, true));
  writer.emit(`F.site=${site}}`);
}

function handlerTest(writer: Writer, handler: ExceptHandler, error: Atom): string {
  const { type } = handler;
  const test = (): string =>
    type === null
      ? 'true'
      : writer.scoped(() => writer.callAt(type, 'matchesHandler', error, expression(writer, type)));
  if (!writer.facts.isObserved) return test();
  writer.emit(`if(j<=${handler.lineno})j=0;o=j<=${handler.end_lineno};`);
  unlessJumping(writer, () => {
    if (type === null) writer.pass(handler);
    writer.emit(`o=${test()};`);
  });
  return 'o';
}

function plainHandlers(writer: Writer, handlers: readonly ExceptHandler[], error: Atom): void {
  writer.block((leave) => {
    for (const handler of handlers) {
      writer.when(handlerTest(writer, handler, error), () => {
        handlerBody(writer, handler, error);
        writer.emit(leave);
      });
    }
    raise(writer, error, true);
  });
}

function groupHandlers(writer: Writer, handlers: readonly ExceptHandler[], error: Atom): void {
  const dispatch = writer.save(`new ${writer.call('GroupDispatch', error)}`);
  for (const handler of handlers) {
    const part = writer.compute(() => {
      const type = expression(writer, handler.type!);
      return `(${writer.at(handler)},${dispatch}.take(${type}))`;
    });
    writer.when(`${part}!==undefined`, () => {
      const raised = protect(writer, undefined, () => handling(writer, part, () => handlerBody(writer, handler, part)));
      writer.emit(`${dispatch}.record(${raised});`);
    });
  }
  const left = writer.save(`${dispatch}.finish()`);
  writer.when(`${left}!==undefined`, () => raise(writer, left, true));
}

const namesIn = (type: Expression): string[] =>
  type.tag === 'Tuple' ? type.elts.flatMap(namesIn) : type.tag === 'Name' ? [type.id] : [];

function tryExcept(writer: Writer, node: Node<'Try' | 'TryStar'>): void {
  if (node.handlers.length === 0) return statements(writer, node.body);
  const expected = node.handlers.flatMap(({ type }) => (type === null ? ['Exception'] : namesIn(type)));
  const body = (): void => statements(writer, node.body);
  const error = protect(writer, undefined, body, jumpsWithin(writer, node.handlers), expected);
  writer.when(`${error}!==undefined`, () =>
    handling(writer, error, () => (node.tag === 'Try' ? plainHandlers : groupHandlers)(writer, node.handlers, error)),
  );
  if (node.orelse.length > 0) writer.when(`${error}===undefined`, () => statements(writer, node.orelse));
}

export function tryStatement(writer: Writer, node: Node<'Try' | 'TryStar'>): void {
  if (node.finalbody.length === 0) return tryExcept(writer, node);
  withCleanup(
    writer,
    () => tryExcept(writer, node),
    (error) => {
      handling(writer, error, () => statements(writer, node.finalbody));
      // A frame that the exception then leaves was last at the end of the clause.
      const last = node.finalbody.at(-1)!;
      if (last.lineno === last.end_lineno && !writer.facts.isObserved)
        writer.emit(`if(${error}!==undefined)${writer.at(last)};`);
    },
    jumpsWithin(writer, node.finalbody),
  );
}

export function withStatement(
  writer: Writer,
  node: Node<'With' | 'AsyncWith'>,
  items: readonly WithItem[] = node.items,
): void {
  const [item, ...rest] = items;
  if (item === undefined) return statements(writer, node.body);
  const { variables } = writer;
  const span = item.context_expr;
  const isAsync = node.tag === 'AsyncWith';
  const outcome = (call: string, method: string): string =>
    isAsync
      ? awaitIterator(writer, span, writer.call('awaitContextResult', call, `"${method}"`))
      : `(${writer.at(span)},${call})`;
  variables.holding((slot) => {
    const exit = variables.read(slot);
    let entered: Atom;
    unlessJumping(writer, () => {
      const manager = expression(writer, span);
      writer.emit(variables.write(slot, writer.callAt(span, 'contextExit', manager, `${isAsync}`)));
      entered = writer.save(outcome(writer.call('enterContext', manager, `${isAsync}`), '__aenter__'));
    });
    const body = (): void => {
      const target = item.optional_vars;
      if (target !== null) unlessJumping(writer, () => assign(writer, target, entered));
      withStatement(writer, node, rest);
    };
    withCleanup(writer, body, (error) => {
      const none = writer.helper('None');
      writer.emit(`if(${error}===undefined)${outcome(`${exit}.call3(${none},${none},${none})`, '__aexit__')};else{`);
      const site = writer.save('F.site');
      handling(writer, error, () => {
        const answer = outcome(`${exit}.call3(${error}.pyType,${error},${error}.traceback??${none})`, '__aexit__');
        writer.emit(`if(${writer.call('isTrue', `(${answer})`)})${error}=undefined;`);
      });
      writer.emit(`F.site=${site}}`);
    });
  });
}

export function raiseStatement(writer: Writer, node: Node<'Raise'>): void {
  if (node.exc === null) return raise(writer, writer.callAt(node, 'activeException'), true);
  const operands = [node.exc, node.cause]
    .filter((operand) => operand !== null)
    .map((operand) => expression(writer, operand));
  raise(writer, writer.callAt(node, 'prepareRaise', ...operands), false);
}
