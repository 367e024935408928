// Calls. A method call finds its function without binding it, and passes the object first.
import { MAX_FIXED_ARITY, strType } from '../objects/index.ts';
import type { Expression, Keyword, Node, Span } from '../syntax/ast.ts';
import { attributeSpan, orRaise } from './access.ts';
import { expects } from './control.ts';
import { itemArray } from './displays.ts';
import { expression } from './expressions.ts';
import { loadName } from './names.ts';
import { property, quote, type Atom, type Writer } from './writer.ts';

const MAX_LISTED_ARGUMENTS = 64;

const isPlain = (args: readonly Expression[], keywords: readonly Keyword[]): boolean =>
  args.length + keywords.length <= MAX_LISTED_ARGUMENTS &&
  args.every((arg) => arg.tag !== 'Starred') &&
  keywords.every(({ arg }) => arg !== null);

function invoke(writer: Writer, callee: string, args: readonly Atom[], keywords: readonly Keyword[]): string {
  if (keywords.length > 0)
    return `${callee}.call([${args.join()}],${writer.bind(`[${keywords.map(({ arg }) => quote(arg!)).join()}]`)})`;
  return args.length <= MAX_FIXED_ARITY
    ? `${callee}.call${args.length}(${args.join()})`
    : `${callee}.call([${args.join()}])`;
}

function callable(writer: Writer, callee: Atom): string {
  if (writer.facts.isObserved) return writer.call('observeCallee', 'F', writer.call('asCallable', callee));
  return writer.isHot
    ? `(typeof ${callee}==="object"?${callee}:${writer.call('asCallable', callee)})`
    : writer.call('asCallable', callee);
}

const evaluate = (writer: Writer, args: readonly Expression[], keywords: readonly Keyword[]): Atom[] =>
  [...args, ...keywords.map(({ value }) => value)].map((arg) => expression(writer, arg));

function keywordDict(writer: Writer, span: Span, callee: Atom, keywords: readonly Keyword[]): string {
  if (keywords.length === 0) return 'undefined';
  const [first] = keywords;
  if (keywords.length === 1 && first!.arg === null)
    return writer.save(writer.callAt(span, 'asKeywords', callee, expression(writer, first!.value)));
  const named = writer.save(`new ${writer.call('PyDict')}`);
  for (const { arg, value } of keywords) {
    writer.scoped(() => {
      const atom = expression(writer, value);
      writer.emit(
        `${arg === null ? writer.callAt(span, 'mergeKeywords', callee, named, atom) : writer.callAt(span, 'addKeyword', callee, named, quote(arg), atom)};`,
      );
    });
  }
  return named;
}

/** Calls `callee` with `leading`, then `args`, then `trailing`, and `keywords`. */
export function callWith(
  writer: Writer,
  span: Span,
  callee: Atom,
  args: readonly Expression[],
  keywords: readonly Keyword[],
  leading: readonly Atom[] = [],
  trailing: readonly Atom[] = [],
): string {
  if (isPlain(args, keywords) && trailing.length === 0) {
    const atoms = [...leading, ...evaluate(writer, args, keywords)];
    return `(${writer.at(span)},${invoke(writer, callable(writer, callee), atoms, keywords)})`;
  }
  const observed = writer.facts.isObserved ? writer.call('observeCallee', 'F', callee) : callee;
  const [only] = args;
  if (args.length === 1 && only!.tag === 'Starred' && leading.length === 0) {
    const spread = expression(writer, only.value);
    return writer.callAt(span, 'callSpreading', observed, spread, keywordDict(writer, span, callee, keywords));
  }
  const items = writer.save(itemArray(writer, args, span));
  const all = leading.length + trailing.length === 0 ? items : `[${[...leading, `...${items}`, ...trailing].join()}]`;
  return writer.callAt(span, 'callWithDict', observed, all, keywordDict(writer, span, callee, keywords));
}

interface Method {
  object: Atom;
  /** The function to call with `object` first, or `undefined`. */
  unbound: Atom;
  /** What to call otherwise. */
  bound: Atom;
}

function findMethod(writer: Writer, node: Node<'Attribute'>, name: string): Method {
  const object = expression(writer, node.value);
  const unbound = writer.temporary();
  const bound = writer.temporary();
  const holder =
    strType.lookup(name) !== undefined
      ? `(typeof ${object}==="string"?${writer.helper('strPrototype')}:${object})`
      : object;
  const general = writer.callAt(
    attributeSpan(node),
    'readAttribute',
    object,
    writer.name(name),
    property(object, `g$${name}`),
  );
  writer.emit(
    `if((${unbound}=${property(holder, `m$${name}`)})===undefined)${bound}=${property(object, `$${name}`)}??${general};`,
  );
  return { object, unbound, bound };
}

/** The class and the object that a call of `super` would be given, if they are at hand. */
function superOperands(writer: Writer, node: Node<'Call'>): (() => [string, Atom]) | undefined {
  if (node.func.tag !== 'Name' || node.func.id !== 'super' || !isPlain(node.args, []) || node.keywords.length > 0)
    return undefined;
  const [type, object] = node.args;
  if (node.args.length === 2) return () => [expression(writer, type!), expression(writer, object!)];
  const { scope, description } = writer.definition;
  const first = scope.varnames[0]!;
  if (
    node.args.length > 0 ||
    description.argumentCount === 0 ||
    writer.scope !== scope ||
    scope.resolve('__class__') !== 'free'
  )
    return undefined;
  if (writer.facts.deleted.has(first) || scope.resolve(first) !== 'local') return undefined;
  return () => [`${writer.variables.freeCell('__class__')}.contents`, loadName(writer, first, node)];
}

