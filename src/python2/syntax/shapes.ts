// Between the parser's tree and the shape that Python 2's `ast` module gives the same program.
import type { Root } from '../../syntax/ast.ts';

// oxlint-disable-next-line no-explicit-any -- which fields a node has depends on the side that it is on
export type Shape = { tag: string } & Record<string, any>;

const isShape = (value: unknown): value is Shape => typeof value === 'object' && value !== null && 'tag' in value;

/** A copy of a tree, with each node passed through `change` after its children. */
function transform(value: unknown, change: (node: Shape) => Shape): unknown {
  if (Array.isArray(value)) return value.map((item) => transform(item, change));
  if (!isShape(value)) return value;
  return change(
    Object.fromEntries(Object.entries(value).map(([key, child]) => [key, transform(child, change)])) as Shape,
  );
}

function toSlice(node: Shape): Shape {
  if (node.tag === 'Slice' || node.tag === 'Ellipsis') return node;
  const isExtended = node.tag === 'Tuple' && node.elts.some(({ tag }: Shape) => tag === 'Slice' || tag === 'Ellipsis');
  return isExtended ? { tag: 'ExtSlice', dims: node.elts.map(toSlice) } : { tag: 'Index', value: node };
}

function toLiteralNode(node: Shape): Shape {
  const { value } = node;
  if (value.type === 'ellipsis') return { tag: 'Ellipsis' };
  return typeof value === 'string' || value.kind === 'unicode'
    ? { ...node, tag: 'Str', s: value }
    : { ...node, tag: 'Num', n: value };
}

function toOld(node: Shape): Shape {
  for (const field of ['op', 'ctx']) if (field in node) node[field] = { tag: node[field] };
  switch (node.tag) {
    case 'Constant':
      return toLiteralNode(node);
    case 'UnaryOp':
      return node.op.tag === 'USub' && typeof node.operand.n === 'number'
        ? { ...node, tag: 'Num', n: 0 - node.operand.n }
        : node;
    case 'Compare':
      return { ...node, ops: node.ops.map((tag: string) => ({ tag })) };
    case 'Call': {
      const [starargs, kwargs] = [
        node.args.find(({ tag }: Shape) => tag === 'Starred'),
        node.keywords.find(({ arg }: Shape) => arg === null),
      ];
      const args = node.args.filter((arg: Shape) => arg !== starargs);
      return {
        ...node,
        args,
        keywords: node.keywords.filter((keyword: Shape) => keyword !== kwargs),
        starargs: starargs?.value,
        kwargs: kwargs?.value,
      };
    }
    case 'Subscript':
      return { ...node, slice: toSlice(node.slice) };
    case 'arg':
      return node.pattern ?? { ...node, tag: 'Name', id: node.arg, ctx: { tag: 'Param' } };
    case 'arguments':
      return { ...node, vararg: node.vararg?.id, kwarg: node.kwarg?.id };
    case 'Raise':
      return { ...node, type: node.exc };
    case 'RaiseWith':
      return { ...node, tag: 'Raise' };
    case 'Exec':
      return { ...node, body: node.code };
    case 'ExceptHandler':
      return { ...node, name: node.target };
    case 'With':
      return node.items.reduceRight(
        (body: Shape[], item: Shape) => [{ ...node, ...item, tag: 'With', body }],
        node.body,
      )[0];
    case 'Try': {
      const inner = { ...node, tag: 'TryExcept' };
      return node.finalbody.length === 0
        ? inner
        : { ...node, tag: 'TryFinally', body: node.handlers.length === 0 ? node.body : [inner] };
    }
    default:
      return node;
  }
}

export const toPython2Shape = (root: Root): Shape => transform(root, toOld) as Shape;

const NOWHERE = { lineno: 1, col_offset: 0, end_lineno: 1, end_col_offset: 0 };
const NO_EXTRAS = { type_params: [], type_ignores: [], type_comment: null, returns: null, annotation: null };

function toParameters({ args, vararg, kwarg, defaults }: Shape): Shape {
  const named = (arg: string | null): Shape | null =>
    arg === null ? null : { ...NOWHERE, tag: 'arg', arg, annotation: null };
  const parameters = args.map((arg: Shape, i: number) =>
    arg.tag === 'Name' ? named(arg.id) : { ...named(`.${i}`), pattern: arg },
  );
  return {
    tag: 'arguments',
    args: parameters,
    vararg: named(vararg),
    kwarg: named(kwarg),
    defaults,
    posonlyargs: [],
    kwonlyargs: [],
    kw_defaults: [],
  };
}

function toNew(given: Shape): Shape {
  const node: Shape = {
    ...NOWHERE,
    ...NO_EXTRAS,
    ...given,
    end_lineno: given.lineno ?? 1,
    end_col_offset: given.col_offset ?? 0,
  };
  const { lineno, col_offset, end_lineno, end_col_offset } = node;
  const place = { lineno, col_offset, end_lineno, end_col_offset };
  for (const field of ['op', 'ctx']) if (field in node) node[field] = node[field].tag;
  switch (node.tag) {
    case 'Num':
    case 'Str':
    case 'Ellipsis':
      return { ...place, tag: 'Constant', value: node.n ?? node.s ?? { type: 'ellipsis' }, kind: null };
    case 'Compare':
      return { ...node, ops: node.ops.map(({ tag }: Shape) => tag) };
    case 'Call': {
      const args =
        node.starargs === null
          ? node.args
          : [...node.args, { ...place, tag: 'Starred', value: node.starargs, ctx: 'Load' }];
      const keywords =
        node.kwargs === null
          ? node.keywords
          : [...node.keywords, { ...place, tag: 'keyword', arg: null, value: node.kwargs }];
      return { ...place, tag: 'Call', func: node.func, args, keywords };
    }
    case 'Index':
      return node.value;
    case 'ExtSlice':
      return { ...place, tag: 'Tuple', elts: node.dims, ctx: 'Load' };
    case 'arguments':
      return toParameters(node);
    case 'comprehension':
      return { ...node, is_async: 0 };
    case 'ClassDef':
      return { ...node, keywords: [] };
    case 'Raise':
      return node.inst === null
        ? { ...place, tag: 'Raise', exc: node.type, cause: null }
        : { ...node, tag: 'RaiseWith' };
    case 'Exec':
      return { ...place, tag: 'Exec', code: node.body, globals: node.globals, locals: node.locals };
    case 'ExceptHandler':
      return { ...node, name: null, target: node.name ?? undefined };
    case 'With':
      return {
        ...place,
        tag: 'With',
        items: [{ tag: 'withitem', context_expr: node.context_expr, optional_vars: node.optional_vars }],
        body: node.body,
      };
    case 'TryExcept':
    case 'TryFinally':
      return { handlers: [], orelse: [], finalbody: [], ...node, tag: 'Try' };
    default:
      return node;
  }
}

export const fromPython2Shape = (shape: Shape): unknown => transform(shape, toNew);
