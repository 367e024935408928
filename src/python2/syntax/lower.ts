// Lowers a Python 2 tree, in place, to one that the shared compiler knows. Most nodes stay as they are,
// and so keep their fast paths; the rest become calls of intrinsics.
import { errorAt } from '../../scope/diagnostics.ts';
import {
  forEachChild,
  type AnyNode,
  type Expression,
  type Node,
  type Root,
  type Span,
  type Statement,
} from '../../syntax/ast.ts';
import { SourceError } from '../../syntax/source-error.ts';
import { assignmentOf, callAt, constantAt, intrinsicAt, nameAt, replaceChildren, statementOf } from './rewrite.ts';
import { Future, spanOf, type Handler, type LegacyNode, type Parameter } from './tree.ts';

type AnyLegacyNode = AnyNode | LegacyNode;
type Definition = Node<'FunctionDef' | 'Lambda' | 'ClassDef'>;

const isDefinition = (node: AnyLegacyNode): node is Definition =>
  node.tag === 'FunctionDef' || node.tag === 'Lambda' || node.tag === 'ClassDef';
const hasOwnScope = (node: AnyLegacyNode): boolean => isDefinition(node) || node.tag === 'GeneratorExp';

function walk(node: AnyLegacyNode, visit: (node: AnyLegacyNode) => boolean | void): void {
  if (visit(node) !== false) forEachChild(node as AnyNode, (child) => walk(child, visit));
}

/** The nodes that run in a function's own frame, and the nested scopes themselves. */
function ownNodes(body: readonly AnyNode[]): AnyLegacyNode[] {
  const found: AnyLegacyNode[] = [];
  for (const statement of body) walk(statement, (node) => found.push(node) > 0 && !hasOwnScope(node));
  return found;
}

function namesIn(nodes: readonly AnyLegacyNode[], isBinding: boolean): Set<string> {
  const names = new Set<string>();
  const visit = (node: AnyLegacyNode): void => {
    if (node.tag === 'Name' && (node.ctx !== 'Load') === isBinding) names.add(node.id);
    else if (isBinding && node.tag === 'arg') names.add(node.arg);
    else if (isBinding && node.tag === 'Global') for (const name of node.names) names.add(name);
  };
  for (const node of nodes) walk(node, visit);
  return names;
}

const isStarImport = (node: AnyLegacyNode): boolean => node.tag === 'ImportFrom' && node.names[0]!.name === '*';
const addsNames = (node: AnyLegacyNode): boolean =>
  (node.tag === 'Exec' && node.globals === null) || isStarImport(node);

function hasFreeNames(scope: AnyLegacyNode): boolean {
  const bound = namesIn([scope], true);
  return [...namesIn([scope], false)].some((name) => !bound.has(name) && name !== 'None');
}

/** The faults that Python 2 finds in a function as a whole. */
function checkFunction({ name }: Node<'FunctionDef'>, nodes: readonly AnyLegacyNode[]): void {
  const returned = nodes.find((node) => node.tag === 'Return' && node.value !== null);
  if (returned !== undefined && nodes.some((node) => node.tag === 'Yield'))
    throw errorAt("'return' with argument inside generator", returned as Span);
  const adder = nodes.find(addsNames);
  if (adder === undefined || !nodes.some((node) => hasOwnScope(node) && hasFreeNames(node))) return;
  const what = adder.tag === 'Exec' ? 'unqualified exec' : 'import *';
  const message = `${what} is not allowed in function '${name}' because it contains a nested function with free variables`;
  throw errorAt(message, adder as Span);
}

/** A unicode docstring is kept as bytes, the only kind that a code object holds. */
function plainDocstring([first]: readonly Statement[]): void {
  const value = first?.tag === 'Expr' && first.value.tag === 'Constant' ? first.value : undefined;
  const literal = value?.value;
  if (typeof literal !== 'object' || literal?.type !== 'dialect' || literal.kind !== 'unicode') return;
  value!.value = Array.from(new TextEncoder().encode(literal.text), (byte) => String.fromCharCode(byte)).join('');
}

