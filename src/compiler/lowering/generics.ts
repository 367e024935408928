// Type parameters and the `type` statement.
import type { Scope } from '../../scope/scope.ts';
import type { Expression, FunctionNode, Node, TypeParameter } from '../../syntax/ast.ts';
import { lazyFunction } from './annotations.ts';
import { exit } from './control.ts';
import { closureOf, describe, firstLineOf } from './definitions.ts';
import { collect } from './displays.ts';
import { expression } from './expressions.ts';
import { storeName } from './names.ts';
import type { Register, Builder } from './builder.ts';

/** A function that evaluates `value` when asked. Its `format` defaults to 1, which asks for the value. */
function evaluator(outer: Builder, scope: Scope, value: Expression): Register {
  const definition = lazyFunction(outer, scope, value, [value], (builder) => expression(builder, value));
  definition.description.defaultCount = 1;
  return closureOf(outer, definition, [outer.constant({ type: 'tuple', items: [1] })]);
}

function typeParameter(builder: Builder, node: TypeParameter): Register {
  const { scopes } = builder.compilation;
  const operands = [builder.constant(node.name)];
  if (node.tag === 'TypeVar' && node.bound !== null) {
    if (node.bound.tag === 'Tuple') operands.push(builder.absent);
    operands.push(evaluator(builder, scopes.boundOf(node)!, node.bound));
  }
  const made = builder.helper(node, `make${node.tag}`, ...operands);
  if (node.default_value !== null) {
    const evaluate = evaluator(builder, scopes.defaultOf(node)!, node.default_value);
    builder.perform(undefined, 'setTypeParameterDefault', made, evaluate);
  }
  storeName(builder, node.name, made, node);
  return made;
}

/** Runs `make` in the scope of a definition's type parameters, which is a function called with `args`. */
export function withTypeParameters(
  outer: Builder,
  node: FunctionNode | Node<'ClassDef' | 'TypeAlias'>,
  args: readonly Register[],
  make: (builder: Builder, parameters: Register) => Register,
): Register {
  const scope = outer.compilation.scopes.typeParametersOf(node)!;
  const lower = (builder: Builder): void => {
    const parameters = node.type_params.map((each) => typeParameter(builder, each));
    exit(builder, 'return', make(builder, collect(builder, 'tuple', parameters)));
  };
  const description = { ...describe(outer, scope, firstLineOf(node)), argumentCount: args.length };
  return outer.value(
    'call',
    node,
    [],
    [closureOf(outer, { scope, description, span: node, nodes: [], lower }), ...args],
  );
}

export function typeAlias(outer: Builder, node: Node<'TypeAlias'>): void {
  const { id } = node.name as Node<'Name'>;
  const make = (builder: Builder, parameters: Register): Register => {
    const name = builder.constant(id);
    const evaluate = evaluator(builder, builder.compilation.scopes.scopeOf(node), node.value);
    return builder.helper(node, 'makeTypeAlias', name, parameters, evaluate);
  };
  const made = node.type_params.length === 0 ? make(outer, outer.absent) : withTypeParameters(outer, node, [], make);
  storeName(outer, id, made, node, true);
}
