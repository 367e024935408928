// What all code with a frame of its own has in common: its description, and making its function.
import { CodeFlag, type CodeDescription } from '../../objects/index.ts';
import type { Scope } from '../../scope/scope.ts';
import type { Expression, Span, Statement } from '../../syntax/ast.ts';
import { PYTHON2_FLAG } from '../../syntax/flags.ts';
import type { CompileOptions, Definition } from '../unit.ts';
import type { Register, Builder } from './builder.ts';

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

export function describe(builder: Builder, scope: Scope, firstLine: number): CodeDescription {
  return describeScope(scope, firstLine, builder.compilation.scopes.futureFlags);
}

/** Makes a function. `extras` are its defaults, its keyword defaults and its `__annotate__`. */
export function closureOf(builder: Builder, definition: Definition, extras: (Register | undefined)[] = []): Register {
  const number = builder.children.push(definition) - 1;
  return builder.compute(() => {
    const cells = definition.scope.freevars.map((name) => builder.variables.cell(name));
    const given = [0, 1, 2].map((i) => extras[i] ?? builder.absent);
    return builder.value('makeFunction', undefined, [number], [...given, ...cells]);
  });
}

export function firstLineOf(node: Span & { decorator_list?: readonly Expression[] }): number {
  return node.decorator_list?.[0]?.lineno ?? node.lineno;
}

export function applyDecorators(
  builder: Builder,
  nodes: readonly Expression[],
  decorators: readonly Register[],
  value: Register,
): Register {
  for (let i = nodes.length - 1; i >= 0; i--) value = builder.value('call', nodes[i], [], [decorators[i]!, value]);
  return value;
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
