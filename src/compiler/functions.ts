// `def` and `lambda`.
import { CodeFlag, type CodeDescription } from '../objects/index.ts';
import type { Arguments, FunctionNode, Node, Statement } from '../syntax/ast.ts';
import { signatureAnnotations } from './annotations.ts';
import { applyDecorators, closureOf, describe, docstringOf, firstLineOf } from './definitions.ts';
import { itemArray } from './displays.ts';
import { expression } from './expressions.ts';
import { withTypeParameters } from './generics.ts';
import { loadName, storeName } from './names.ts';
import { statements } from './statements.ts';
import type { Definition } from './unit.ts';
import { quote, type Atom, type Writer } from './writer.ts';

function define(outer: Writer, node: FunctionNode | Node<'Lambda'>): Definition {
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
  return { scope, description, span: node, nodes: body, write: (writer) => statements(writer, body) };
}

/** The tuple of defaults and the dict of keyword defaults, each `undefined` if there are none. */
function evaluateDefaults(writer: Writer, args: Arguments): [Atom, Atom] {
  const [first] = args.defaults;
  const positional =
    first === undefined
      ? 'undefined'
      : writer.compute(() => writer.call('makeTuple', itemArray(writer, args.defaults, first)));
  if (args.kw_defaults.every((value) => value === null)) return [positional, 'undefined'];
  const named = writer.save(`new ${writer.call('PyDict')}`);
  args.kw_defaults.forEach((value, i) => {
    const name = quote(writer.scope.mangle(args.kwonlyargs[i]!.arg));
    if (value !== null) writer.emit(`${named}.setName(${name},${writer.scoped(() => expression(writer, value))});`);
  });
  return [positional, named];
}

export function lambda(writer: Writer, node: Node<'Lambda'>): string {
  const defaults = evaluateDefaults(writer, node.args);
  writer.pass(node);
  return closureOf(writer, define(writer, node), defaults);
}

export function functionDefinition(outer: Writer, node: FunctionNode): void {
  const decorators = node.decorator_list.map((decorator) => expression(outer, decorator));
  const defaults = evaluateDefaults(outer, node.args);
  const make = (writer: Writer, given: readonly Atom[]): string => {
    const annotate = signatureAnnotations(writer, node);
    return closureOf(writer, define(writer, node), [...given, annotate]);
  };
  const makeGeneric = (writer: Writer, parameters: Atom): string => {
    const given = ['.defaults', '.kwdefaults'].map((name, i) =>
      defaults[i] === 'undefined' ? 'undefined' : loadName(writer, name, node),
    );
    return writer.call('withTypeParameters', make(writer, given), parameters);
  };
  const passed = defaults[1] === 'undefined' ? [defaults[0]] : defaults;
  const made = outer.save(
    node.type_params.length === 0 ? make(outer, defaults) : withTypeParameters(outer, node, passed, makeGeneric),
  );
  applyDecorators(outer, node.decorator_list, decorators, made);
  storeName(outer, node.name, made, node);
}
