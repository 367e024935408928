// Which functions of a source must be ready for a debugger, or for writes through `f_locals`, from their start.
//
// A function that is called while a trace function is set runs in the evaluator anyway. But generated code that is
// running already notices nothing, unless it looks after each call. Those looks are given to each function that starts
// a debugger or may write to a frame, and to those that can be seen to call it. That is told from names alone.
import type { Scope, ScopeTable } from '../../scope/scope.ts';
import { forEachChild, type AnyNode, type Root } from '../../syntax/ast.ts';

/** A module, a class body or a `def`, with its lambdas and comprehensions. */
interface Body {
  readonly scope: Scope;
  readonly outer: Body | undefined;
  /** The names by which other code would run it. */
  readonly names: readonly string[];
  readonly called: Set<string>;
  /** The names that it uses other than by calling them. */
  readonly passed: Set<string>;
  startsDebugger: boolean;
  setsOwnTracer: boolean;
  mayWriteFrames: boolean;
}

const DEBUGGER_CALLS = new Set(['breakpoint', 'set_trace']);
const READING_METHODS = new Set(['get', 'keys', 'values', 'items', 'copy']);
const READING_FUNCTIONS = new Set(['dict', 'list', 'sorted', 'len', 'print', 'repr']);

const nameOf = (node: AnyNode): string | undefined =>
  node.tag === 'Name' ? node.id : node.tag === 'Attribute' ? node.attr : undefined;

/** Whether a node shows that its source needs a closer look. */
export function concernsFrames(node: AnyNode): boolean {
  if (node.tag === 'Call') return DEBUGGER_CALLS.has(nameOf(node.func) ?? '');
  return node.tag === 'Attribute' && (node.attr === 'f_locals' || (node.attr === 'f_trace' && node.ctx === 'Store'));
}

/** Whether `holder` does nothing with the `f_locals` within it but read it. */
function onlyReads(holder: AnyNode): boolean {
  if (holder.tag === 'Subscript') return holder.ctx === 'Load';
  if (holder.tag === 'Attribute') return READING_METHODS.has(holder.attr);
  if (holder.tag === 'Call') return holder.func.tag === 'Name' && READING_FUNCTIONS.has(holder.func.id);
  return holder.tag === 'Compare' || holder.tag === 'For' || holder.tag === 'comprehension';
}

function bodiesOf(root: Root, scopes: ScopeTable): Body[] {
  const bodies: Body[] = [];
  const open = (scope: Scope, outer: Body | undefined, names: string[]): Body => {
    const facts = { startsDebugger: false, setsOwnTracer: false, mayWriteFrames: false };
    return bodies[bodies.push({ scope, outer, names, called: new Set(), passed: new Set(), ...facts }) - 1]!;
  };
  const pending: [node: AnyNode, holder: AnyNode, body: Body][] = [[root, root, open(scopes.top, undefined, [])]];
  for (const [node, holder, body] of pending) {
    const name = nameOf(node);
    const isCalled = holder.tag === 'Call' && holder.func === node;
    if (name !== undefined) (isCalled ? body.called : body.passed).add(name);
    if (node.tag === 'Call') body.startsDebugger ||= concernsFrames(node);
    else if (name === 'f_trace') body.setsOwnTracer ||= concernsFrames(node);
    else if (name === 'f_locals' && node.tag === 'Attribute') body.mayWriteFrames ||= !onlyReads(holder);
    let inner = body;
    if (node.tag === 'FunctionDef' || node.tag === 'AsyncFunctionDef' || node.tag === 'ClassDef') {
      // A special method is run through its class or an instance, and never by its own name.
      const isSpecial = body.scope.kind === 'class' && node.name.startsWith('__') && node.name.endsWith('__');
      inner = open(scopes.scopeOf(node), body, isSpecial ? [node.name, ...body.names] : [node.name]);
    }
    const own = new Set<unknown>(inner === body ? [] : (node as { body: unknown[] }).body);
    forEachChild(node, (child) => pending.push([child, node, own.has(child) ? inner : body]));
  }
  return bodies;
}

/** `seeds`, and whatever may be on the stack while one of them runs. */
function withCallers(seeds: readonly Body[], bodies: readonly Body[]): Set<Scope> {
  const found = new Set(seeds);
  for (const { names, scope, outer } of found) {
    if (scope.kind === 'class') found.add(outer!);
    for (const body of bodies) {
      const isPassed = names.some((name) => body.passed.has(name));
      if (isPassed || names.some((name) => body.called.has(name))) found.add(body);
      // What is handed a function is likely to call it. A module hands over too much to tell.
      if (isPassed && body.outer !== undefined)
        for (const callee of bodies) if (callee.names.some((name) => body.called.has(name))) found.add(callee);
    }
  }
  return new Set([...found].map(({ scope }) => scope));
}

/** The scopes whose code must be watched. */
export function prepareForDebuggers(root: Root, scopes: ScopeTable): Set<Scope> {
  const bodies = bodiesOf(root, scopes);
  const watched = withCallers(
    bodies.filter((body) => body.startsDebugger || body.mayWriteFrames),
    bodies,
  );
  for (const body of bodies.filter((each) => each.setsOwnTracer))
    for (let each: Body | undefined = body; each?.outer !== undefined; each = each.outer) watched.add(each.scope);
  return watched;
}

/** Whether a scope is one of `scopes`, or is a lambda or a generator expression within one. */
export function isAmong(scope: Scope, scopes: ReadonlySet<Scope>): boolean {
  const isPart = scope.name === '<lambda>' || scope.name === '<genexpr>' || scope.kind === 'inlined';
  return scopes.has(scope) || (scopes.size > 0 && isPart && isAmong(scope.parent!, scopes));
}
