// Attributes and subscripts, and assignment to any target. The properties that the inline forms
// read are described in objects/attribute-cache.ts.
import type { Expression, Node, Span } from '../syntax/ast.ts';
import { all, guarded, isArrayIndex, numeralValue } from './arithmetic.ts';
import { expects, raise } from './control.ts';
import { expression } from './expressions.ts';
import { deleteName, storeName } from './names.ts';
import { property, quote, type Atom, type Writer } from './writer.ts';

/** Where an attribute's failure is reported. In a chain over several lines, that is the line of its name. */
export function attributeSpan(node: Node<'Attribute'>, whole: Span = node): Span {
  if (whole.lineno === node.end_lineno) return whole;
  const { end_lineno, end_col_offset } = whole;
  return {
    lineno: node.end_lineno,
    col_offset: Math.max(0, node.end_col_offset - node.attr.length),
    end_lineno,
    end_col_offset,
  };
}

/** `attempt`, unless that is `undefined`. A handler in this function is reached by a jump, which spares the cost of a throw. */
export function orRaise(writer: Writer, attempt: string, error: string): Atom {
  const value = writer.save(attempt);
  writer.when(`${value}===undefined`, () => raise(writer, error, false));
  return value;
}

export function loadAttribute(writer: Writer, node: Node<'Attribute'>, object: Atom): string {
  const name = writer.scope.mangle(node.attr);
  const span = attributeSpan(node);
  if (!writer.isHot) return writer.callAt(span, 'loadAttribute', object, writer.name(name));
  if (expects(writer, 'AttributeError')) {
    const sought = writer.callAt(span, 'seekAttribute', object, writer.name(name));
    return orRaise(
      writer,
      `${property(object, `$${name}`)}??${sought}`,
      writer.call('lookupFailure', object, quote(name)),
    );
  }
  const general = writer.callAt(span, 'readAttribute', object, writer.name(name), property(object, `g$${name}`));
  return `${property(object, `$${name}`)}??${general}`;
}

export function storeAttribute(writer: Writer, node: Node<'Attribute'>, object: Atom, value: Atom): void {
  const name = writer.scope.mangle(node.attr);
  const span = attributeSpan(node);
  if (!writer.isHot) return writer.emit(`${writer.callAt(span, 'setAttribute', object, writer.name(name), value)};`);
  const isPlain = `${property(object, `s$${name}`)}===true&&${property(object, 'dict')}===undefined`;
  const general = writer.callAt(span, 'storeAttribute', object, writer.name(name), value);
  writer.emit(`if(${isPlain}||${general})${property(object, `$${name}`)}=${value};`);
}

export function loadItem(writer: Writer, span: Span, container: Atom, key: Atom): string {
  if (!writer.isHot) return writer.callAt(span, 'loadItem', container, key);
  if (!expects(writer, 'KeyError', 'IndexError', 'LookupError', 'Exception'))
    return indexedOr(container, key, writer.callAt(span, 'loadItem', container, key));
  const item = indexedOr(container, key, writer.callAt(span, 'findItem', container, key));
  return orRaise(writer, item, writer.call('missingItem', container, key));
}

function indexedOr(container: Atom, key: Atom, general: string): string {
  const isSequence = `${property(container, 'indexed$')}===true`;
  const items = property(container, 'items');
  const fromEnd = -(numeralValue(key) ?? 0);
  if (fromEnd > 0 && Number.isInteger(fromEnd))
    return `${isSequence}&&${items}.length>=${fromEnd}?${items}[${items}.length-${fromEnd}]:${general}`;
  return guarded(all(isSequence, isArrayIndex(key), `${key}<${items}.length`), `${items}[${key}]`, general);
}

export function storeItem(writer: Writer, span: Span, container: Atom, key: Atom, value: Atom): void {
  const general = writer.callAt(span, 'storeItem', container, key, value);
  const items = property(container, 'items');
  const guard = all(
    `${writer.isHot}`,
    `${property(container, 'pyType')}===${writer.helper('listType')}`,
    isArrayIndex(key),
    `${key}<${items}.length`,
  );
  writer.emit(`${guarded(guard, `${items}[${key}]=${value}`, general)};`);
}

function unpackInto(writer: Writer, node: Node<'Tuple' | 'List'>, value: Atom): void {
  const count = node.elts.length;
  const star = node.elts.findIndex((element) => element.tag === 'Starred');
  const general =
    star < 0
      ? writer.callAt(node, 'unpack', value, count)
      : writer.callAt(node, 'unpackStarred', value, star, count - star - 1);
  const isExact = `${property(value, 'pyType')}===${writer.helper('tupleType')}&&${property(value, 'items')}.length===${count}`;
  const items = writer.save(writer.isHot && star < 0 ? `${isExact}?${property(value, 'items')}:${general}` : general);
  node.elts.forEach((element, i) =>
    writer.scoped(() =>
      assign(writer, element.tag === 'Starred' ? element.value : element, writer.save(`${items}[${i}]`)),
    ),
  );
}

export function assign(writer: Writer, target: Expression, value: Atom): void {
  if (target.tag === 'Name') return storeName(writer, target.id, value, target);
  writer.scoped(() => {
    if (target.tag === 'Attribute') storeAttribute(writer, target, expression(writer, target.value), value);
    else if (target.tag === 'Subscript')
      storeItem(writer, target, expression(writer, target.value), expression(writer, target.slice), value);
    else if (target.tag === 'Tuple' || target.tag === 'List')
      writer.withValuesInFlight(() => unpackInto(writer, target, value));
  });
}

export function remove(writer: Writer, target: Expression): void {
  if (target.tag === 'Name') deleteName(writer, target.id, target);
  else if (target.tag === 'Tuple' || target.tag === 'List') for (const element of target.elts) remove(writer, element);
  else if (target.tag === 'Attribute') {
    const object = expression(writer, target.value);
    writer.emit(
      `${writer.callAt(attributeSpan(target), 'deleteAttribute', object, writer.name(writer.scope.mangle(target.attr)))};`,
    );
  } else if (target.tag === 'Subscript') {
    writer.emit(
      `${writer.callAt(target, 'deleteItem', expression(writer, target.value), expression(writer, target.slice))};`,
    );
  }
}
