// `yield` and `await`, in a JavaScript generator or in a state machine.
//
// A state machine keeps its structure. It is entered from the top with `r` set to the number of the
// suspension to return to; the statements before that are skipped, and the suspension clears `r`.
import type { Node, Span, Statement } from '../syntax/ast.ts';
import { expression, optional } from './expressions.ts';
import { unlessJumping } from './jumps.ts';
import type { Atom, Writer } from './writer.ts';

type Suspension = Node<'Await' | 'Yield' | 'YieldFrom'>;

const delegateTo = (writer: Writer, iterator: string): string =>
  `(F.generator.delegate=${iterator},${writer.helper('DELEGATING')})`;

/** What the body hands to `Resumable.resume`. */
function outgoing(writer: Writer, node: Suspension): string {
  if (node.tag === 'Await')
    return delegateTo(writer, writer.callAt(node, 'awaitValue', expression(writer, node.value)));
  if (node.tag === 'YieldFrom')
    return delegateTo(writer, writer.callAt(node, 'delegateOf', 'F', expression(writer, node.value)));
  const value = optional(writer, node.value);
  return `(${writer.at(node)},${writer.definition.scope.isCoroutine ? `new ${writer.call('AsyncYield', value)}` : value})`;
}

const awaited = (writer: Writer, outcome: string): string =>
  writer.facts.isObserved ? writer.call('finishObservedAwait', 'F', `(${outcome})`) : outcome;

export function suspension(writer: Writer, node: Suspension): string {
  const outcome = `yield ${outgoing(writer, node)}`;
  return node.tag === 'Await' ? awaited(writer, outcome) : outcome;
}

/** Awaits what a helper has made awaitable. */
export function awaitIterator(writer: Writer, span: Span, iterator: string): string {
  return awaited(writer, `yield ${delegateTo(writer, `(${writer.at(span)},${iterator})`)}`);
}

/** The number of the last suspension in some statements of a state machine, or 0. */
export function lastResumePoint(writer: Writer, statements: readonly Statement[]): number {
  const points = writer.facts.resumePoints;
  const last = points && statements.findLast((statement) => points.has(statement));
  return last === undefined ? 0 : points!.get(last)!;
}

/** Writes code that a state machine skips on its way back to a suspension in `statement`, as does a jump. */
export function unlessResuming(writer: Writer, statement: Statement | undefined, body: () => void): void {
  const mayResume = statement !== undefined && writer.facts.resumePoints?.has(statement);
  if (mayResume) writer.emit('if(r===0){');
  unlessJumping(writer, body);
  if (mayResume) writer.emit('}');
}

/** The value of an expression statement or an assignment, where a state machine may suspend. */
export function statementValue(writer: Writer, statement: Node<'Expr' | 'Assign'>): Atom {
  const point = writer.facts.resumePoints?.get(statement);
  if (point === undefined) return expression(writer, statement.value);
  unlessResuming(writer, statement, () =>
    writer.emit(`o=${outgoing(writer, statement.value as Suspension)};self.body=${point};return o;`),
  );
  writer.emit('r=0;');
  return 'sent';
}
