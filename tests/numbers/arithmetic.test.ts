// Compiled operators against the general path, and both against exact arithmetic in BigInt.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answers, sample } from './evaluate.ts';

const nearEdge = fc
  .tuple(
    fc.constantFrom(0n, 15n, 26n, 31n, 32n, 50n, 52n, 53n, 63n, 64n, 1023n, 1024n),
    fc.bigInt(-3n, 3n),
    fc.boolean(),
  )
  .map(([bits, offset, isNegative]) => ((1n << bits) + offset) * (isNegative ? -1n : 1n));
const integer = fc.oneof(nearEdge, ...[8n, 31n, 50n, 54n, 130n].map((bits) => fc.bigInt(-(1n << bits), 1n << bits)));
const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;
const size = (a: bigint): bigint => (a < 0n ? -a : a);

function powerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  if (exponent === 0n) return modulo(1n, modulus);
  return modulo(powerModulo(base, exponent >> 1n, modulus) ** 2n * (exponent & 1n ? base : 1n), modulus);
}

const EXACT: Record<string, (a: bigint, b: bigint, c: bigint) => bigint> = {
  'a + b': (a, b) => a + b,
  'a - b': (a, b) => a - b,
  'a * b': (a, b) => a * b,
  'a // c': (a, _, c) => (a - modulo(a, c)) / c,
  'a % c': (a, _, c) => modulo(a, c),
  'divmod(a, c)[1]': (a, _, c) => modulo(a, c),
  'a & b': (a, b) => a & b,
  'a & 0xffffffff': (a) => a & 0xffffffffn,
  'a | b': (a, b) => a | b,
  'a ^ b': (a, b) => a ^ b,
  '~a': (a) => ~a,
  '-a': (a) => -a,
  'a << (b & 63)': (a, b) => a << (b & 63n),
  'a >> (b & 63)': (a, b) => a >> (b & 63n),
  'a ** (b & 3)': (a, b) => a ** (b & 3n),
  'pow(a, abs(b), c)': (a, b, c) => powerModulo(a, size(b), c),
  'a.bit_length()': (a) => BigInt(a === 0n ? 0 : size(a).toString(2).length),
  'a.bit_count()': (a) => BigInt(a.toString(2).split('1').length - 1),
  'int(hex(a).replace("0x", ""), 16)': (a) => a,
  'int.from_bytes(a.to_bytes(a.bit_length() // 8 + 1, "little", signed=True)[::-1], signed=True)': (a) => a,
  'int.from_bytes(a.to_bytes(140, signed=True)[-5:])': (a) => BigInt.asUintN(40, a),
};

test('int operators are exact on both sides of every change of representation', async () => {
  const cases = sample(fc.tuple(integer, integer, integer.filter(Boolean)), 1500);
  const program = `
def answer(*texts):
    a, b, c = map(int, texts)
    for _ in range(2):
        results = [${Object.keys(EXACT).join(', ')}]
    # A dict finds an int only if it has its one proper representation.
    return [str(each) if type(each) is int and each in {int(str(each))} else repr([each]) for each in results]`;
  const results = await answers<string[]>(
    program,
    cases.map((each) => each.map(String)),
  );
  cases.forEach((operands, i) =>
    expect(results[i], `${operands}`).toEqual(Object.values(EXACT).map((exact) => `${exact(...operands)}`)),
  );
}, 100_000);

test('compiled operators agree with the special methods on any mix of int and float', async () => {
  const real = fc.oneof(
    fc.double(),
    fc.integer({ min: -64, max: 64 }).map((n) => n / 4),
    integer.map(Number),
  );
  const operand = fc.oneof(
    integer.map((n) => `i${n}`),
    real.map((x) => `f${Object.is(x, -0) ? '-0' : x}`),
  );
  const symbols = { add: '+', sub: '-', mul: '*', truediv: '/', floordiv: '//', mod: '%', lt: '<', ge: '>=', eq: '==' };
  const compiled = Object.entries(symbols).map(
    ([name, symbol]) => `def ${name}(a, b):\n    for _ in range(2):\n        result = a ${symbol} b\n    return result`,
  );
  const program = `
import operator
${compiled.join('\n')}
class Int(int): pass
class Float(float): pass
def outcome(function, *operands):
    try:
        return repr(function(*operands))
    except ArithmeticError as error:
        return repr(error)
def answer(*texts):
    plain = [(int if text[0] == 'i' else float)(text[1:]) for text in texts]
    boxed = [(Int if text[0] == 'i' else Float)(text[1:]) for text in texts]
    names = ${JSON.stringify(Object.keys(symbols))}
    return [[outcome(globals()[name], *plain) for name in names], [outcome(getattr(operator, name), *boxed) for name in names]]`;
  const cases = sample(fc.tuple(operand, operand), 2000);
  const results = await answers<string[][]>(program, cases);
  results.forEach(([fast, general], i) => expect(fast, `${cases[i]}`).toEqual(general));
}, 100_000);

test('floats are formatted and rounded as their exact decimal values are', async () => {
  const tie = fc
    .tuple(fc.integer(), fc.constantFrom(2, 8, 1024, 10, 1000, 20_000))
    .map(([top, bottom]) => top / bottom);
  const real = fc.oneof(tie, fc.double({ noNaN: true, noDefaultInfinity: true })).filter(Boolean);
  const program = `
from decimal import Decimal
def answer(text, places):
    x = float(text)
    exact = Decimal(x)
    mantissa, exponent = f'{exact:.{places}e}'.split('e')
    fixed = f'{exact:.{places}f}'
    return [
        [f'{x:.{places}f}', '%.*e' % (places, x), round(x, places).hex(), round(x), float(repr(x)).hex(), float.fromhex(x.hex()).hex()],
        [fixed, f'{mantissa}e{int(exponent):+03}', float(fixed).hex(), round(exact), x.hex(), x.hex()],
    ]`;
  const cases = sample(fc.tuple(real.map(String), fc.oneof(fc.nat(4), fc.nat(30))), 1500);
  const results = await answers<unknown[][]>(program, cases);
  results.forEach(([binary, decimal], i) => expect(binary, `${cases[i]}`).toEqual(decimal));
}, 100_000);

test('exp, log and pow are within a hair of half a unit in the last place', async () => {
  const between = (min: number, max: number) =>
    fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })).map((n) => min + ((max - min) * n) / (2 ** 30 + 7));
  const program = `
import math
from decimal import Decimal
def answer(x, y):
    a, b = Decimal(x), Decimal(y)
    pairs = (math.exp(y), b.exp()), (math.log(x), a.ln()), (x ** y, (b * a.ln()).exp())
    return max(float(abs(Decimal(rounded) - exact)) / math.ulp(rounded) for rounded, exact in pairs)`;
  const base = fc.oneof(between(0.98, 1.02), between(0, 3), between(0, 1e4));
  const errors = await answers<number>(program, sample(fc.tuple(base, between(-40, 40)), 400));
  expect(Math.max(...errors)).toBeLessThan(0.52);
}, 100_000);
