// Struct sequences: the named tuples of native modules, such as `os.stat_result`. Fields past the
// visible ones can be read by name only.
import {
  builtinType,
  instantiate,
  isIterable,
  makeStr,
  makeTuple,
  None,
  PyDict,
  PyList,
  PyTuple,
  PyType,
  repr,
  toArray,
  tupleType,
  typeError,
  type PyValue,
} from '../../objects/index.ts';

export class PyStructSequence extends PyTuple {
  constructor(
    items: readonly PyValue[],
    readonly hidden: readonly PyValue[],
  ) {
    super(items);
  }
}

interface Shape {
  /** An empty name marks a visible field that can be read by index only. */
  fields: readonly string[];
  visibleCount: number;
}

const shapes = new WeakMap<PyType, Shape>();

/** An instance with the given fields, visible ones first. Hidden fields that are left out are None. */
export function makeStructSequence(type: PyType, values: readonly PyValue[]): PyStructSequence {
  const { fields, visibleCount } = shapes.get(type)!;
  const hidden = values.slice(visibleCount);
  while (visibleCount + hidden.length < fields.length) hidden.push(None);
  return instantiate(type, PyStructSequence, values.slice(0, visibleCount), hidden);
}

function fromSequence(type: PyType, sequence: PyValue, named: PyValue | undefined): PyValue {
  const { fields, visibleCount } = shapes.get(type)!;
  const name = type.displayName;
  if (!isIterable(sequence)) throw typeError('constructor requires a sequence');
  const values = toArray(sequence);
  if (named !== undefined && !(named instanceof PyDict))
    throw typeError(`${name}() takes a dict as second arg, if any`);
  const given = values.length;
  if (given < visibleCount || given > fields.length) {
    const bound = given < visibleCount ? `an at least ${visibleCount}` : `an at most ${fields.length}`;
    const wanted = visibleCount === fields.length ? `a ${visibleCount}` : bound;
    throw typeError(`${name}() takes ${wanted}-sequence (${given}-sequence given)`);
  }
  const rest = fields.slice(given).map((field) => named?.get(field));
  if (named !== undefined && named.size > rest.filter((value) => value !== undefined).length)
    throw typeError(`${name}() got duplicate or unexpected field name(s)`);
  return makeStructSequence(type, [...values, ...rest.map((value) => value ?? None)]);
}

function replace(self: PyStructSequence, args: readonly PyValue[], changes: PyDict | undefined): PyValue {
  const type = self.pyType;
  const { fields } = shapes.get(type)!;
  if (args.length > 0) throw typeError('__replace__() takes no positional arguments');
  if (fields.includes(''))
    throw typeError(`__replace__() is not supported for ${type.displayName} because it has unnamed field(s)`);
  const values = [...self.items, ...self.hidden].map((value, i) => changes?.delete(fields[i]!) ?? value);
  if (changes !== undefined && changes.size > 0)
    throw typeError(`got unexpected field name(s): ${repr(new PyList(changes.keyArray()))}`);
  return makeStructSequence(type, values);
}

/** `name` includes the module. Without `isInstantiable`, Python cannot call the type. */
export function structSequenceType(
  name: string,
  fields: readonly string[],
  visibleCount: number = fields.length,
  { doc, isInstantiable = true }: { doc?: string; isInstantiable?: boolean } = {},
): PyType {
  const named = fields.filter((field) => field !== '');
  const builder = builtinType<PyStructSequence>(name, PyStructSequence, doc, tupleType)
    .slot('__repr__', ({ items }) =>
      makeStr(`${name}(${items.map((item, i) => `${named[i]}=${repr(item)}`).join(', ')})`),
    )
    .method('__reduce__()', 'Give what pickle needs to rebuild this.', ({ pyType, items, hidden }) => {
      const rest = new PyDict();
      hidden.forEach((value, i) => rest.set(fields[visibleCount + i]!, value));
      return new PyTuple([pyType, new PyTuple([makeTuple(items), rest])]);
    })
    .method('__replace__(*args, **changes)', 'Make a copy with some fields replaced.', replace)
    .constant('n_sequence_fields', visibleCount)
    .constant('n_fields', fields.length)
    .constant('n_unnamed_fields', fields.length - named.length)
    .constant('__match_args__', makeTuple(fields.slice(0, visibleCount).filter((field) => field !== '')));
  if (isInstantiable) builder.construct(`structseq(sequence, dict=<absent>)`, fromSequence);
  fields.forEach((field, i) => {
    if (field !== '')
      builder.member(field, (self) => (i < visibleCount ? self.items[i] : self.hidden[i - visibleCount]));
  });
  shapes.set(builder.type, { fields, visibleCount });
  return builder.type;
}
