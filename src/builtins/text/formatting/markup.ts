// Reading the format strings of `str.format`. Both readers are lazy, since a fault is reported only when reached.
import { textOf, valueError, type PyStr } from '../../../objects/index.ts';
import { decimalValue, parseCount } from '../format-spec.ts';
import { characterOf, lengthOf, pointAt, pointsOf, sliceStr } from '../str/characters.ts';

const [OPEN, CLOSE, LEFT_BRACKET, RIGHT_BRACKET, COLON, BANG, DOT] = [123, 125, 91, 93, 58, 33, 46];

export interface Field {
  name: PyStr;
  conversion: PyStr | undefined;
  specification: PyStr;
  /** Whether the specification has fields of its own. */
  isNested: boolean;
}

export interface Markup {
  literal: PyStr;
  field: Field | undefined;
}

class Reader {
  protected position = 0;
  protected readonly length: number;

  constructor(protected readonly source: PyStr) {
    this.length = lengthOf(source);
  }

  protected get isAtEnd(): boolean {
    return this.position >= this.length;
  }

  protected peek(): number {
    return this.isAtEnd ? -1 : pointAt(this.source, this.position);
  }

  protected take(): number {
    return this.isAtEnd ? -1 : pointAt(this.source, this.position++);
  }

  /** Reads up to, and not including, either stop. */
  protected readUntil(stop: number, otherStop = stop): PyStr {
    const start = this.position;
    while (!this.isAtEnd && this.peek() !== stop && this.peek() !== otherStop) this.position++;
    return sliceStr(this.source, start, this.position);
  }
}

export class MarkupReader extends Reader {
  next(): Markup | undefined {
    if (this.isAtEnd) return undefined;
    const start = this.position;
    const literal = this.readUntil(OPEN, CLOSE);
    const brace = this.take();
    if (brace < 0) return { literal, field: undefined };
    if (this.peek() === brace) return { literal: sliceStr(this.source, start, this.position++), field: undefined };
    if (brace === CLOSE || this.isAtEnd)
      throw valueError(`Single '${String.fromCharCode(brace)}' encountered in format string`);
    return { literal, field: this.readField() };
  }

  private readField(): Field {
    const start = this.position;
    let mark = this.take();
    for (; mark !== CLOSE && mark !== COLON && mark !== BANG; mark = this.take()) {
      if (mark < 0) throw valueError("expected '}' before end of string");
      if (mark === OPEN) throw valueError("unexpected '{' in field name");
      if (mark === LEFT_BRACKET) this.readUntil(RIGHT_BRACKET);
    }
    const name = sliceStr(this.source, start, this.position - 1);
    const field: Field = { name, conversion: undefined, specification: '', isNested: false };
    if (mark === BANG) {
      if (this.isAtEnd) throw valueError('end of string while looking for conversion specifier');
      const conversion = this.take();
      if (conversion !== 0) field.conversion = characterOf(conversion);
      mark = this.take();
      if (mark >= 0 && mark !== CLOSE && mark !== COLON) throw valueError("expected ':' after conversion specifier");
    }
    if (mark !== CLOSE) this.readSpecification(field);
    return field;
  }

  private readSpecification(field: Field): void {
    const start = this.position;
    for (let depth = 1; depth > 0;) {
      const point = this.take();
      if (point < 0) throw valueError("unmatched '{' in format spec");
      field.isNested ||= point === OPEN;
      depth += point === OPEN ? 1 : point === CLOSE ? -1 : 0;
    }
    field.specification = sliceStr(this.source, start, this.position - 1);
  }
}

export interface Accessor {
  isAttribute: boolean;
  key: PyStr | number;
}

function numberOrName(name: PyStr): PyStr | number {
  return name !== '' && pointsOf(name).every((point) => decimalValue(point) >= 0) ? parseCount(textOf(name)) : name;
}

/** Reads a name such as `0.real[key]`. */
export class FieldNameReader extends Reader {
  readonly first = numberOrName(this.readUntil(DOT, LEFT_BRACKET));

  next(): Accessor | undefined {
    const mark = this.take();
    if (mark < 0) return undefined;
    if (mark !== DOT && mark !== LEFT_BRACKET)
      throw valueError("Only '.' or '[' may follow ']' in format field specifier");
    const key = mark === DOT ? this.readUntil(DOT, LEFT_BRACKET) : this.readUntil(RIGHT_BRACKET);
    if (mark !== DOT && this.take() < 0) throw valueError("Missing ']' in format string");
    if (key === '') throw valueError('Empty attribute in format string');
    return { isAttribute: mark === DOT, key: mark === DOT ? key : numberOrName(key) };
  }
}
