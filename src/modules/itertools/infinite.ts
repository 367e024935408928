// The iterators that need never end.
import {
  asInt,
  binaryOperation,
  instantiate,
  iterate,
  makeInt,
  makeStr,
  operators,
  PyComplex,
  PyIterator,
  repr,
  typeError,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';
import { toolType } from './declare.ts';

class Count extends PyIterator {
  constructor(
    public current: PyValue,
    readonly step: PyValue,
  ) {
    super();
  }

  next(): PyValue {
    const { current, step } = this;
    const isSmall =
      typeof current === 'number' && typeof step === 'number' && (current | 0) === current && (step | 0) === step;
    this.current = isSmall ? current + step : binaryOperation(operators.add, current, step);
    return current;
  }
}

class Cycle extends PyIterator {
  private readonly saved: PyValue[] = [];
  private index = 0;

  constructor(private source: PyIterator | undefined) {
    super();
  }

  next(): PyValue | undefined {
    const item = this.source?.next();
    if (item !== undefined) return this.saved.push(item) && item;
    this.source = undefined;
    if (this.index === this.saved.length) this.index = 0;
    return this.saved[this.index++];
  }
}

class Repeat extends PyIterator {
  constructor(
    readonly item: PyValue,
    public remaining: number,
  ) {
    super();
  }

  next(): PyValue | undefined {
    if (this.remaining === 0) return undefined;
    this.remaining--;
    return this.item;
  }
}

function checkNumber(value: PyValue): PyValue {
  const { __index__, __int__, __float__ } = typeOf(value).slots;
  if ((__index__ ?? __int__ ?? __float__) === undefined && !(value instanceof PyComplex))
    throw typeError('a number is required');
  return value;
}

export const infiniteTypes = [
  toolType('count', Count, 'The numbers from start on, a step apart.')
    .construct('count(start=0, step=1)', (type, start, step) =>
      instantiate(
        type,
        Count,
        asInt(step) === 1 ? (asInt(start) ?? checkNumber(start)) : checkNumber(start),
        checkNumber(step),
      ),
    )
    .slot('__repr__', ({ pyType, current, step }) =>
      makeStr(`${pyType.name}(${repr(current)}${asInt(step) === 1 ? '' : `, ${repr(step)}`})`),
    ),
  toolType('cycle', Cycle, 'The items of an iterable, over and over.').construct(
    'cycle(iterable, /)',
    (type, iterable) => instantiate(type, Cycle, iterate(iterable)),
  ),
  toolType('repeat', Repeat, 'One object, some number of times or for ever.')
    .construct('repeat(object, times: ssize = <absent>)', (type, item, times) =>
      instantiate(type, Repeat, item, Math.max(0, times ?? Infinity)),
    )
    .slot('__repr__', ({ pyType, item, remaining }) =>
      makeStr(`${pyType.name}(${repr(item)}${remaining === Infinity ? '' : `, ${remaining}`})`),
    )
    .method('__length_hint__()', 'Count the items that are left.', ({ remaining }) => {
      if (remaining === Infinity) throw typeError('len() of unsized object');
      return makeInt(BigInt(remaining));
    }),
].map(({ type }) => type);
