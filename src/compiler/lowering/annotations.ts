// Annotations. They are evaluated later, by an `__annotate__` function, unless a future import makes them strings.
import type { Scope } from '../../scope/scope.ts';
import {
  forEachChild,
  type AnyNode,
  type Expression,
  type FunctionNode,
  type Node,
  type Span,
} from '../../syntax/ast.ts';
import { CompileFlag } from '../../syntax/flags.ts';
import { assignValue } from './assignments.ts';
import { compare } from './conditions.ts';
import { exit } from './control.ts';
import { closureOf, describe } from './definitions.ts';
import { expression } from './expressions.ts';
import { loadName, storeName } from './names.ts';
import type { Definition } from '../unit.ts';
import { unparse } from './unparse.ts';
import { type Register, type Builder } from './builder.ts';

type Owner = Node<'ClassDef' | 'Module' | 'Interactive'>;

interface Annotation {
  name: string;
  value: Expression;
  /** The number under which its statement records that it ran, if it might not. */
  condition?: number | undefined;
}

const CONDITIONS = '__conditional_annotations__';

const areStrings = (builder: Builder): boolean =>
  (builder.compilation.scopes.futureFlags & CompileFlag.futureAnnotations) !== 0;

/** A function of `format` that gives what `evaluate` lowers, and refuses the formats that it cannot make. */
export function lazyFunction(
  outer: Builder,
  scope: Scope,
  span: Span,
  nodes: readonly AnyNode[],
  evaluate: (builder: Builder) => Register,
): Definition {
  const lower = (builder: Builder): void => {
    builder.perform(span, 'checkAnnotationFormat', loadName(builder, '.format', span));
    exit(builder, 'return', evaluate(builder));
  };
  return {
    scope,
    description: { ...describe(outer, scope, span.lineno), argumentCount: 1, positionalOnlyCount: 1 },
    span,
    nodes,
    lower,
  };
}

function addAnnotation(builder: Builder, dict: Register, { name, value, condition }: Annotation): void {
  builder.block((skipped) => {
    if (condition !== undefined) {
      const hasRun = compare(builder, value, 'In', builder.extra(condition), conditionsOf(builder, value), true);
      builder.branch(undefined, hasRun, false, skipped);
    }
    const annotation = areStrings(builder) ? builder.constant(unparse(value)) : expression(builder, value);
    builder.perform(undefined, 'setName', dict, builder.extra(name), annotation);
  });
}

function annotateFunction(outer: Builder, scope: Scope, span: Span, annotations: readonly Annotation[]): Definition {
  const values = annotations.map(({ value }) => value);
  return lazyFunction(outer, scope, span, values, (builder) => {
    const dict = builder.helper(undefined, 'makeDict');
    for (const annotation of annotations) builder.scoped(() => addAnnotation(builder, dict, annotation));
    return dict;
  });
}

/** The set of the annotated statements that have run: a cell of a class, or a global. */
function conditionsOf(builder: Builder, span: Span): Register {
  const { scope } = builder;
  if (scope.kind === 'class' || scope.freevars.includes(CONDITIONS))
    return builder.helper(undefined, 'contentsOf', builder.variables.cell(CONDITIONS));
  return builder.value(scope.kind === 'module' ? 'loadName' : 'loadGlobal', span, [builder.name(CONDITIONS)], []);
}

/** A function's `__annotate__`, or `undefined`. */
export function signatureAnnotations(builder: Builder, node: FunctionNode): Register | undefined {
  const scope = builder.compilation.scopes.annotationsOf(node);
  if (scope === undefined) return undefined;
  const { posonlyargs, args, vararg, kwonlyargs, kwarg } = node.args;
  const annotations: Annotation[] = [...args, ...posonlyargs, vararg, ...kwonlyargs, kwarg].flatMap((parameter) =>
    parameter?.annotation ? [{ name: builder.scope.mangle(parameter.arg), value: parameter.annotation }] : [],
  );
  if (node.returns !== null) annotations.push({ name: 'return', value: node.returns });
  return closureOf(builder, annotateFunction(builder, scope, node, annotations));
}

const conditionNumbers = new WeakMap<Node<'AnnAssign'>, number>();

/** The annotated names of a module or class, numbering those whose statements may not run. */
function gather(builder: Builder, owner: Owner): Annotation[] {
  const annotations: Annotation[] = [];
  let conditions = 0;
  const visit = (node: AnyNode, isConditional: boolean): void => {
    if (node.tag === 'AnnAssign' && node.simple && node.target.tag === 'Name') {
      if (isConditional) conditionNumbers.set(node, conditions++);
      annotations.push({
        name: builder.scope.mangle(node.target.id),
        value: node.annotation,
        condition: conditionNumbers.get(node),
      });
    } else if (node.tag === 'Match' || ('body' in node && Array.isArray(node.body) && !('decorator_list' in node))) {
      forEachChild(node, (child) => visit(child, true));
    }
  };
  for (const statement of owner.body) visit(statement, owner.tag !== 'ClassDef');
  return annotations;
}

function defineAnnotate(builder: Builder, owner: Owner, name: string): void {
  const scope = builder.compilation.scopes.annotationsOf(owner);
  const annotations = scope === undefined || areStrings(builder) ? [] : gather(builder, owner);
  const { span } = builder.definition;
  if (annotations.length > 0)
    storeName(builder, name, closureOf(builder, annotateFunction(builder, scope!, span, annotations)), span);
}

export function startAnnotations(builder: Builder, owner: Owner): void {
  const { scope, span } = builder.definition;
  if (builder.compilation.scopes.annotationsOf(owner) === undefined) return;
  if (owner.tag === 'ClassDef') gather(builder, owner);
  else defineAnnotate(builder, owner, '__annotate__');
  if (scope.hasConditionalAnnotations) {
    const empty = builder.helper(undefined, 'makeSet');
    if (owner.tag === 'ClassDef')
      builder.emit('storeCell', undefined, [], [], [builder.variables.cell(CONDITIONS), empty]);
    else storeName(builder, CONDITIONS, empty, span);
  }
  if (areStrings(builder)) builder.perform(span, 'setUpAnnotations');
}

export function finishAnnotations(builder: Builder, owner: Node<'ClassDef'>): void {
  defineAnnotate(builder, owner, '__annotate_func__');
}

export function annotatedAssignment(builder: Builder, node: Node<'AnnAssign'>): void {
  const { target, value } = node;
  if (value !== null) assignValue(builder, target, value);
  else if (target.tag === 'Attribute' || target.tag === 'Subscript') {
    expression(builder, target.value);
    if (target.tag === 'Subscript') expression(builder, target.slice);
  }
  if (builder.isFunction || !node.simple || target.tag !== 'Name') return;
  const condition = conditionNumbers.get(node);
  if (areStrings(builder)) {
    const annotations = builder.value('loadName', node, [builder.name('__annotations__')], []);
    const pair = [builder.scope.mangle(target.id), unparse(node.annotation)].map((text) => builder.constant(text));
    builder.emit('storeItem', node, [], [], [annotations, ...pair]);
  } else if (condition !== undefined) {
    builder.perform(undefined, 'recordAnnotation', conditionsOf(builder, node), builder.extra(condition));
  }
}
