// What a t-string makes: a Template, whose strings alternate with Interpolations.
import {
  asStr,
  builtinType,
  converters,
  getAttribute,
  importModule,
  makeStr,
  makeTuple,
  None,
  PyIterator,
  PyObject,
  PyTuple,
  repr,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { concatenate } from '../text/concatenate.ts';

class PyInterpolation extends PyObject {
  constructor(
    readonly value: PyValue,
    readonly expression: PyValue,
    readonly conversion: PyValue,
    readonly formatSpec: PyValue,
  ) {
    super();
  }
}

const fieldsOf = (self: PyInterpolation): PyValue[] => [self.value, self.expression, self.conversion, self.formatSpec];

export function makeInterpolation(
  value: PyValue,
  expression: PyValue,
  conversion: PyValue,
  formatSpec: PyValue,
): PyValue {
  return new PyInterpolation(value, expression, conversion, formatSpec);
}

function checkConversion(conversion: PyValue): PyValue {
  if (conversion === None) return None;
  const label = "Interpolation() argument 'conversion'";
  if (!['s', 'a', 'r'].includes(converters.text(conversion, { label, allowsNone: false })))
    throw valueError(`${label} must be one of 's', 'a' or 'r'`);
  return conversion;
}

builtinType('string.templatelib.Interpolation', PyInterpolation, 'One replacement field of a template string.')
  .construct(
    "Interpolation(value, expression: str = '', conversion=None, format_spec: str = '')",
    (_, value, expression, conversion, formatSpec) =>
      makeInterpolation(value, expression, checkConversion(conversion), formatSpec),
  )
  .slot('__repr__', (self) => makeStr(`Interpolation(${fieldsOf(self).map(repr).join(', ')})`))
  .method(
    '__reduce__()',
    'Give what pickle needs to rebuild this.',
    (self) => new PyTuple([self.pyType, new PyTuple(fieldsOf(self))]),
  )
  .generic()
  .member('value', (self) => self.value, undefined, 'The value of the expression.')
  .member('expression', (self) => self.expression, undefined, 'The text of the expression.')
  .member('conversion', (self) => self.conversion, undefined, "'s', 'r', 'a' or None.")
  .member('format_spec', (self) => self.formatSpec, undefined, 'The format specification.')
  .constant('__match_args__', new PyTuple(['value', 'expression', 'conversion', 'format_spec']));

/** There is always one more string than there are interpolations. */
class PyTemplate extends PyObject {
  constructor(
    readonly strings: PyTuple,
    readonly interpolations: PyTuple,
  ) {
    super();
  }

  /** The strings and interpolations in order, without the empty strings. */
  get parts(): PyValue[] {
    const { items } = this.interpolations;
    return this.strings.items.flatMap((text, i) => [text, items[i] ?? '']).filter((part) => asStr(part) !== '');
  }
}

export function makeTemplate(strings: PyTuple, interpolations: PyTuple): PyValue {
  return new PyTemplate(strings, interpolations);
}

function fromParts(parts: readonly PyValue[]): PyValue {
  const runs: PyStr[][] = [[]];
  const interpolations: PyValue[] = [];
  for (const part of parts) {
    const text = asStr(part);
    if (text !== undefined) runs.at(-1)!.push(text);
    else if (part instanceof PyInterpolation) {
      interpolations.push(part);
      runs.push([]);
    } else
      throw typeError(
        `Template.__new__ *args need to be of type 'str' or 'Interpolation', got ${typeOf(part).fullName}`,
      );
  }
  return makeTemplate(makeTuple(runs.map((run) => concatenate(run))), makeTuple(interpolations));
}

class TemplateIterator extends PyIterator {
  private index = 0;

  constructor(private readonly parts: readonly PyValue[]) {
    super();
  }

  next(): PyValue | undefined {
    return this.parts[this.index++];
  }
}

builtinType(
  'string.templatelib.TemplateIter',
  TemplateIterator,
  'An iterator over the parts of a template.',
).iterator();

builtinType('string.templatelib.Template', PyTemplate, 'The strings and interpolations of a template string.')
  .construct('Template(*args, **kwargs)', (_, parts, named) => {
    if (named !== undefined) throw typeError('Template.__new__ only accepts *args arguments');
    return fromParts(parts);
  })
  .slot('__repr__', (self) =>
    makeStr(`Template(strings=${repr(self.strings)}, interpolations=${repr(self.interpolations)})`),
  )
  .slot('__iter__', (self) => new TemplateIterator(self.parts))
  .sequenceSlot('__add__', (self, other) => {
    if (other instanceof PyTemplate) return fromParts([...self.parts, ...other.parts]);
    const name = typeName(self);
    throw typeError(`can only concatenate ${name} (not "${typeOf(other).fullName}") to ${name}`);
  })
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', ({ strings, interpolations }) => {
    const rebuild = getAttribute(importModule('string.templatelib'), '_template_unpickle');
    return new PyTuple([rebuild, new PyTuple([strings, interpolations])]);
  })
  .generic()
  .member('strings', (self) => self.strings, undefined, 'The literal parts.')
  .member('interpolations', (self) => self.interpolations, undefined, 'The replacement fields.')
  .getter('values', ({ interpolations }) =>
    makeTuple(interpolations.items.map((each) => (each as PyInterpolation).value)),
  );
