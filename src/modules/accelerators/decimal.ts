// Short cuts for `_pydecimal`: everyday arithmetic on finite numbers of moderate size, far from the limits of the
// exponent, whose only signals are Rounded and Inexact and are not trapped.
import {
  asCallable,
  dictType,
  loadAttribute,
  None,
  PyList,
  typeOf,
  type PyDict,
  type PyModule,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';
import { LibraryClass } from './classes.ts';
import {
  negated,
  order,
  plainText,
  product,
  quotient,
  rescaled,
  ROUNDINGS,
  sum,
  type Finite,
} from './decimal-arithmetic.ts';

type Given = PyValue | undefined;
type Decimal = PyObject & { $_sign: number; $_int: string; $_exp: number; $_is_special: boolean };

/** The most digits, and the largest exponent. Twice this is still far below the limit on converting ints to text. */
const MODERATE = 150;
const PLAIN_NUMBER = /^([-+]?)(\d{1,100})(?:\.(\d{0,50}))?$/;

interface Context {
  readonly object: PyObject;
  readonly precision: number;
  readonly rounding: string;
}

class Decimals {
  readonly decimals: LibraryClass<Decimal>;
  private readonly names: PyDict;
  private readonly contextType: Given;
  private readonly signals: readonly [rounded: PyValue, inexact: PyValue];

  constructor(module: PyModule) {
    this.decimals = new LibraryClass(module, 'Decimal');
    this.names = module.dict;
    this.contextType = module.dict.get('Context');
    this.signals = [module.dict.get('Rounded')!, module.dict.get('Inexact')!];
  }

  /** The value of an exact Decimal, or of an int. */
  read(value: Given): Finite | undefined {
    if (Number.isInteger(value))
      return { isNegative: (value as number) < 0, digits: `${Math.abs(value as number)}`, exponent: 0 };
    if (!this.decimals.has(value) || value.$_is_special !== false) return undefined;
    const { $_int: digits, $_exp: exponent } = value;
    const isModerate = typeof exponent === 'number' && Math.abs(exponent) <= MODERATE && digits.length <= MODERATE;
    return isModerate ? { isNegative: value.$_sign === 1, digits, exponent } : undefined;
  }

  make({ isNegative, digits, exponent }: Finite): Decimal {
    const made = this.decimals.allocate();
    made.$_sign = isNegative ? 1 : 0;
    made.$_int = digits;
    made.$_exp = exponent | 0;
    made.$_is_special = false;
    return made;
  }

  /** A context in which no result of moderate operands is subnormal, too large or clamped. */
  context(given: Given): Context | undefined {
    const object = given === undefined || given === None ? asCallable(this.names.get('getcontext')!).call0() : given;
    if (typeof object !== 'object' || object.pyType !== this.contextType) return undefined;
    const precision = loadAttribute(object, 'prec');
    const rounding = loadAttribute(object, 'rounding');
    const isWide =
      (loadAttribute(object, 'Emin') as number) < -6 * MODERATE &&
      (loadAttribute(object, 'Emax') as number) > 6 * MODERATE;
    const isUsual = typeof precision === 'number' && precision <= MODERATE && ROUNDINGS.has(rounding);
    return isWide && isUsual ? { object, precision, rounding: rounding as string } : undefined;
  }

  /** Sets the flags of a rounding. False says that more must be done, and that nothing has been. */
  signal({ object }: Context, isInexact: boolean): boolean {
    const [rounded, inexact] = this.signals;
    const flags = loadAttribute(object, 'flags');
    const traps = loadAttribute(object, 'traps');
    const ignored = loadAttribute(object, '_ignored_flags');
    if (
      typeOf(flags) !== dictType ||
      typeOf(traps) !== dictType ||
      !(ignored instanceof PyList) ||
      ignored.items.length > 0
    )
      return false;
    const isOff = (signal: PyValue): boolean =>
      (traps as PyDict).get(signal) === 0 || (traps as PyDict).get(signal) === false;
    if (!isOff(rounded) || (isInexact && !isOff(inexact))) return false;
    if (isInexact) (flags as PyDict).set(inexact, 1);
    (flags as PyDict).set(rounded, 1);
    return true;
  }

  /** An exact result, cut to the context's precision. */
  finish(exact: Finite, context: Context): Decimal | undefined {
    const excess = exact.digits.length - context.precision;
    if (excess <= 0) return this.make(exact);
    const rounded = rescaled(exact, exact.exponent + excess, context.rounding);
    if (!this.signal(context, rounded.isInexact)) return undefined;
    // A carry can have added a digit, and then the last one is zero.
    return this.make(
      rounded.digits.length > context.precision ? rescaled(rounded, rounded.exponent + 1, context.rounding) : rounded,
    );
  }

  operator(operate: (a: Finite, b: Finite, context: Context) => Finite | undefined) {
    return (self: Given, other: Given, given: Given): Decimal | undefined => {
      const a = this.decimals.has(self) ? this.read(self) : undefined;
      const b = a && this.read(other);
      const context = b && this.context(given);
      const exact = context && operate(a!, b!, context);
      return exact && this.finish(exact, context!);
    };
  }

  quantize(self: Given, model: Given, rounding: Given = None, given: Given): Decimal | undefined {
    const value = this.decimals.has(self) ? this.read(self) : undefined;
    const exponent = this.read(model)?.exponent;
    if (value === undefined || exponent === undefined || (rounding !== None && !ROUNDINGS.has(rounding)))
      return undefined;
    const context = this.context(given);
    if (context === undefined) return undefined;
    const result = rescaled(value, exponent, rounding === None ? context.rounding : (rounding as string));
    if (result.digits.length > context.precision) return undefined;
    const isRounded = exponent > value.exponent && value.digits !== '0';
    return !isRounded || this.signal(context, result.isInexact) ? this.make(result) : undefined;
  }
}

function parse(text: string): Finite | undefined {
  const found = PLAIN_NUMBER.exec(text);
  if (found === null) return undefined;
  const fraction = found[3] ?? '';
  const digits = found[2] + fraction;
  let start = 0;
  while (start < digits.length - 1 && digits[start] === '0') start++;
  return { isNegative: found[1] === '-', digits: digits.slice(start), exponent: 0 - fraction.length };
}

export default function accelerateDecimal(module: PyModule): void {
  const all = new Decimals(module);
  const { decimals } = all;
  const add = (a: Finite, b: Finite, { rounding }: Context): Finite => sum(a, b, rounding === 'ROUND_FLOOR');
  decimals.accelerate({
    __new__(type: Given, given: Given = 0) {
      const value = type !== decimals.type ? undefined : typeof given === 'string' ? parse(given) : all.read(given);
      return value && all.make(value);
    },
    __add__: all.operator(add),
    __sub__: all.operator((a, b, context) => add(a, negated(b), context)),
    __mul__: all.operator(product),
    __truediv__: all.operator((a, b, { precision }) => (b.digits === '0' ? undefined : quotient(a, b, precision))),
    quantize: all.quantize.bind(all),
    __str__(self: Given) {
      const value = decimals.has(self) ? all.read(self) : undefined;
      return value && plainText(value);
    },
  });
  decimals.accelerateComparisons((self, other) => {
    const a = decimals.has(self) ? all.read(self) : undefined;
    const b = a && all.read(other);
    return b && order(a!, b);
  });
}
