// The parser of format strings, for `string.Formatter`.
import { FieldNameReader, MarkupReader } from '../builtins/text/formatting/markup.ts';
import { getIterator, makeTuple, nativeModule, None, PyList, type PyValue } from '../objects/index.ts';

function readAll<Item>(reader: { next(): Item | undefined }, describe: (item: Item) => PyValue[]): PyValue {
  const items: PyValue[] = [];
  for (let item; (item = reader.next()) !== undefined;) items.push(makeTuple(describe(item)));
  return getIterator(new PyList(items));
}

export default nativeModule('_string', 'The parser of format strings.', (module) => {
  module
    .function('formatter_parser(format_string: str, /)', 'Split a format string into its fields.', (source) =>
      readAll(new MarkupReader(source), ({ literal, field }) => [
        literal,
        field?.name ?? None,
        field?.specification ?? None,
        field?.conversion ?? None,
      ]),
    )
    .function('formatter_field_name_split(field_name: str, /)', 'Split the name of a field into its steps.', (name) => {
      const reader = new FieldNameReader(name);
      return makeTuple([reader.first, readAll(reader, ({ isAttribute, key }) => [isAttribute, key])]);
    });
});
