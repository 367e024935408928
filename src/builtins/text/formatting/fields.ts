// `str.format` and `str.format_map`.
import {
  ascii,
  asStr,
  format,
  getAttribute,
  getItem,
  indexError,
  keyError,
  reprObject,
  strObject,
  textOf,
  valueError,
  type PyStr,
  type PyValue,
} from '../../../objects/index.ts';
import { addStrs } from '../concatenate.ts';
import { pointAt } from '../str/characters.ts';
import { FieldNameReader, MarkupReader, type Accessor, type Field } from './markup.ts';
import { ParseCache, parseUntilFault, raiseFault, type Parsed } from './parse-cache.ts';
import { formatStr } from './text.ts';

interface Piece {
  literal: PyStr;
  field: Field | undefined;
  /** The argument's index or name, or `''` for the next one. */
  first: PyStr | number;
  accessors: Parsed<Accessor>;
}

const templates = new ParseCache<Piece>((source, pieces) => {
  const reader = new MarkupReader(source);
  for (let markup = reader.next(); markup !== undefined; markup = reader.next()) {
    const name = new FieldNameReader(markup.field?.name ?? '');
    const accessors = parseUntilFault<Accessor>((found) => {
      for (let accessor = name.next(); accessor !== undefined; accessor = name.next()) found.push(accessor);
    });
    pieces.push({ literal: markup.literal, field: markup.field, first: name.first, accessors });
  }
});

function convert(value: PyValue, conversion: PyStr): PyValue {
  if (conversion === 'r') return reprObject(value);
  if (conversion === 's') return strObject(value);
  if (conversion === 'a') return ascii(value);
  const point = pointAt(conversion, 0);
  const shown = point > 32 && point < 127 ? conversion : `\\x${point.toString(16)}`;
  throw valueError(`Unknown conversion specifier ${shown as string}`);
}

class Formatter {
  private nextIndex = 0;
  private isManual = false;

  constructor(
    private readonly args: readonly PyValue[] | undefined,
    private readonly named: PyValue | undefined,
  ) {}

  fill(source: PyStr, depth: number): PyStr {
    if (depth > 1) throw valueError('Max string recursion exceeded');
    const parsed = templates.get(source);
    let result: PyStr = '';
    for (const { literal, field, first, accessors } of parsed.pieces) {
      result = addStrs(result, literal);
      if (field === undefined) continue;
      let value = this.argument(first);
      for (const { isAttribute, key } of accessors.pieces)
        value = isAttribute ? getAttribute(value, textOf(key as PyStr)) : getItem(value, key);
      raiseFault(accessors);
      if (field.conversion !== undefined) value = convert(value, field.conversion);
      const spec = field.isNested ? this.fill(field.specification, depth + 1) : field.specification;
      const isStyledStr = typeof value === 'string' && spec !== '';
      result = addStrs(result, isStyledStr ? formatStr(value, textOf(spec)) : asStr(format(value, spec))!);
    }
    raiseFault(parsed);
    return result;
  }

  private argument(first: PyStr | number): PyValue {
    if (first === '') {
      if (this.isManual) throw valueError('cannot switch from manual field specification to automatic field numbering');
      return this.positional(this.nextIndex++);
    }
    if (typeof first === 'number') {
      if (this.nextIndex > 0)
        throw valueError('cannot switch from automatic field numbering to manual field specification');
      this.isManual = true;
      return this.positional(first);
    }
    if (this.named === undefined) throw keyError(first);
    return getItem(this.named, first);
  }

  private positional(index: number): PyValue {
    if (this.args === undefined) throw valueError('Format string contains positional fields');
    if (index >= this.args.length)
      throw indexError(`Replacement index ${index} out of range for positional args tuple`);
    return this.args[index]!;
  }
}

export function formatFields(source: PyStr, args: readonly PyValue[] | undefined, named: PyValue | undefined): PyStr {
  return new Formatter(args, named).fill(source, 0);
}
