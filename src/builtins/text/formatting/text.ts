// Formatting a str by a specification.
import { asStr, makeStr, valueError, type PyStr, type PyValue } from '../../../objects/index.ts';
import { addStrs } from '../concatenate.ts';
import { pad, parseFormatSpec, unknownFormatCode } from '../format-spec.ts';
import { lengthOf, sliceStr } from '../str/characters.ts';
import { repeat } from '../str/layout.ts';

/** `value` is a str, or an instance of a subclass. */
export function formatStr(value: PyValue, specification: string): PyStr {
  const spec = parseFormatSpec(specification, value, 's');
  if (spec.type !== 's') throw unknownFormatCode(spec.type, value);
  if (spec.sign !== undefined)
    throw valueError(`${spec.sign === ' ' ? 'Space' : 'Sign'} not allowed in string format specifier`);
  if (spec.dropsNegativeZero) throw valueError('Negative zero coercion (z) not allowed in string format specifier');
  if (spec.isAlternate) throw valueError('Alternate form (#) not allowed in string format specifier');
  if (spec.align === '=') throw valueError("'=' alignment not allowed in string format specifier");
  const shown = spec.precision === undefined ? asStr(value)! : sliceStr(asStr(value)!, 0, spec.precision);
  if (typeof shown === 'string') return pad(spec, shown);
  const missing = spec.width - lengthOf(shown);
  const before = spec.align === '<' ? 0 : spec.align === '^' ? Math.floor(missing / 2) : missing;
  const fill = makeStr(spec.fill);
  return addStrs(addStrs(repeat(fill, before), shown), repeat(fill, missing - before));
}
