// The short cut of `re._compiler.compile`.
import { textOfUnits } from '../../builtins/text/units.ts';
import {
  accelerate,
  bytesType,
  makeTuple,
  None,
  PyDict,
  tick,
  typeOf,
  type PyBytes,
  type PyModule,
  type PyValue,
} from '../../objects/index.ts';
import { parsePattern } from './parse.ts';
import { PyPattern } from './search.ts';

function compileText(source: PyValue, flags: PyValue = 0): PyPattern | undefined {
  const isBytes = typeOf(source) === bytesType;
  const text = isBytes ? textOfUnits((source as PyBytes).bytes) : source;
  if (typeof text !== 'string' || typeof flags !== 'number' || (flags & 0xffff) !== flags) return undefined;
  tick(text.length);
  const parsed = parsePattern(text, flags, isBytes);
  if (parsed === undefined) return undefined;
  const { terms, names } = parsed;
  const numbers = new PyDict();
  names.forEach((name, i) => name !== undefined && numbers.set(name, i + 1));
  const byNumber = makeTuple([None, ...names.map((name) => name ?? None)]);
  return new PyPattern(source, parsed.flags, terms, text.length, names.length, numbers, byNumber);
}

export default function accelerateCompiler({ dict }: PyModule): void {
  accelerate(dict.get('compile'), compileText);
}
