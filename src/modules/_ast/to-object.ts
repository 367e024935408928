/** Turns our syntax tree into instances of the `ast` classes. */

import { instantiate, makeStr, None, PyList, type PyValue, setAttribute, tick } from '../../objects/index.ts';
import type { AnyNode, Literal } from '../../syntax/ast.ts';
import { PyAst } from './base.ts';
import { type NodeClass, nodeClasses } from './classes.ts';
import { literalToObject } from './constants.ts';
import { propertyOf } from './schema.ts';

/** Works from a list rather than by recursion, because a chain of `elif`s or operators can be very deep. */
export function astToObject(root: AnyNode): PyValue {
  const { concrete } = nodeClasses();
  const unfilled: [PyAst, NodeClass, Record<string, unknown>][] = [];

  function convert(value: unknown, type: string): PyValue {
    if (type === 'constant') return literalToObject(value as Literal);
    if (value === null) return None;
    if (typeof value === 'number') return value;
    if (typeof value === 'string')
      return type === 'identifier' || type === 'string' ? makeStr(value) : concrete.get(value)!.singleton!;
    if (Array.isArray(value)) return new PyList(value.map((item) => convert(item, type)));
    const nodeClass = concrete.get((value as AnyNode).tag)!;
    const object = instantiate(nodeClass.type, PyAst);
    unfilled.push([object, nodeClass, value as Record<string, unknown>]);
    return object;
  }

  const result = convert(root, 'mod');
  for (let next = unfilled.pop(); next; next = unfilled.pop()) {
    const [object, { members }, node] = next;
    tick();
    for (const member of members) setAttribute(object, member.name, convert(node[propertyOf(member)], member.type));
  }
  return result;
}