const afterDocstring = ([first]: readonly Statement[]): number =>
  Number(first?.tag === 'Expr' && first.value.tag === 'Constant');

/** Python 2 lets `global` come after a use of its names. */
function hoistGlobals(body: Statement[], nodes: readonly AnyLegacyNode[]): void {
  const declarations = nodes.filter((node) => node.tag === 'Global');
  const start = body.findLastIndex((node) => node.tag === 'ImportFrom' && node.module === '__future__') + 1;
  body.splice(start || afterDocstring(body), 0, ...declarations.map((node) => ({ ...node })));
  for (const node of declarations) node.names = [];
}

class Lowering {
  /** In a function, whether `exec` or `import *` may give it names that it was not compiled with. */
  private hasDynamicNames = false;
  private isInFunction = false;
  /** The names met so far in the current statement. */
  private readonly seen = new Set<string>();
  private readonly assigned: Set<string>;

  constructor(
    root: Root,
    private readonly futureFlags: number,
  ) {
    this.assigned = namesIn([root], true);
  }

  readonly lower = (given: AnyNode): AnyNode => {
    const node = given as AnyLegacyNode;
    switch (node.tag) {
      case 'Name':
        return this.name(node);
      case 'Constant':
        return node;
      case 'FunctionDef':
      case 'Lambda':
      case 'ClassDef':
        return this.definition(node);
      case 'ListComp':
        return this.listComprehension(node);
      case 'Module':
        plainDocstring(node.body);
        hoistGlobals(node.body, ownNodes(node.body));
        break;
      case 'Expr':
      case 'Assign':
      case 'AugAssign':
      case 'Return':
      case 'Print':
      case 'For':
      case 'If':
      case 'While':
        this.seen.clear();
    }
    return this.lowerParent(replaceChildren(node, this.lower));
  };

  /** A node whose children have been lowered. */
  private lowerParent(node: AnyLegacyNode): AnyNode {
    const optional = (at: Span, value: Expression | null): Expression => value ?? constantAt(at, null);
    switch (node.tag) {
      case 'BinOp':
      case 'AugAssign':
        if (node.op === 'Div' && !(this.futureFlags & Future.division)) node.op = 'ClassicDiv';
        return node;
      case 'Repr':
        return callAt(node, 'repr', node.value);
      case 'Print': {
        // Each call gives the file to the next, so that a value is written before the next is evaluated.
        let file = callAt(node, 'startPrint', optional(node, node.dest));
        for (const value of node.values) file = callAt(node, 'printItem', file, value);
        return statementOf(callAt(node, 'endPrint', file, constantAt(node, node.nl)));
      }
      case 'Exec':
        return statementOf(
          callAt(
            node,
            'execute',
            node.code,
            optional(node, node.globals),
            node.locals ?? this.ownLocals(node, node.globals === null),
          ),
        );
      case 'ImportFrom': {
        if (!this.isInFunction || !isStarImport(node)) return node;
        const source = [constantAt(node, node.module ?? ''), constantAt(node, node.level ?? 0)];
        return statementOf(callAt(node, 'importAll', ...source, this.ownLocals(node, true)));
      }
      case 'RaiseWith': {
        const cause: Expression = {
          ...spanOf(node),
          tag: 'Tuple',
          elts: [node.inst, optional(node, node.tback)],
          ctx: 'Load',
        };
        return { ...spanOf(node), tag: 'Raise', exc: node.type, cause };
      }
      case 'Try':
        node.handlers.forEach((handler, i) => this.handler(handler, i === node.handlers.length - 1));
        return node;
      default:
        return node as AnyNode;
    }
  }

