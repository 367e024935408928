// The `class` statement, and the body that fills a class's namespace.
import type { Node } from '../../syntax/ast.ts';
import { finishAnnotations, startAnnotations } from './annotations.ts';
import { callWith } from './calls.ts';
import { exit } from './control.ts';
import { applyDecorators, closureOf, describe, docstringOf, firstLineOf } from './definitions.ts';
import { expression } from './expressions.ts';
import { withTypeParameters } from './generics.ts';
import { loadName, storeName } from './names.ts';
import { statements } from './statements.ts';
import type { Register, Builder } from './builder.ts';

function classBody(builder: Builder, node: Node<'ClassDef'>): void {
  const { scope, variables } = builder;
  const { qualifiedName, firstLine } = builder.definition.description;
  const span = { lineno: firstLine, end_lineno: firstLine, col_offset: 0, end_col_offset: 0 };
  const store = (name: string, value: Register): void => storeName(builder, name, value, span);
  store('__module__', builder.value('loadName', span, [builder.name('__name__')], []));
  if (!builder.isPython2) {
    store('__qualname__', builder.constant(qualifiedName));
    store('__firstlineno__', builder.constant(firstLine));
  }
  if (node.type_params.length > 0) store('__type_params__', loadName(builder, '.type_params', span));
  if (scope.needsClassDict)
    builder.emit(
      'storeCell',
      undefined,
      [],
      [],
      [variables.cell('__classdict__'), builder.helper(undefined, 'namespaceOfFrame')],
    );
  startAnnotations(builder, node);
  const docstring = docstringOf(node.body, builder.compilation.options);
  if (docstring !== null) storeName(builder, '__doc__', builder.constant(docstring), node.body[0]!);
  statements(builder, node.body);
  if (builder.isPython2) return;
  builder.quietly(() => {
    finishAnnotations(builder, node);
    store('__static_attributes__', builder.constant({ type: 'tuple', items: [...scope.staticAttributes] }));
    if (scope.needsClassDict) store('__classdictcell__', variables.cell('__classdict__'));
    if (scope.needsClassCell) store('__classcell__', variables.cell('__class__'));
  });
  if (scope.needsClassCell) exit(builder, 'return', variables.cell('__class__'));
}

function build(builder: Builder, node: Node<'ClassDef'>, extraBases: () => Register[]): Register {
  const scope = builder.compilation.scopes.scopeOf(node);
  const maker = builder.helper(node, 'loadClassBuilder');
  const description = describe(builder, scope, firstLineOf(node));
  const lower = (inner: Builder): void => classBody(inner, node);
  const body = closureOf(builder, { scope, description, span: node, nodes: node.body, lower });
  return callWith(builder, node, maker, node.bases, node.keywords, [body, builder.constant(node.name)], extraBases());
}

export function classDefinition(outer: Builder, node: Node<'ClassDef'>): void {
  const decorators = node.decorator_list.map((decorator) => expression(outer, decorator));
  const buildGeneric = (builder: Builder, parameters: Register): Register => {
    storeName(builder, '.type_params', parameters, node);
    return build(builder, node, () => [builder.helper(node, 'subscriptGeneric', parameters)]);
  };
  const made =
    node.type_params.length === 0 ? build(outer, node, () => []) : withTypeParameters(outer, node, [], buildGeneric);
  storeName(outer, node.name, applyDecorators(outer, node.decorator_list, decorators, made), node, true);
}
