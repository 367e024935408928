// Type parameters and the `type` statement.
import type { Scope } from '../scope/scope.ts';
import type { Expression, FunctionNode, Node, TypeParameter } from '../syntax/ast.ts';
import { lazyFunction } from './annotations.ts';
import { constant } from './constants.ts';
import { exit } from './control.ts';
import { closureOf, describe, firstLineOf } from './definitions.ts';
import { expression } from './expressions.ts';
import { storeName } from './names.ts';
import type { Atom, Writer } from './writer.ts';

/** A function that evaluates `value` when asked. Its `format` defaults to 1, which asks for the value. */
function evaluator(outer: Writer, scope: Scope, value: Expression): string {
  const definition = lazyFunction(outer, scope, value, [value], (writer) => expression(writer, value));
  definition.description.defaultCount = 1;
  return closureOf(outer, definition, [constant(outer, { type: 'tuple', items: [1] })]);
}

function typeParameter(writer: Writer, node: TypeParameter): Atom {
  const { scopes } = writer.compilation;
  const operands = [constant(writer, node.name)];
  if (node.tag === 'TypeVar' && node.bound !== null) {
    if (node.bound.tag === 'Tuple') operands.push('undefined');
    operands.push(evaluator(writer, scopes.boundOf(node)!, node.bound));
  }
  const made = writer.save(writer.callAt(node, `make${node.tag}`, ...operands));
  if (node.default_value !== null)
    writer.emit(
      `${writer.call('setTypeParameterDefault', made, evaluator(writer, scopes.defaultOf(node)!, node.default_value))};`,
    );
  storeName(writer, node.name, made, node);
  return made;
}

/** Runs `make` in the scope of a definition's type parameters, which is a function called with `args`. */
export function withTypeParameters(
  outer: Writer,
  node: FunctionNode | Node<'ClassDef' | 'TypeAlias'>,
  args: readonly Atom[],
  make: (writer: Writer, parameters: Atom) => string,
): string {
  const scope = outer.compilation.scopes.typeParametersOf(node)!;
  const write = (writer: Writer): void => {
    const parameters = writer.save(
      writer.call('makeTuple', `[${node.type_params.map((each) => typeParameter(writer, each)).join()}]`),
    );
    exit(writer, 'return', writer.save(make(writer, parameters)));
  };
  const description = { ...describe(outer, scope, firstLineOf(node)), argumentCount: args.length };
  const given = args.map((arg) => (arg === 'undefined' ? outer.helper('None') : arg));
  return `(${outer.at(node)},${closureOf(outer, { scope, description, span: node, nodes: [], write })}.call([${given.join()}]))`;
}

export function typeAlias(outer: Writer, node: Node<'TypeAlias'>): void {
  const { id } = node.name as Node<'Name'>;
  const make = (writer: Writer, parameters: Atom): string =>
    writer.callAt(
      node,
      'makeTypeAlias',
      constant(writer, id),
      parameters,
      evaluator(writer, writer.compilation.scopes.scopeOf(node), node.value),
    );
  storeName(
    outer,
    id,
    outer.save(node.type_params.length === 0 ? make(outer, 'undefined') : withTypeParameters(outer, node, [], make)),
    node,
  );
}
