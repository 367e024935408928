// `def` and `lambda`.
import { CodeFlag, type CodeDescription } from '../../objects/index.ts';
import type { Arguments, FunctionNode, Node, Statement } from '../../syntax/ast.ts';
import { signatureAnnotations } from './annotations.ts';
import { applyDecorators, closureOf, describe, docstringOf, firstLineOf } from './definitions.ts';
import { sequenceDisplay } from './displays.ts';
import { expression } from './expressions.ts';
import { withTypeParameters } from './generics.ts';
import { loadName, storeName } from './names.ts';
import { statements } from './statements.ts';
import type { Definition } from '../unit.ts';
import { type Register, type Builder } from './builder.ts';

function define(outer: Builder, node: FunctionNode | Node<'Lambda'>): Definition {
  const { args } = node;
  const scope = outer.compilation.scopes.scopeOf(node);
  const body: Statement[] = node.tag === 'Lambda' ? [{ ...node.body, tag: 'Return', value: node.body }] : node.body;
  const docstring = node.tag === 'Lambda' ? null : docstringOf(body, outer.compilation.options);
  const description: CodeDescription = {
    ...describe(outer, scope, firstLineOf(node)),
    argumentCount: args.posonlyargs.length + args.args.length,
    positionalOnlyCount: args.posonlyargs.length,
    keywordOnlyCount: args.kwonlyargs.length,
    defaultCount: args.defaults.length,
    docstring,
  };
  if (args.vararg !== null) description.flags |= CodeFlag.varargs;
  if (args.kwarg !== null) description.flags |= CodeFlag.varKeywords;
  if (docstring !== null) description.flags |= CodeFlag.hasDocstring;
  return { scope, description, span: node, nodes: body, lower: (builder) => statements(builder, body) };
}

/** The tuple of defaults and the dict of keyword defaults, each `undefined` if there are none. */
function evaluateDefaults(builder: Builder, args: Arguments): (Register | undefined)[] {
  const [first] = args.defaults;
  const positional = first && builder.compute(() => sequenceDisplay(builder, 'tuple', args.defaults, first));
  if (args.kw_defaults.every((value) => value === null)) return [positional, undefined];
  const named = builder.helper(undefined, 'makeDict');
  args.kw_defaults.forEach((value, i) => {
    if (value === null) return;
    const name = builder.extra(builder.scope.mangle(args.kwonlyargs[i]!.arg));
    builder.scoped(() => builder.perform(undefined, 'setName', named, name, expression(builder, value)));
  });
  return [positional, named];
}

export function lambda(builder: Builder, node: Node<'Lambda'>): Register {
  const defaults = evaluateDefaults(builder, node.args);
  builder.pass(node);
  return closureOf(builder, define(builder, node), defaults);
}

export function functionDefinition(outer: Builder, node: FunctionNode): void {
  const decorators = node.decorator_list.map((decorator) => expression(outer, decorator));
  const defaults = evaluateDefaults(outer, node.args);
  const make = (builder: Builder, given: (Register | undefined)[]): Register => {
    const annotate = signatureAnnotations(builder, node);
    return closureOf(builder, define(builder, node), [...given, annotate]);
  };
  const makeGeneric = (builder: Builder, parameters: Register): Register => {
    const given = ['.defaults', '.kwdefaults'].map((name, i) =>
      defaults[i] === undefined ? undefined : loadName(builder, name, node),
    );
    return builder.helper(undefined, 'withTypeParameters', make(builder, given), parameters);
  };
  const passed = defaults.slice(0, defaults[1] === undefined ? 1 : 2).map((given) => given ?? outer.none);
  const made =
    node.type_params.length === 0 ? make(outer, defaults) : withTypeParameters(outer, node, passed, makeGeneric);
  storeName(outer, node.name, applyDecorators(outer, node.decorator_list, decorators, made), node, true);
}