  /** Naming `f_locals` is what makes the compiler keep variables where others can write to them. */
  private ownLocals(at: Span, isWanted: boolean): Expression {
    if (!isWanted || !this.isInFunction) return constantAt(at, null);
    return { ...spanOf(at), tag: 'Attribute', value: callAt(at, 'currentFrame'), attr: 'f_locals', ctx: 'Load' };
  }

  /** The target is an ordinary assignment, which outlives the clause. */
  private handler(handler: Handler, isLast: boolean): void {
    if (isLast) handler.type ??= intrinsicAt(handler, 'anyException');
    if (handler.target !== undefined)
      handler.body.unshift(assignmentOf(handler.target, callAt(handler, 'caughtValue')));
    delete handler.target;
  }

  private name(node: Node<'Name'>): Expression {
    const { id } = node;
    this.seen.add(id);
    if (node.ctx !== 'Load' || id === '__debug__') return node;
    if (id === 'None') return constantAt(node, null);
    if ((id === 'True' || id === 'False') && !this.assigned.has(id)) return constantAt(node, id === 'True');
    if (!this.hasDynamicNames) return node;
    const test = callAt(node, 'hasDynamicLocal', constantAt(node, id));
    return {
      ...spanOf(node),
      tag: 'IfExp',
      test,
      body: callAt(node, 'dynamicLocal', constantAt(node, id)),
      orelse: node,
    };
  }

  private listComprehension(node: Node<'ListComp'>): Expression {
    const targets = namesIn(
      node.generators.map(({ target }) => target),
      true,
    );
    if ([...targets].some((name) => this.seen.has(name))) node.rebinds = true;
    return replaceChildren(node, this.lower);
  }

  private definition(node: Definition): AnyNode {
    const { hasDynamicNames, isInFunction } = this;
    const { body } = node;
    const nodes = node.tag === 'FunctionDef' ? ownNodes(node.body) : [];
    if (node.tag === 'FunctionDef') {
      checkFunction(node, nodes);
      hoistGlobals(node.body, nodes);
    }
    if (node.tag !== 'Lambda') plainDocstring(node.body);
    // All but the body belongs to the scope around it.
    replaceChildren(Object.assign(node, { body: [] }), this.lower);
    this.hasDynamicNames = nodes.some((each) => each.tag === 'Exec' || isStarImport(each));
    this.isInFunction = node.tag !== 'ClassDef';
    Object.assign(node, replaceChildren({ body }, this.lower));
    this.hasDynamicNames = hasDynamicNames;
    this.isInFunction = isInFunction;
    if (node.tag !== 'ClassDef') unpackParameters(node);
    return node;
  }
}

function unpackParameters(node: Node<'FunctionDef' | 'Lambda'>): void {
  const unpackings = node.args.args.flatMap((parameter: Parameter) => {
    const { pattern } = parameter;
    delete parameter.pattern;
    return pattern === undefined ? [] : [{ target: pattern, value: nameAt(parameter, parameter.arg) }];
  });
  if (unpackings.length === 0) return;
  if (node.tag === 'FunctionDef') {
    node.body.splice(
      afterDocstring(node.body),
      0,
      ...unpackings.map(({ target, value }) => assignmentOf(target, value)),
    );
    return;
  }
  // A lambda has no statements, but the variables of a list comprehension are its own.
  const generators = unpackings.map(({ target, value }): Node<'comprehension'> => {
    const iter: Expression = { ...spanOf(value), tag: 'Tuple', elts: [value], ctx: 'Load' };
    return { tag: 'comprehension', target, iter, ifs: [], is_async: 0 };
  });
  const value: Expression = { ...spanOf(node), tag: 'ListComp', elt: node.body, generators };
  node.body = { ...spanOf(node), tag: 'Subscript', value, slice: constantAt(node, 0), ctx: 'Load' };
}

export function lower(root: Root, futureFlags: number): Root {
  try {
    return new Lowering(root, futureFlags).lower(root) as Root;
  } catch (thrown) {
    throw thrown instanceof RangeError ? new SourceError('MemoryError', 'the source is nested too deeply') : thrown;
  }
}
