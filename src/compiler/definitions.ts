// What all code with a frame of its own has in common: its description, and making its function.
import { CodeFlag, type CodeDescription } from '../objects/index.ts';
import type { Scope } from '../scope/scope.ts';
import type { Expression, Span, Statement } from '../syntax/ast.ts';
import { PYTHON2_FLAG } from '../syntax/flags.ts';
import type { CompileOptions, Definition } from './unit.ts';
import type { Atom, Writer } from './writer.ts';

function qualifiedNameOf(scope: Scope): string {
  let parent = scope.parent;
  while (parent !== null && (parent.kind === 'inlined' || parent.kind === 'typeParameters')) parent = parent.parent;
  if (parent === null || parent.kind === 'module' || parent.resolve(parent.mangle(scope.name)) === 'globalExplicit')
    return scope.name;
  const hasLocals = parent.kind !== 'class' && parent.name !== '<genexpr>';
  return `${qualifiedNameOf(parent)}.${hasLocals ? '<locals>.' : ''}${scope.name}`;
}

function flagsOf(scope: Scope): number {
  if (scope.kind === 'module' || scope.kind === 'class') return scope.isCoroutine ? CodeFlag.coroutine : 0;
  let flags = CodeFlag.optimized | CodeFlag.newLocals;
  if (scope.isGenerator) flags |= scope.isCoroutine ? CodeFlag.asyncGenerator : CodeFlag.generator;
  else if (scope.isCoroutine) flags |= CodeFlag.coroutine;
  for (let outer = scope.parent; outer !== null; outer = outer.parent)
    if (outer.kind !== 'module' && outer.kind !== 'class') flags |= CodeFlag.nested;
  return scope.kind === 'function' && scope.parent!.kind === 'class' ? flags | CodeFlag.method : flags;
}

export function describeScope(scope: Scope, firstLine: number, futureFlags: number): CodeDescription {
  return {
    name: scope.name,
    qualifiedName: qualifiedNameOf(scope),
    firstLine,
    flags: flagsOf(scope) | futureFlags,
    argumentCount: 0,
    positionalOnlyCount: 0,
    keywordOnlyCount: 0,
    defaultCount: 0,
    varnames: scope.varnames[0] === '.format' ? ['format', ...scope.varnames.slice(1)] : scope.varnames,
    cellvars: scope.cellvars,
    freevars: scope.freevars,
    docstring: null,
  };
}

export function describe(writer: Writer, scope: Scope, firstLine: number): CodeDescription {
  return describeScope(scope, firstLine, writer.compilation.scopes.futureFlags);
}

/** The expression that makes a function. `extras` are its defaults, its keyword defaults and its `__annotate__`. */
export function closureOf(writer: Writer, definition: Definition, extras: readonly string[] = []): string {
  const maker = writer.bind(`L.child(${writer.children.push(definition) - 1})`);
  const { freevars } = definition.scope;
  const cells =
    freevars.length === 0
      ? writer.helper('noCells')
      : `[${freevars.map((name) => writer.variables.cell(name)).join()}]`;
  return extras.every((extra) => extra === 'undefined')
    ? `${maker}.make(${cells})`
    : `${maker}.makeWith(${cells},${extras.join()})`;
}

export function firstLineOf(node: Span & { decorator_list?: readonly Expression[] }): number {
  return node.decorator_list?.[0]?.lineno ?? node.lineno;
}

export function applyDecorators(
  writer: Writer,
  nodes: readonly Expression[],
  decorators: readonly Atom[],
  value: Atom,
): void {
  for (let i = nodes.length - 1; i >= 0; i--)
    writer.emit(`${value}=${writer.callAt(nodes[i]!, 'asCallable', decorators[i]!)}.call1(${value});`);
}

function expandTabs(line: string): string {
  return line.split('\t').reduce((left, right) => left + ' '.repeat(8 - (left.length % 8)) + right);
}

/** The docstring of a body, without the indentation of its later lines. */
export function docstringOf(body: readonly Statement[], { optimize, flags }: CompileOptions): string | null {
  const [first] = body;
  if (optimize >= 2 || first?.tag !== 'Expr' || first.value.tag !== 'Constant' || typeof first.value.value !== 'string')
    return null;
  if (flags & PYTHON2_FLAG) return first.value.value;
  const [head, ...rest] = first.value.value.split('\n').map(expandTabs);
  const indentOf = (line: string): number => line.search(/[^ ]|$/);
  const margin = rest.reduce(
    (least, line) => (indentOf(line) < line.length ? Math.min(least, indentOf(line)) : least),
    Infinity,
  );
  return [
    head!.slice(indentOf(head!)),
    ...rest.map((line) => line.slice(Math.min(margin === Infinity ? 0 : margin, indentOf(line)))),
  ].join('\n');
}
