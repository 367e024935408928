// The `class` statement, and the body that fills a class's namespace.
import type { Node } from '../syntax/ast.ts';
import { finishAnnotations, startAnnotations } from './annotations.ts';
import { callWith } from './calls.ts';
import { constant } from './constants.ts';
import { exit } from './control.ts';
import { applyDecorators, closureOf, describe, docstringOf, firstLineOf } from './definitions.ts';
import { expression } from './expressions.ts';
import { withTypeParameters } from './generics.ts';
import { loadName, storeName } from './names.ts';
import { statements } from './statements.ts';
import type { Atom, Writer } from './writer.ts';

function classBody(writer: Writer, node: Node<'ClassDef'>): void {
  const { scope, variables } = writer;
  const { qualifiedName, firstLine } = writer.definition.description;
  const span = { lineno: firstLine, end_lineno: firstLine, col_offset: 0, end_col_offset: 0 };
  const store = (name: string, value: Atom): void => storeName(writer, name, value, span);
  store('__module__', writer.save(writer.callAt(span, 'loadName', 'F', writer.name('__name__'))));
  if (!writer.isPython2) {
    store('__qualname__', constant(writer, qualifiedName));
    store('__firstlineno__', constant(writer, firstLine));
  }
  if (node.type_params.length > 0) store('__type_params__', loadName(writer, '.type_params', span));
  if (scope.needsClassDict) writer.emit(`${variables.cell('__classdict__')}.contents=F.namespace;`);
  startAnnotations(writer, node);
  const docstring = docstringOf(node.body, writer.compilation.options);
  if (docstring !== null) storeName(writer, '__doc__', constant(writer, docstring), node.body[0]!);
  statements(writer, node.body);
  if (writer.isPython2) return;
  writer.quietly(() => {
    finishAnnotations(writer, node);
    store('__static_attributes__', constant(writer, { type: 'tuple', items: [...scope.staticAttributes] }));
    if (scope.needsClassDict) store('__classdictcell__', variables.cell('__classdict__'));
    if (scope.needsClassCell) store('__classcell__', variables.cell('__class__'));
  });
  if (scope.needsClassCell) exit(writer, 'return', variables.cell('__class__'));
}

function build(writer: Writer, node: Node<'ClassDef'>, extraBases: () => Atom[]): string {
  const scope = writer.compilation.scopes.scopeOf(node);
  const builder = writer.save(writer.callAt(node, 'loadClassBuilder', 'F'));
  const description = describe(writer, scope, firstLineOf(node));
  const body = writer.save(
    closureOf(writer, { scope, description, span: node, nodes: node.body, write: (inner) => classBody(inner, node) }),
  );
  return callWith(writer, node, builder, node.bases, node.keywords, [body, constant(writer, node.name)], extraBases());
}

export function classDefinition(outer: Writer, node: Node<'ClassDef'>): void {
  const decorators = node.decorator_list.map((decorator) => expression(outer, decorator));
  const buildGeneric = (writer: Writer, parameters: Atom): string => {
    storeName(writer, '.type_params', parameters, node);
    return build(writer, node, () => [writer.save(writer.callAt(node, 'subscriptGeneric', parameters))]);
  };
  const made = outer.save(
    node.type_params.length === 0 ? build(outer, node, () => []) : withTypeParameters(outer, node, [], buildGeneric),
  );
  applyDecorators(outer, node.decorator_list, decorators, made);
  storeName(outer, node.name, made, node);
}
