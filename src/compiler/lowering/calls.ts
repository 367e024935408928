// Calls. A method call finds its function without binding it, and passes the object first.
import type { Expression, Keyword, Node, Span } from '../../syntax/ast.ts';
import { attributeName, attributeSpan } from './access.ts';
import type { Builder, Register } from './builder.ts';
import { itemArray } from './displays.ts';
import { expression } from './expressions.ts';
import { loadName } from './names.ts';

const MAX_LISTED_ARGUMENTS = 64;

export const isPlain = (args: readonly Expression[], keywords: readonly Keyword[]): boolean =>
  args.length + keywords.length <= MAX_LISTED_ARGUMENTS &&
  args.every((arg) => arg.tag !== 'Starred') &&
  keywords.every(({ arg }) => arg !== null);

const evaluate = (builder: Builder, args: readonly Expression[], keywords: readonly Keyword[]): Register[] =>
  [...args, ...keywords.map(({ value }) => value)].map((arg) => expression(builder, arg));

/** `self` is the second result of `loadMethod`, for a method. */
function invoke(
  builder: Builder,
  span: Span,
  callee: Register,
  self: Register | undefined,
  args: readonly Register[],
  keywords: readonly Keyword[],
): Register {
  if (keywords.length > 0) {
    const names = builder.extra(keywords.map(({ arg }) => arg!));
    return builder.value('callNamed', span, [], [names, callee, self ?? builder.absent, ...args]);
  }
  if (self === undefined) return builder.value('call', span, [], [callee, ...args]);
  return builder.value('callMethod', span, [], [callee, self, ...args]);
}

function keywordDict(builder: Builder, span: Span, callee: Register, keywords: readonly Keyword[]): Register {
  if (keywords.length === 0) return builder.absent;
  const [first] = keywords;
  if (keywords.length === 1 && first!.arg === null)
    return builder.helper(span, 'asKeywords', callee, expression(builder, first!.value));
  const named = builder.helper(undefined, 'makeDict');
  for (const { arg, value } of keywords) {
    builder.scoped(() => {
      const given = expression(builder, value);
      if (arg === null) builder.perform(span, 'mergeKeywords', callee, named, given);
      else builder.perform(span, 'addKeyword', callee, named, builder.extra(arg), given);
    });
  }
  return named;
}

/** Calls `callee` with `leading`, then `args`, then `trailing`, and `keywords`. */
export function callWith(
  builder: Builder,
  span: Span,
  callee: Register,
  args: readonly Expression[],
  keywords: readonly Keyword[],
  leading: readonly Register[] = [],
  trailing: readonly Register[] = [],
): Register {
  if (isPlain(args, keywords) && trailing.length === 0)
    return invoke(builder, span, callee, undefined, [...leading, ...evaluate(builder, args, keywords)], keywords);
  const [only] = args;
  const isSpread = args.length === 1 && only!.tag === 'Starred' && leading.length === 0;
  const given = isSpread ? expression(builder, only.value) : itemArray(builder, args, span, 'spreadInto', leading);
  for (const last of trailing) builder.perform(undefined, 'pushToArray', given, last);
  const operands = [callee, given, keywordDict(builder, span, callee, keywords)];
  return builder.value('callSpreading', span, [+!isSpread], operands);
}

/** Lowers the class and the object that a call of `super` would be given, if they are at hand. */
function superOperands(builder: Builder, node: Node<'Call'>): (() => Register[]) | undefined {
  if (node.func.tag !== 'Name' || node.func.id !== 'super' || !isPlain(node.args, []) || node.keywords.length > 0)
    return undefined;
  if (node.args.length === 2) return () => evaluate(builder, node.args, []);
  const { scope, description } = builder.definition;
  const first = scope.varnames[0]!;
  if (
    node.args.length > 0 ||
    description.argumentCount === 0 ||
    builder.scope !== scope ||
    scope.resolve('__class__') !== 'free'
  )
    return undefined;
  if (builder.facts.deleted.has(first) || scope.resolve(first) !== 'local') return undefined;
  return () => [
    builder.compute(() => builder.helper(undefined, 'contentsOf', builder.variables.freeCell('__class__'))),
    loadName(builder, first, node),
  ];
}

/** Lowers a `super(...).name` that can do without the super object. Gives its results, unless `node` is no such thing. */
function superAccess(
  builder: Builder,
  node: Node<'Attribute'>,
  operation: 'superAttribute' | 'superMethod',
): Register[] | undefined {
  const inner = node.value;
  const operands = inner.tag === 'Call' ? superOperands(builder, inner) : undefined;
  if (inner.tag !== 'Call' || operands === undefined) return undefined;
  const given = [expression(builder, inner.func), ...operands()];
  const results = operation === 'superMethod' ? [builder.temporary(), builder.temporary()] : [builder.temporary()];
  builder.emit(
    operation,
    attributeSpan(node),
    [attributeName(builder, node), +(inner.args.length === 0)],
    results,
    given,
  );
  builder.secondSite(inner);
  return results;
}

/** `super(...).name`, unless `node` is some other attribute. */
export function loadSuperAttribute(builder: Builder, node: Node<'Attribute'>): Register | undefined {
  return superAccess(builder, node, 'superAttribute')?.[0];
}

function loadMethod(builder: Builder, node: Node<'Attribute'>): Register[] {
  const object = builder.scoped(() => expression(builder, node.value));
  const results = [builder.temporary(), builder.temporary()];
  builder.emit('loadMethod', attributeSpan(node), [attributeName(builder, node)], results, [object]);
  return results;
}

export function call(builder: Builder, node: Node<'Call'>): Register {
  const { func, args, keywords } = node;
  const span = func.tag === 'Attribute' ? attributeSpan(func, node) : node;
  if (func.tag !== 'Attribute' || !builder.mayRepeat || !isPlain(args, keywords))
    return callWith(builder, span, expression(builder, func), args, keywords);
  const [callee, self] = superAccess(builder, func, 'superMethod') ?? loadMethod(builder, func);
  return invoke(builder, span, callee!, self, evaluate(builder, args, keywords), keywords);
}
