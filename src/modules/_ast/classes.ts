/** Makes the node classes. Python code may change them, so each interpreter has its own. */

import {
  binaryOperation,
  call,
  dictOf,
  getItem,
  instantiate,
  interpreterLocal,
  intType,
  listType,
  makeTuple,
  None,
  objectType,
  operators,
  PyDict,
  type PyType,
  type PyValue,
  setAttribute,
  strType,
  typeType,
} from '../../objects/index.ts';
import { astType, PyAst } from './base.ts';
import { type Family, type Field, isSingleClass, nodeFamilies, type NodeKind } from './schema.ts';

export interface NodeClass {
  type: PyType;
  /** The fields, then the attributes. */
  members: Field[];
  /** The one instance that parsed trees use, for an operator or context. */
  singleton: PyAst | undefined;
}

export interface NodeClasses {
  /** Every class, abstract ones included. */
  types: Map<string, PyType>;
  concrete: Map<string, NodeClass>;
}

const SCALAR_TYPES: Record<string, PyType> = {
  identifier: strType,
  string: strType,
  int: intType,
  constant: objectType,
};

function makeClass(name: string, base: PyType, doc: string, fields: Field[], attributes: Field[] | undefined): PyType {
  const names = makeTuple(fields.map((field) => field.name));
  const namespace = dictOf({ _fields: names, __match_args__: names, __module__: 'ast', __doc__: doc });
  if (attributes) namespace.set('_attributes', makeTuple(attributes.map((attribute) => attribute.name)));
  for (const field of [...fields, ...(attributes ?? [])]) if (field.isOptional) namespace.set(field.name, None);
  return call(typeType, name, makeTuple([base]), namespace) as PyType;
}

function describeFamily({ name, kinds, isEnumeration }: Family): string {
  const separator = isEnumeration ? ' | ' : `\n${' '.repeat(name.length)} | `;
  return `${name} = ${kinds.map(({ signature }) => signature).join(separator)}`;
}

function annotate({ name, fields }: NodeKind, types: Map<string, PyType>): void {
  const annotations = new PyDict();
  for (const field of fields) {
    let annotation: PyValue = SCALAR_TYPES[field.type] ?? types.get(field.type)!;
    if (field.isOptional) annotation = binaryOperation(operators.or, annotation, None);
    annotations.set(field.name, field.isList ? getItem(listType, annotation) : annotation);
  }
  setAttribute(types.get(name)!, '_field_types', annotations);
  setAttribute(types.get(name)!, '__annotations__', annotations);
}

export const nodeClasses = interpreterLocal((): NodeClasses => {
  const types = new Map([['AST', astType]]);
  const concrete = new Map<string, NodeClass>();
  const families = [...nodeFamilies().values()];
  for (const family of families) {
    const { attributes } = family;
    const isSingle = isSingleClass(family);
    const base = isSingle ? astType : makeClass(family.name, astType, describeFamily(family), [], attributes);
    types.set(family.name, base);
    for (const { name, fields, signature } of family.kinds) {
      const type = makeClass(name, base, signature, fields, isSingle ? attributes : undefined);
      types.set(name, type);
      concrete.set(name, {
        type,
        members: [...fields, ...attributes],
        singleton: family.isEnumeration ? instantiate(type, PyAst) : undefined,
      });
    }
  }
  for (const family of families) for (const kind of family.kinds) annotate(kind, types);
  return { types, concrete };
});