/** A `super(...).name` that can do without the super object. */
interface SuperAccess {
  isReal: string;
  site: Atom;
  type: string;
  object: Atom;
  /** Writes the reading of the attribute into `result`. */
  load(result: Atom): string;
}

function superAccess(writer: Writer, node: Node<'Attribute'>): SuperAccess | undefined {
  const inner = node.value;
  const operands = inner.tag === 'Call' && writer.isHot ? superOperands(writer, inner) : undefined;
  if (inner.tag !== 'Call' || operands === undefined) return undefined;
  const name = writer.scope.mangle(node.attr);
  const callee = expression(writer, inner.func);
  const [type, object] = operands();
  const site = writer.bind(`new ${writer.helper('SuperSite')}(${writer.name(name)})`);
  const isReal = `${callee}===${writer.helper('superType')}`;
  const load = (result: Atom): string => {
    const made = `(${writer.at(inner)},${invoke(writer, callable(writer, callee), inner.args.length === 0 ? [] : [type, object], [])})`;
    const at = writer.at(attributeSpan(node));
    const general = `${result}=${made};${at};${result}=${writer.call('loadAttribute', result, quote(name))}`;
    return `${at};if(!(${isReal})||(${result}=${site}.load(${type},${object}))===undefined){${general}}`;
  };
  return { isReal, site, type, object, load };
}

/** `super(...).name`, unless `node` is some other attribute. */
export function loadSuperAttribute(writer: Writer, node: Node<'Attribute'>): Atom | undefined {
  const access = superAccess(writer, node);
  if (access === undefined) return undefined;
  const result = writer.temporary();
  writer.emit(access.load(result));
  return result;
}

function findSuperMethod(writer: Writer, node: Node<'Attribute'>): Method | undefined {
  const access = superAccess(writer, node);
  if (access === undefined) return undefined;
  const { isReal, site, type, object } = access;
  const unbound = writer.save(`${isReal}?${site}.find(${type},${property(object, 'pyType')}):undefined`);
  const bound = writer.temporary();
  writer.emit(`if(${unbound}===undefined){${access.load(bound)}}`);
  return { object, unbound, bound };
}

/** `getattr(object, name)` where a handler waits for its failure. */
function guardedGetattr(writer: Writer, node: Node<'Call'>): Atom {
  const callee = expression(writer, node.func);
  const [object, name] = evaluate(writer, node.args, []) as [Atom, Atom];
  const isKnown = `${property(callee, 'call2')}===${writer.helper('getattrEntry')}&&typeof ${name}==="string"`;
  const known = writer.call('attributeOrNothing', object, name);
  const attempt = `(${writer.at(node)},${isKnown}?${known}:${invoke(writer, callable(writer, callee), [object, name], [])})`;
  return orRaise(writer, attempt, writer.call('lookupFailure', object, name));
}

/** `next(iterator)` where a handler waits for its end. */
function guardedNext(writer: Writer, node: Node<'Call'>): Atom {
  const callee = expression(writer, node.func);
  const iterator = expression(writer, node.args[0]!);
  const isKnown = `${property(callee, 'call1')}===${writer.helper('nextEntry')}`;
  const known = writer.call('nextOrNothing', iterator);
  const attempt = `(${writer.at(node)},${isKnown}?${known}:${invoke(writer, callable(writer, callee), [iterator], [])})`;
  return orRaise(writer, attempt, writer.call('exhausted', iterator));
}

function lengthCall(writer: Writer, node: Node<'Call'>): string {
  const callee = expression(writer, node.func);
  const operand = expression(writer, node.args[0]!);
  const isKnown = `${property(operand, 'indexed$')}===true&&${property(callee, 'call1')}===${writer.helper('lengthEntry')}`;
  return `${isKnown}?${property(operand, 'items')}.length:(${writer.at(node)},${callable(writer, callee)}.call1(${operand}))`;
}

export function call(writer: Writer, node: Node<'Call'>): string {
  const { func, args, keywords } = node;
  const span = func.tag === 'Attribute' ? attributeSpan(func, node) : node;
  if (func.tag === 'Name' && writer.isHot && keywords.length === 0 && isPlain(args, [])) {
    if (func.id === 'len' && args.length === 1) return lengthCall(writer, node);
    if (func.id === 'next' && args.length === 1 && expects(writer, 'StopIteration')) return guardedNext(writer, node);
    if (func.id === 'getattr' && args.length === 2 && expects(writer, 'AttributeError'))
      return guardedGetattr(writer, node);
  }
  if (func.tag !== 'Attribute' || !writer.isHot || !isPlain(args, keywords))
    return callWith(writer, span, expression(writer, func), args, keywords);
  const name = writer.scope.mangle(func.attr);
  const { object, unbound, bound } = findSuperMethod(writer, func) ?? findMethod(writer, func, name);
  const atoms = evaluate(writer, args, keywords);
  const withObject = invoke(writer, unbound, [object, ...atoms], keywords);
  return `(${writer.at(span)},${unbound}!==undefined?${withObject}:${invoke(writer, callable(writer, bound), atoms, keywords)})`;
}
