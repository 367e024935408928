// `yield`, `yield from` and `await`.
import type { Node, Span } from '../../syntax/ast.ts';
import { Suspension } from '../ir/operations.ts';
import type { Builder, Register } from './builder.ts';
import { expression, optional } from './expressions.ts';

/** Awaits what a helper has made awaitable. */
export function awaitIterator(builder: Builder, span: Span, iterator: Register): Register {
  return builder.value('suspend', span, [Suspension.await], [iterator]);
}

export function suspension(builder: Builder, node: Node<'Await' | 'Yield' | 'YieldFrom'>): Register {
  if (node.tag === 'Await')
    return awaitIterator(builder, node, builder.helper(node, 'awaitValue', expression(builder, node.value)));
  if (node.tag === 'YieldFrom') {
    const delegate = builder.helper(node, 'delegateOf', expression(builder, node.value));
    return builder.value('suspend', node, [Suspension.delegate], [delegate]);
  }
  const value = optional(builder, node.value);
  const outgoing = builder.definition.scope.isCoroutine ? builder.helper(undefined, 'makeAsyncYield', value) : value;
  return builder.value('suspend', node, [Suspension.yield], [outgoing]);
}
