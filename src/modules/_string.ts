// The module `_string`, which lends `string.Formatter` the parser of `str.format`.
import { FieldNameReader, MarkupReader } from '../builtins/text/formatting/markup.ts';
import {
  asStr,
  builtinType,
  nativeModule,
  None,
  PyIterator,
  PyTuple,
  typeError,
  typeName,
  type PyStr,
  type PyValue,
} from '../objects/index.ts';

class MarkupIterator extends PyIterator {
  constructor(private readonly reader: MarkupReader) {
    super();
  }

  next(): PyValue | undefined {
    const markup = this.reader.next();
    if (markup === undefined) return undefined;
    const { literal, field } = markup;
    return new PyTuple([literal, field?.name ?? None, field?.specification ?? None, field?.conversion ?? None]);
  }
}
builtinType('formatteriterator', MarkupIterator).iterator();

class AccessorIterator extends PyIterator {
  constructor(private readonly reader: FieldNameReader) {
    super();
  }

  next(): PyValue | undefined {
    const accessor = this.reader.next();
    return accessor && new PyTuple([accessor.isAttribute, accessor.key]);
  }
}
builtinType('fieldnameiterator', AccessorIterator).iterator();

function toSource(value: PyValue): PyStr {
  const source = asStr(value);
  if (source === undefined) throw typeError(`expected str, got ${typeName(value)}`);
  return source;
}

export default nativeModule('_string', 'The parser of format strings.', (module) => {
  module
    .function(
      'formatter_parser(string, /)',
      'Iterate over the literals and fields.',
      (source) => new MarkupIterator(new MarkupReader(toSource(source))),
    )
    .function('formatter_field_name_split(name, /)', 'Split a name into its first part and the rest.', (name) => {
      const reader = new FieldNameReader(toSource(name));
      return new PyTuple([reader.first, new AccessorIterator(reader)]);
    });
});
