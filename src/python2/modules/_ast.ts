// The module `_ast` of Python 2, and the conversions between its objects and the parser's tree.
import {
  asFloat,
  asInt,
  asText,
  call,
  dictOf,
  findAttribute,
  getAttribute,
  importModule,
  isTrue,
  makeTuple,
  nativeModule,
  None,
  PyComplex,
  PyList,
  repr,
  setAttribute,
  toCInt,
  typeError,
  typeOf,
  typeType,
  builtinType,
  instantiate,
  PyObject,
  toArray,
  hasType,
  type PyValue,
} from '../../objects/index.ts';
import { literalValue } from '../../compiler/index.ts';
import type { Literal, Root } from '../../syntax/ast.ts';
import { CompileFlag } from '../../syntax/flags.ts';
import { fromPython2Shape, toPython2Shape, type Shape } from '../syntax/shapes.ts';
import type { Parsed } from '../syntax/parse.ts';
import { FAMILIES, NODE_FIELDS, OPTIONAL_FIELDS } from '../syntax/schema.ts';
import { dialectLiteral, Future } from '../syntax/tree.ts';
import { isLong, PyUnicode } from '../types/layouts.ts';

class PyNode extends PyObject {
  declare private readonly isNode: true;
}

const nodeType = builtinType('_ast.AST', PyNode, 'The base of the classes of syntax trees.')
  .subclassable()
  .withDict()
  .allocate((type) => instantiate(type, PyNode))
  .slot('__init__', (node, args, keywords = []) => {
    const fields = toArray(getAttribute(node, '_fields')) as string[];
    const given = args.length - keywords.length;
    if (given !== 0 && given !== fields.length)
      throw typeError(
        `${node.pyType.name} constructor takes ${fields.length === 0 ? '' : 'either 0 or '}${fields.length} positional argument${fields.length === 1 ? '' : 's'}`,
      );
    args.forEach((value, i) => setAttribute(node, i < given ? fields[i]! : keywords[i - given]!, value));
  })
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', (node) =>
    makeTuple([node.pyType, makeTuple([]), getAttribute(node, '__dict__')]),
  )
  .constant('_fields', makeTuple([]))
  .constant('_attributes', makeTuple([])).type;

const LOCATED = new Set(['stmt', 'expr', 'excepthandler']);
const PLACE = ['lineno', 'col_offset'];

export const astModule = nativeModule('_ast', 'The classes of syntax trees.', (module) => {
  const define = (name: string, base: PyValue, members: Record<string, PyValue>): PyValue => {
    const type = call(
      typeType,
      name,
      makeTuple([base]),
      dictOf({ __module__: '_ast', _fields: makeTuple(NODE_FIELDS.get(name) ?? []), ...members }),
    );
    module.value(name, type);
    return type;
  };
  module.values({ AST: nodeType, PyCF_ONLY_AST: CompileFlag.onlyAst, __version__: '82160' });
  for (const [family, names] of FAMILIES) {
    const base =
      family === 'AST'
        ? nodeType
        : define(family, nodeType, { _attributes: makeTuple(LOCATED.has(family) ? PLACE : []) });
    for (const name of names) define(name, base, {});
  }
});

const isLocated = (tag: string): boolean => [...LOCATED].some((family) => FAMILIES.get(family)!.includes(tag));
const holdsLiteral = (tag: string): boolean => tag === 'Num' || tag === 'Str';

export function treeToObject(root: Root): PyValue {
  const classes = importModule('_ast');
  const convert = (value: unknown): PyValue => {
    if (value === null || value === undefined) return None;
    if (Array.isArray(value)) return new PyList(value.map(convert));
    if (typeof value !== 'object') return value as PyValue;
    const shape = value as Shape;
    const node = call(getAttribute(classes, shape.tag));
    for (const field of [...NODE_FIELDS.get(shape.tag)!, ...(isLocated(shape.tag) ? PLACE : [])])
      setAttribute(
        node,
        field,
        holdsLiteral(shape.tag) && !PLACE.includes(field)
          ? literalValue(shape[field] as Literal)
          : convert(shape[field]),
      );
    return node;
  };
  return convert(toPython2Shape(root));
}

function toLiteral(value: PyValue): Literal {
  const [text, integer, float] = [asText(value), asInt(value), asFloat(value)];
  if (text !== undefined) return value instanceof PyUnicode ? dialectLiteral('unicode', text) : text;
  if (integer !== undefined)
    return isLong(value)
      ? dialectLiteral('long', `${integer}`)
      : typeof integer === 'number'
        ? integer
        : { type: 'int', digits: `${integer}` };
  if (float !== undefined) return { type: 'float', text: Object.is(float, -0) ? '-0' : `${float}` };
  if (value instanceof PyComplex) return { type: 'complex', real: `${value.real}`, imaginary: `${value.imaginary}` };
  throw typeError(`non-numeric type in Num or Str: ${repr(value)}`);
}

const NAME_FIELDS = new Set('name id attr arg asname module vararg kwarg names'.split(' '));

function toShape(value: PyValue, field: string): unknown {
  if (value instanceof PyList) return value.items.map((item) => toShape(item, field));
  if (field === 'level' || PLACE.includes(field)) return value === None ? 0 : toCInt(value);
  if (field === 'nl') return isTrue(value);
  if (value === None) return null;
  if (NAME_FIELDS.has(field) && asText(value) !== undefined) return asText(value);
  const tag = hasType(value, nodeType) ? typeOf(value).mro.find(({ name }) => NODE_FIELDS.has(name))?.name : undefined;
  if (tag === undefined) throw typeError(`expected some sort of node for "${field}", but got ${repr(value)}`);
  const shape: Shape = { tag };
  for (const name of [...NODE_FIELDS.get(tag)!, ...(isLocated(tag) ? PLACE : [])]) {
    const child = findAttribute(value, name) ?? None;
    if (child === None && !OPTIONAL_FIELDS.has(`${tag}.${name}`))
      throw typeError(`required field "${name}" missing from ${tag}`);
    shape[name] = holdsLiteral(tag) && !PLACE.includes(name) ? toLiteral(child) : toShape(child, name);
  }
  return shape;
}

const ROOT_TAGS: Record<string, string> = { exec: 'Module', eval: 'Expression', single: 'Interactive' };

/** The tree for an object of `_ast`, or `undefined` for anything else. */
export function objectToTree(value: PyValue, mode: string, inheritedFlags: number): Parsed | undefined {
  if (!hasType(value, nodeType)) return undefined;
  const root = fromPython2Shape(toShape(value, 'tree') as Shape) as Root;
  if (root.tag !== ROOT_TAGS[mode]) throw typeError(`expected ${ROOT_TAGS[mode]} node, got ${typeOf(value).name}`);
  let futureFlags = inheritedFlags;
  for (const node of root.tag === 'Module' || root.tag === 'Interactive' ? root.body : [])
    if (node.tag === 'ImportFrom' && node.module === '__future__')
      for (const { name } of node.names) futureFlags |= Future[name as keyof typeof Future] ?? 0;
  return { root, futureFlags };
}
