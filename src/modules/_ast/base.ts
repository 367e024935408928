/** `ast.AST`, the base of all node classes. Its methods are driven by a class's `_fields` and `_field_types`. */

import {
  asText,
  builtinType,
  call,
  callWithDict,
  DeprecationWarningType,
  emptyTuple,
  findAttribute,
  getAttribute,
  hasType,
  importModule,
  instanceDict,
  instantiate,
  makeStr,
  makeTuple,
  None,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  type PyType,
  type PyValue,
  repr,
  reprOnce,
  setAttribute,
  str,
  textOf,
  toArray,
  typeError,
  typeOf,
  warn,
} from '../../objects/index.ts';

const REPR_DEPTH = 3;

export class PyAst extends PyObject {}

function namesIn(type: PyType, attribute: '_fields' | '_attributes'): string[] {
  return toArray(getAttribute(type, attribute)).map((name) => {
    const text = asText(name);
    if (text === undefined) throw typeError(`attribute name must be string, not '${typeOf(name).name}'`);
    return text;
  });
}

function initialise(node: PyAst, args: readonly PyValue[], keywords: PyDict | undefined): void {
  const type = node.pyType;
  const fields = namesIn(type, '_fields');
  if (args.length > fields.length) {
    throw typeError(
      `${type.name} constructor takes ${fields.length === 0 ? '' : 'at most '}${fields.length} positional argument${fields.length === 1 ? '' : 's'}`,
    );
  }
  args.forEach((value, index) => setAttribute(node, fields[index], value));
  const missing = new Set(fields.slice(args.length));
  keywords?.forEach((key, value) => {
    const name = textOf(str(key));
    if (fields.includes(name)) {
      if (!missing.delete(name)) throw typeError(`${type.name} got multiple values for argument ${repr(key)}`);
    } else if (!namesIn(type, '_attributes').includes(name)) {
      warn(
        DeprecationWarningType,
        `${type.name}.__init__ got an unexpected keyword argument ${repr(key)}. Support for arbitrary keyword arguments is deprecated and will be removed in Python 3.15.`,
      );
    }
    setAttribute(node, name, value);
  });
  const fieldTypes = missing.size > 0 ? findAttribute(type, '_field_types') : undefined;
  if (fieldTypes instanceof PyDict) for (const name of missing) fillDefault(node, name, fieldTypes.get(name));
}

function isOptional(fieldType: PyValue | undefined): boolean {
  return fieldType !== undefined && typeOf(fieldType) === getAttribute(importModule('_types'), 'UnionType');
}

function fillDefault(node: PyAst, name: string, fieldType: PyValue | undefined): void {
  const owner = node.pyType.name;
  const suffix = 'This will become an error in Python 3.15.';
  if (fieldType === undefined)
    return warn(DeprecationWarningType, `Field '${name}' is missing from ${owner}._field_types. ${suffix}`);
  // The None of an optional field is a class attribute.
  if (isOptional(fieldType)) return;
  if (typeOf(fieldType) === getAttribute(importModule('_types'), 'GenericAlias'))
    return setAttribute(node, name, new PyList([]));
  const module = importModule('_ast');
  if (fieldType === getAttribute(module, 'expr_context'))
    return setAttribute(node, name, call(getAttribute(module, 'Load')));
  warn(DeprecationWarningType, `${owner}.__init__ missing 1 required positional argument: '${name}'. ${suffix}`);
}

function describe(value: PyValue, depth: number): string {
  if (!hasType(value, astType)) return repr(value);
  const type = typeOf(value);
  if (depth <= 0) return `${type.name}(...)`;
  return reprOnce(value, `${type.name}(...)`, () => {
    const fields = namesIn(type, '_fields').map(
      (name) => `${name}=${describeField(getAttribute(value, name), depth - 1)}`,
    );
    return `${type.name}(${fields.join(', ')})`;
  });
}

function describeField(value: PyValue, depth: number): string {
  if (!(value instanceof PyList || value instanceof PyTuple) || value.items.length === 0) return describe(value, depth);
  const { items } = value;
  const shown = [describe(items[0], depth)];
  if (items.length > 2) shown.push('...');
  if (items.length > 1) shown.push(describe(items.at(-1)!, depth));
  return value instanceof PyList ? `[${shown.join(', ')}]` : `(${shown.join(', ')})`;
}

function reduce(node: PyAst): PyValue {
  const dict = instanceDict(node);
  // Placeholders keep the constructor from warning; the state then overwrites them.
  const fields = namesIn(node.pyType, '_fields');
  const firstAbsent = fields.findIndex((name) => !dict.has(name));
  return makeTuple([
    node.pyType,
    makeTuple(fields.slice(0, firstAbsent < 0 ? undefined : firstAbsent).map(() => None)),
    dict,
  ]);
}

function replace(node: PyAst, changes: PyDict | undefined): PyValue {
  const type = node.pyType;
  const fields = namesIn(type, '_fields');
  const known = [...fields, ...namesIn(type, '_attributes')];
  const values = new PyDict();
  for (const name of known) {
    const value = instanceDict(node).get(name);
    if (value !== undefined) values.set(name, value);
  }
  changes?.forEach((key, value) => {
    if (!known.includes(asText(key) ?? ''))
      throw typeError(`${type.name}.__replace__ got an unexpected keyword argument ${repr(key)}.`);
    values.set(key, value);
  });
  const fieldTypes = findAttribute(type, '_field_types');
  const missing = fields.filter(
    (name) => !values.has(name) && !(fieldTypes instanceof PyDict && isOptional(fieldTypes.get(name))),
  );
  if (missing.length > 0) {
    const names = missing
      .sort()
      .map((name) => `'${name}'`)
      .join(', ');
    throw typeError(
      `${type.name}.__replace__ missing ${missing.length} keyword argument${missing.length === 1 ? '' : 's'}: ${names}.`,
    );
  }
  return callWithDict(type, [], values);
}

export const astType: PyType = builtinType('ast.AST', PyAst)
  .subclassable()
  .withDict()
  .allocate((type) => instantiate(type, PyAst))
  .init('AST(*args, **kwargs)', initialise)
  .constant('_fields', emptyTuple)
  .constant('_attributes', emptyTuple)
  .constant('__match_args__', emptyTuple)
  .slot('__repr__', (node) => makeStr(describe(node, REPR_DEPTH)))
  .method('__reduce__()', 'Describe this node for pickling.', reduce)
  .method('__replace__(**fields)', 'A copy of this node with some fields changed.', replace).type;
