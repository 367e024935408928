// `while`, `for` and `async for`.
import type { Expression, Node, Span } from '../../syntax/ast.ts';
import { assign, assignEach } from './access.ts';
import { Label, type Builder, type Register } from './builder.ts';
import { isPlain } from './calls.ts';
import { jumpIf } from './conditions.ts';
import { inJumpBlock, raise, within } from './control.ts';
import { expression } from './expressions.ts';
import { statements } from './statements.ts';
import { awaitIterator } from './suspensions.ts';

export interface Loop {
  /** The statement, unless the loop is a comprehension's. */
  statement?: Node<'While' | 'For' | 'AsyncFor'>;
  span: Span;
  /** Lowers the body. `again` goes on to the next turn. */
  body(again: Label): void;
}

/** `head` jumps to `done` when there are no more turns. `after` lowers what only `head` can jump to. */
function repeat(builder: Builder, loop: Loop, head: (done: Label) => void, after?: (done: Label) => void): void {
  builder.block((leave) => {
    builder.block((done) => {
      builder.loop(loop.span, (again) => {
        builder.scoped(() => head(done));
        within(builder, { kind: 'loop', leave, again }, () => loop.body(again));
      });
      after?.(done);
    });
    statements(builder, loop.statement?.orelse ?? []);
  });
}

export function whileLoop(builder: Builder, node: Node<'While'>): void {
  repeat(builder, { statement: node, span: node.test, body: () => statements(builder, node.body) }, (done) =>
    jumpIf(builder, node.test, false, done),
  );
}

/** What a `for` clause needs, of a statement or of a comprehension. */
export interface Clause {
  target: Expression;
  iter: Expression;
  isAsync: boolean;
}

/** The names of the built-ins that a loop may step without calling them. What they name is checked when it starts. */
const STEPPED_CALLS = ['range', 'enumerate', 'zip'];

const takesPairs = ({ target }: Clause): boolean =>
  (target.tag === 'Tuple' || target.tag === 'List') &&
  target.elts.length === 2 &&
  target.elts.every((element) => element.tag !== 'Starred');

/** A generator expression is handed its first iterator. */
const isStarted = ({ iter }: Clause): boolean => iter.tag === 'Name' && iter.id === '.0';

function start(builder: Builder, clause: Clause, state: Register[]): void {
  const { iter } = clause;
  if (clause.isAsync) {
    const value = expression(builder, iter);
    builder.hand(state[0]!, isStarted(clause) ? value : builder.helper(iter, 'getAsyncIterator', value));
  } else if (isSteppedCall(iter)) {
    const operands = [iter.func, ...iter.args].map((operand) => expression(builder, operand));
    builder.emit('startCallLoop', iter, [+takesPairs(clause)], state, operands);
  } else builder.emit('startLoop', iter, [+isStarted(clause)], state, [expression(builder, iter)]);
}

function isSteppedCall(node: Expression): node is Node<'Call'> {
  if (node.tag !== 'Call' || node.func.tag !== 'Name' || !STEPPED_CALLS.includes(node.func.id)) return false;
  return node.keywords.length === 0 && node.args.length > 0 && node.args.length <= 3 && isPlain(node.args, []);
}

function asyncTurns(builder: Builder, loop: Loop, target: Expression, iterator: Register): void {
  const { span } = loop;
  const [ended, error] = [new Label(), builder.temporary()];
  const head = (): void => {
    const item = builder.temporary();
    builder.guard(ended, error, () =>
      builder.hand(item, awaitIterator(builder, span, builder.helper(span, 'getAsyncNext', iterator))),
    );
    assign(builder, target, item);
  };
  repeat(builder, loop, head, (done) => {
    builder.place(ended);
    builder.branch(undefined, builder.helper(undefined, 'endsAsyncLoop', error), true, done);
    raise(builder, error, true);
  });
}

function turns(builder: Builder, loop: Loop, clause: Clause, state: Register[]): void {
  const { target } = clause;
  const { span } = loop;
  const isPair = takesPairs(clause);
  repeat(builder, loop, (done) =>
    assignEach(builder, isPair ? (target as Node<'Tuple'>).elts : [target], span.lineno, (items) => {
      builder.emit(isPair ? 'nextPair' : 'next', span, [], [...items, state[1]!], state, done);
      if (isPair) builder.secondSite(target);
    }),
  );
}

/**
 * Evaluates what a clause runs over, and keeps its state while `body` runs. `body` is given the means to lower the
 * loop itself, which a comprehension does in a scope of its own.
 */
export function iterating(
  builder: Builder,
  clause: Clause,
  body: (lowerLoop: (loop: Loop) => void, state: Register[]) => void,
): void {
  const { variables } = builder;
  const run = (source: Register, other: Register): void => {
    const state = [source, builder.temporary(), other];
    builder.scoped(() => start(builder, clause, state));
    let isStatement = false;
    body((loop) => {
      isStatement = loop.statement?.tag === 'For';
      if (clause.isAsync) asyncTurns(builder, loop, clause.target, source);
      else turns(builder, loop, clause, state);
    }, state);
    // A generator that `break` leaves behind is closed, unless something else holds it.
    const drops = isStatement && clause.iter.tag === 'Call' && !builder.hasValuesInFlight;
    builder.here();
    builder.emit('endLoop', undefined, [+drops], [source], [source]);
  };
  variables.holding((source) => {
    // `zip` has a second sequence to hold.
    if (!takesPairs(clause) || !isSteppedCall(clause.iter)) return run(source, builder.temporary());
    variables.holding((other) => {
      run(source, other);
      builder.move(other, builder.absent);
    });
  });
}

export function forLoop(builder: Builder, node: Node<'For' | 'AsyncFor'>): void {
  iterating(builder, { target: node.target, iter: node.iter, isAsync: node.tag === 'AsyncFor' }, (lowerLoop, state) => {
    const body = (): void => inJumpBlock(builder, 'for', state, () => statements(builder, node.body));
    lowerLoop({ statement: node, span: node.iter, body });
  });
}
