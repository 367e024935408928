// `while`, `for` and `async for`.
import type { Expression, Node, Span, Statement } from '../syntax/ast.ts';
import { assign } from './access.ts';
import { jumpIf } from './conditions.ts';
import { expression } from './expressions.ts';
import { statements } from './statements.ts';
import { awaitIterator, lastResumePoint, unlessResuming } from './suspensions.ts';
import { property, type Writer } from './writer.ts';

export interface Loop {
  /** The statement, unless the loop is a comprehension's. */
  statement?: Node<'While' | 'For' | 'AsyncFor'>;
  span: Span;
  /** Writes the body. `again` goes on to the next turn. */
  body(again: string): void;
}

/** The countdown that lets Ctrl-C and limits in. */
function countDown(writer: Writer, span: Span): string {
  return `F.site=${writer.site(span)};${writer.call('countDown')};`;
}

function repeat(writer: Writer, { statement, span, body }: Loop, head: (done: string) => void): void {
  const orelse: readonly Statement[] = statement?.orelse ?? [];
  writer.block((leave) => {
    const label = writer.label();
    const again = `continue ${label};`;
    if (statement !== undefined && lastResumePoint(writer, orelse) > 0)
      writer.emit(`if(r<=${lastResumePoint(writer, statement.body)})`);
    if (statement !== undefined && writer.facts.isObserved) writer.emit(`if(j<=${statement.body.at(-1)!.end_lineno})`);
    writer.emit(`${label}:for(;;${writer.facts.isObserved ? writer.call('turnBack', 'F') : ''}){`);
    writer.loopDepth++;
    writer.variables.conditionally(() => {
      unlessResuming(writer, statement, () => {
        writer.emit(countDown(writer, span));
        writer.scoped(() => head(`break ${label};`));
      });
      writer.regions.push({ kind: 'loop', leave, again });
      body(again);
      writer.regions.pop();
    });
    writer.loopDepth--;
    writer.emit('}');
    statements(writer, orelse);
  });
}

export function whileLoop(writer: Writer, node: Node<'While'>): void {
  repeat(writer, { statement: node, span: node.test, body: () => statements(writer, node.body) }, (done) =>
    jumpIf(writer, node.test, false, done),
  );
}

/** Evaluates what a loop runs over, and gives the expression for its iterator. */
export function startIteration(writer: Writer, iterable: Expression, isAsync: boolean): string {
  // A generator expression is handed its first iterator.
  const isStarted = iterable.tag === 'Name' && iterable.id === '.0';
  const value = expression(writer, iterable);
  if (isAsync) return isStarted ? value : writer.callAt(iterable, 'getAsyncIterator', value);
  return isStarted
    ? writer.callAt(iterable, 'stepperOf', value)
    : writer.callAt(iterable, 'startLoop', value, property(value, 'pyType'));
}

export function iterationLoop(
  writer: Writer,
  loop: Loop,
  target: Expression,
  isAsync: boolean,
  start: () => string,
): void {
  const { variables } = writer;
  const { span } = loop;
  variables.holding((slot) => {
    unlessResuming(writer, loop.statement, () => writer.emit(variables.write(slot, writer.scoped(start))));
    const iterator = variables.read(slot);
    repeat(writer, loop, (done) => {
      const item = writer.temporary();
      if (isAsync) {
        const next = awaitIterator(writer, span, writer.call('getAsyncNext', iterator));
        const thrown = writer.facts.isObserved ? writer.call('passObserved', 'e', 'F') : 'e';
        writer.emit(`try{${item}=${next}}catch(e){${writer.call('endAsyncLoop', thrown, 'F.depth')};${done}}`);
      } else {
        writer.pass(span);
        writer.emit(`if((${item}=${iterator}.next())===undefined)${done}`);
      }
      assign(writer, target, item);
    });
    // A generator that `break` leaves behind is closed, unless something else holds it.
    if (loop.statement?.tag === 'For' && loop.statement.iter.tag === 'Call' && !writer.hasValuesInFlight)
      writer.emit(
        `o=${iterator};if(o instanceof ${writer.helper('PyGenerator')}){${variables.write(slot, 'undefined')}${writer.call('noteDropped', 'o')}}`,
      );
  });
}

export function forLoop(writer: Writer, node: Node<'For' | 'AsyncFor'>): void {
  const isAsync = node.tag === 'AsyncFor';
  const loop = { statement: node, span: node.iter, body: () => statements(writer, node.body) };
  iterationLoop(writer, loop, node.target, isAsync, () => startIteration(writer, node.iter, isAsync));
}
