// Annotations. They are evaluated later, by an `__annotate__` function, unless a future import makes them strings.
import type { Scope } from '../scope/scope.ts';
import { forEachChild, type AnyNode, type Expression, type FunctionNode, type Node, type Span } from '../syntax/ast.ts';
import { CompileFlag } from '../syntax/flags.ts';
import { assignValue } from './assignments.ts';
import { constant } from './constants.ts';
import { exit } from './control.ts';
import { closureOf, describe } from './definitions.ts';
import { expression } from './expressions.ts';
import { loadName, storeName } from './names.ts';
import type { Definition } from './unit.ts';
import { unparse } from './unparse.ts';
import { quote, type Atom, type Writer } from './writer.ts';

type Owner = Node<'ClassDef' | 'Module' | 'Interactive'>;

interface Annotation {
  name: string;
  value: Expression;
  /** The number under which its statement records that it ran, if it might not. */
  condition?: number | undefined;
}

const CONDITIONS = '__conditional_annotations__';

const areStrings = (writer: Writer): boolean =>
  (writer.compilation.scopes.futureFlags & CompileFlag.futureAnnotations) !== 0;

/** A function of `format` that gives what `evaluate` writes, and refuses the formats that it cannot make. */
export function lazyFunction(
  outer: Writer,
  scope: Scope,
  span: Span,
  nodes: readonly AnyNode[],
  evaluate: (writer: Writer) => Atom,
): Definition {
  const write = (writer: Writer): void => {
    writer.emit(`${writer.callAt(span, 'checkAnnotationFormat', loadName(writer, '.format', span))};`);
    exit(writer, 'return', evaluate(writer));
  };
  return {
    scope,
    description: { ...describe(outer, scope, span.lineno), argumentCount: 1, positionalOnlyCount: 1 },
    span,
    nodes,
    write,
  };
}

function annotateFunction(outer: Writer, scope: Scope, span: Span, annotations: readonly Annotation[]): Definition {
  return lazyFunction(
    outer,
    scope,
    span,
    annotations.map(({ value }) => value),
    (writer) => {
      const dict = writer.save(`new ${writer.call('PyDict')}`);
      for (const { name, value, condition } of annotations) {
        const add = (): void =>
          writer.emit(
            `${dict}.setName(${quote(name)},${areStrings(writer) ? constant(writer, unparse(value)) : expression(writer, value)});`,
          );
        writer.scoped(() =>
          condition === undefined
            ? add()
            : writer.when(writer.callAt(value, 'isIn', condition, conditionsOf(writer, value)), add),
        );
      }
      return dict;
    },
  );
}

/** The set of the annotated statements that have run: a cell of a class, or a global. */
function conditionsOf(writer: Writer, span: Span): Atom {
  const { scope } = writer;
  if (scope.kind === 'class' || scope.freevars.includes(CONDITIONS))
    return `${writer.variables.cell(CONDITIONS)}.contents`;
  return writer.save(
    writer.callAt(span, scope.kind === 'module' ? 'loadName' : 'loadGlobal', 'F', writer.name(CONDITIONS)),
  );
}

/** A function's `__annotate__`, or `undefined`. */
export function signatureAnnotations(writer: Writer, node: FunctionNode): string {
  const scope = writer.compilation.scopes.annotationsOf(node);
  if (scope === undefined) return 'undefined';
  const { posonlyargs, args, vararg, kwonlyargs, kwarg } = node.args;
  const annotations: Annotation[] = [...args, ...posonlyargs, vararg, ...kwonlyargs, kwarg].flatMap((parameter) =>
    parameter?.annotation ? [{ name: writer.scope.mangle(parameter.arg), value: parameter.annotation }] : [],
  );
  if (node.returns !== null) annotations.push({ name: 'return', value: node.returns });
  return closureOf(writer, annotateFunction(writer, scope, node, annotations));
}

const conditionNumbers = new WeakMap<Node<'AnnAssign'>, number>();

/** The annotated names of a module or class, numbering those whose statements may not run. */
function gather(writer: Writer, owner: Owner): Annotation[] {
  const annotations: Annotation[] = [];
  let conditions = 0;
  const visit = (node: AnyNode, isConditional: boolean): void => {
    if (node.tag === 'AnnAssign' && node.simple && node.target.tag === 'Name') {
      if (isConditional) conditionNumbers.set(node, conditions++);
      annotations.push({
        name: writer.scope.mangle(node.target.id),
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

function defineAnnotate(writer: Writer, owner: Owner, name: string): void {
  const scope = writer.compilation.scopes.annotationsOf(owner);
  const annotations = scope === undefined || areStrings(writer) ? [] : gather(writer, owner);
  const { span } = writer.definition;
  if (annotations.length > 0)
    storeName(writer, name, writer.save(closureOf(writer, annotateFunction(writer, scope!, span, annotations))), span);
}

export function startAnnotations(writer: Writer, owner: Owner): void {
  const { scope, span } = writer.definition;
  if (writer.compilation.scopes.annotationsOf(owner) === undefined) return;
  if (owner.tag === 'ClassDef') gather(writer, owner);
  else defineAnnotate(writer, owner, '__annotate__');
  if (scope.hasConditionalAnnotations) {
    const empty = writer.save(`new ${writer.call('PySet')}`);
    if (owner.tag === 'ClassDef') writer.emit(`${conditionsOf(writer, span)}=${empty};`);
    else storeName(writer, CONDITIONS, empty, span);
  }
  if (areStrings(writer)) writer.emit(`${writer.callAt(span, 'setUpAnnotations', 'F')};`);
}

export function finishAnnotations(writer: Writer, owner: Node<'ClassDef'>): void {
  defineAnnotate(writer, owner, '__annotate_func__');
}

export function annotatedAssignment(writer: Writer, node: Node<'AnnAssign'>): void {
  const { target, value } = node;
  if (value !== null) assignValue(writer, target, value);
  else if (target.tag === 'Attribute' || target.tag === 'Subscript') {
    expression(writer, target.value);
    if (target.tag === 'Subscript') expression(writer, target.slice);
  }
  if (writer.isFunction || !node.simple || target.tag !== 'Name') return;
  const condition = conditionNumbers.get(node);
  if (areStrings(writer)) {
    const annotations = writer.save(writer.callAt(node, 'loadName', 'F', writer.name('__annotations__')));
    writer.emit(
      `${writer.call('storeItem', annotations, constant(writer, writer.scope.mangle(target.id)), constant(writer, unparse(node.annotation)))};`,
    );
  } else if (condition !== undefined)
    writer.emit(`${writer.call('callMethod', conditionsOf(writer, node), '"add"', condition)};`);
}
