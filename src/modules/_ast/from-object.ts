/** Turns instances of the `ast` classes into our syntax tree, checking the type of every field. */

import {
  asInt,
  enterRecursion,
  findAttribute,
  hasType,
  isInstance,
  leaveRecursion,
  None,
  PyList,
  type PyValue,
  PyWideStr,
  repr,
  runtimeError,
  textOf,
  toCInt,
  typeError,
  typeName,
  valueError,
} from '../../objects/index.ts';
import type { Root } from '../../syntax/ast.ts';
import type { ParseOptions } from '../../syntax/parse.ts';
import { astType } from './base.ts';
import { nodeClasses } from './classes.ts';
import { objectToLiteral } from './constants.ts';
import { type Family, type Field, isSingleClass, nodeFamilies, type NodeKind, propertyOf } from './schema.ts';
import { validateTree } from './validate.ts';

const ROOT_CLASSES = { exec: 'Module', eval: 'Expression', single: 'Interactive', func_type: 'FunctionType' };

export function isAstObject(value: PyValue): boolean {
  return hasType(value, astType);
}

function readValue(value: PyValue, type: string): unknown {
  if (type === 'constant') return objectToLiteral(value);
  if (type === 'int') {
    if (asInt(value) === undefined) throw valueError(`invalid integer value: ${repr(value)}`);
    return toCInt(value);
  }
  const family = nodeFamilies().get(type);
  if (family) return value === None && !family.isEnumeration && !isSingleClass(family) ? null : readNode(value, family);
  if (typeof value === 'string' || value instanceof PyWideStr) return textOf(value);
  if (value === None && type === 'identifier') return null;
  throw typeError(`AST ${type} must be of type str`);
}

function readField(object: PyValue, field: Field, owner: string): unknown {
  const value = findAttribute(object, field.name);
  if (field.isList) return value === undefined ? [] : readList(value, field, owner);
  if (field.isOptional && (value ?? None) === None) return field.name === 'level' ? 0 : null;
  if (value === undefined) throw typeError(`required field "${field.name}" missing from ${owner}`);
  const result = readValue(value, field.type);
  if (result === null && field.type !== 'constant') throw valueError(`field '${field.name}' is required for ${owner}`);
  return result;
}

function readList(list: PyValue, field: Field, owner: string): unknown[] {
  if (!(list instanceof PyList))
    throw typeError(`${owner} field "${field.name}" must be a list, not a ${typeName(list)}`);
  // Reading an attribute can run user code that changes the list.
  const { length } = list.items;
  return [...list.items].map((item) => {
    const result = readValue(item, field.type);
    if (list.items.length !== length)
      throw runtimeError(`${owner} field "${field.name}" changed size during iteration`);
    if (result !== null || field.hasGaps) return result;
    throw valueError(
      `None disallowed in ${field.type === 'stmt' ? 'statement' : field.type === 'expr' ? 'expression' : field.type} list`,
    );
  });
}

function kindOf(object: PyValue, family: Family): NodeKind {
  if (isSingleClass(family)) return family.kinds[0];
  const { types } = nodeClasses();
  const kind =
    family.kinds.find(({ name }) => hasType(object, types.get(name)!)) ??
    family.kinds.find(({ name }) => isInstance(object, types.get(name)!));
  if (!kind) throw typeError(`expected some sort of ${family.name}, but got ${repr(object)}`);
  return kind;
}

function readNode(object: PyValue, family: Family): unknown {
  if (family.isEnumeration) return kindOf(object, family).name;
  enterRecursion(` while traversing '${family.name}' node`);
  try {
    const node: Record<string, unknown> = {};
    const readAttributes = (): void => {
      for (const attribute of family.attributes)
        node[attribute.name] = readField(object, attribute, family.name) ?? node[attribute.name.slice('end_'.length)];
    };
    if (!isSingleClass(family)) readAttributes();
    const { name, fields } = kindOf(object, family);
    node.tag = name;
    for (const field of fields) node[propertyOf(field)] = readField(object, field, name);
    if (isSingleClass(family)) readAttributes();
    return node;
  } finally {
    leaveRecursion();
  }
}

/** The tree is validated, so it is as safe to compile as one from the parser. */
export function objectToAst(object: PyValue, mode: ParseOptions['mode']): Root {
  const wanted = ROOT_CLASSES[mode];
  if (!isInstance(object, nodeClasses().types.get(wanted)!))
    throw typeError(`expected ${wanted} node, got ${typeName(object)}`);
  const root = readNode(object, nodeFamilies().get('mod')!) as Root;
  validateTree(root);
  return root;
}
