// The module _csv.
import {
  asStr,
  callWithDict,
  findAttribute,
  intType,
  isCallable,
  iterate,
  nativeModule,
  None,
  PyList,
  toSsize,
  typeError,
  typeOf,
  type PyDict,
  type PyValue,
} from '../../objects/index.ts';
import { csvState, dialectType, ErrorType, QUOTING, registeredDialect, type PyDialect } from './dialect.ts';
import { CsvReader, readerType } from './reader.ts';
import { CsvWriter, writerType } from './writer.ts';

function dialectFrom(base: PyValue | undefined, settings: PyDict | undefined): PyDialect {
  return callWithDict(dialectType, base === undefined ? [] : [base], settings) as PyDialect;
}

export default nativeModule('_csv', 'Reading and writing CSV. Use it through the module csv.', (module) => {
  const settings = csvState();
  module
    .types(dialectType, ErrorType)
    .values({ ...QUOTING, Reader: readerType, Writer: writerType, _dialects: settings.dialects })
    .function(
      'reader(iterable, dialect=<absent>, /, **fmtparams)',
      'An iterator over the rows in some lines of CSV.',
      (lines, base, named) => new CsvReader(iterate(lines), dialectFrom(base, named)),
    )
    .function(
      'writer(fileobj, dialect=<absent>, /, **fmtparams)',
      'An object that writes rows to a file as CSV.',
      (file, base, named) => {
        const write = findAttribute(file, 'write');
        if (write === undefined || !isCallable(write)) throw typeError('argument 1 must have a "write" method');
        return new CsvWriter(write, dialectFrom(base, named));
      },
    )
    .function(
      'register_dialect(name, dialect=<absent>, /, **fmtparams)',
      'Give a dialect a name.',
      (name, base, named) => {
        if (asStr(name) === undefined) throw typeError('dialect name must be a string');
        settings.dialects.set(name, dialectFrom(base, named));
        return None;
      },
    )
    .function('unregister_dialect(name)', 'Forget a named dialect.', (name) => {
      registeredDialect(name);
      settings.dialects.delete(name);
      return None;
    })
    .function('get_dialect(name)', 'The dialect of that name.', registeredDialect)
    .function('list_dialects()', 'The names of all dialects.', () => new PyList(settings.dialects.keyArray()))
    .function(
      'field_size_limit(new_limit=<absent>)',
      'Set the longest field that is read, and give the previous limit.',
      (limit) => {
        const previous = settings.givenLimit;
        if (limit !== undefined && typeOf(limit) !== intType) throw typeError('limit must be an integer');
        if (limit !== undefined) [settings.fieldLimit, settings.givenLimit] = [toSsize(limit), limit];
        return previous;
      },
    );
});
