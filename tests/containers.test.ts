// Dicts, sets and slices against plain models, where Python's equality and bounds are not JavaScript's.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answers, sample } from './numbers/evaluate.ts';

/** The keys in one row are equal, and unequal to those in any other. */
const EQUAL_KEYS = [
  ['0', '0.0', '-0.0', 'False', '0j'],
  ['1', '1.0', 'True', 'Int(1)', 'Alias(1)'],
  ['-1', '-1.0'],
  ['-2'],
  ['0.5', '0.5 + 0j'],
  ['2**32', '2.0**32'],
  ['2**53', '2.0**53'],
  ['2**53 + 1'],
  ['2**61 - 1'],
  ['nan'],
  ['"1"', 'Str("1")', 'Alias("1")'],
  ['"__proto__"'],
  ['"😀"', 'Str("😀")'],
  ['"\\ud83d" + "\\ude00"'],
  ['b"1"', 'memoryview(b"1")'],
  ['(1, "1")', '(1.0, Str("1"))'],
  ['frozenset([1, 0])', 'frozenset([False, 1.0])'],
  ['None'],
];
const SOURCES = EQUAL_KEYS.flat();
const ROWS = EQUAL_KEYS.flatMap((row, number) => row.map(() => number));
const KEYS = `
class Int(int): pass
class Str(str): pass
class Alias:
    def __init__(self, value): self.value = value
    def __hash__(self): return hash(self.value)
    def __eq__(self, other): return self.value == other
nan = float('nan')
keys = [${SOURCES.join(', ')}]
def number(key):
    return next(i for i, each in enumerate(keys) if each is key and str(each) == str(key))
`;
const key = fc.nat(SOURCES.length - 1);

test('a dict keeps the first of equal keys, the last value, and the order of insertion', async () => {
  const step = fc.tuple(fc.constantFrom('set', 'set', 'set', 'pop', 'setdefault', 'popitem', 'copy'), key);
  const cases = sample(fc.tuple(fc.array(step, { maxLength: 80, size: 'max' })), 400);
  const program = `${KEYS}
def answer(steps):
    table = {}
    for value, (action, key) in enumerate(steps):
        if action == 'set': table[keys[key]] = value
        elif action == 'copy': table = table.copy()
        elif action == 'popitem': table and table.popitem()
        else: getattr(table, action)(keys[key], value)
    return [[number(key), value] for key, value in table.items()], [table.get(key) for key in keys]`;
  const expected = cases.map(([steps]) => {
    const model = new Map();
    steps.forEach(([action, at], value) => {
      const entry = model.get(ROWS[at]);
      if (action === 'set' || (action === 'setdefault' && !entry)) model.set(ROWS[at], [entry?.[0] ?? at, value]);
      if (action === 'pop') model.delete(ROWS[at]);
      if (action === 'popitem') model.delete([...model.keys()].at(-1));
    });
    return [[...model.values()], ROWS.map((row) => model.get(row)?.[1] ?? null)];
  });
  expect(await answers(program, cases)).toEqual(expected);
});

test('set operations see through equal keys', async () => {
  const keys = fc.array(key, { maxLength: 25, size: 'max' });
  const cases = sample(fc.tuple(keys, keys), 300);
  const program = `${KEYS}
import operator
rows = ${JSON.stringify(ROWS)}
def answer(left, right):
    a, b = [keys[i] for i in left], [keys[i] for i in right]
    results = []
    for name, method in {'or_': 'union', 'and_': 'intersection', 'sub': 'difference', 'xor': 'symmetric_difference'}.items():
        plain, in_place = getattr(operator, name), getattr(operator, 'i' + name.strip('_'))
        ways = plain(set(a), frozenset(b)), in_place(set(a), set(b)), getattr(set(a), method)(b), plain(dict.fromkeys(a).keys(), b)
        results.append([sorted(rows[number(key)] for key in way) for way in ways])
    return results, set(a) <= set(b), set(a).isdisjoint(b)`;
  const expected = cases.map((sides) => {
    const [a, b] = sides.map((side) => new Set(side.map((at) => ROWS[at])));
    const select = (keep) => [...EQUAL_KEYS.keys()].filter((row) => keep(a.has(row), b.has(row)));
    const results = [(x, y) => x || y, (x, y) => x && y, (x, y) => x && !y, (x, y) => x !== y].map(select);
    return [results.map((rows) => [rows, rows, rows, rows]), results[2].length === 0, results[1].length === 0];
  });
  expect(await answers(program, cases)).toEqual(expected);
});

/** The positions that a slice picks, in order. */
function positions(length: number, start: number | null, stop: number | null, step: number): number[] {
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (bound: number) => Math.min(high, Math.max(low, bound < 0 ? bound + length : bound));
  const [from, to] = [start ?? -step * Infinity, stop ?? step * Infinity].map(clamp);
  return Array.from({ length: Math.max(0, Math.ceil((to - from) / step)) }, (_, i) => from + i * step);
}

test('every sequence reads, replaces and deletes the positions of a slice', async () => {
  const far = fc.constantFrom(2 ** 31, -(2 ** 31), 2 ** 32 + 1, 2 ** 53, 2 ** 64, -(2 ** 64));
  const bound = fc.oneof({ arbitrary: fc.integer({ min: -12, max: 12 }), weight: 4 }, far, fc.constant(null));
  const step = fc.oneof({ arbitrary: fc.constantFrom(1, 1, -1, 2, -2, 3, -5), weight: 6 }, far);
  const cases = sample(fc.tuple(fc.nat(10), bound, bound, step), 1000);
  const program = `from array import array
def answer(length, start, stop, step):
    items = range(length)
    kinds = list, tuple, bytes, bytearray, lambda items: array('i', items), lambda items: memoryview(bytes(items))
    read = [list(each[start:stop:step]) for each in (items, *(kind(items) for kind in kinds))]
    for base in 97, 0x1f600:
        read.append([ord(letter) - base for letter in ''.join(chr(base + i) for i in items)[start:stop:step]])
    changed = []
    for kind in list, bytearray, kinds[4]:
        deleted, replaced = kind(items), kind(items)
        del deleted[start:stop:step]
        replaced[start:stop:step] = kind(range(50, 50 + len(read[0])))
        changed.append([list(deleted), list(replaced)])
    return read, changed`;
  const expected = cases.map(([length, ...slice]) => {
    const picked = positions(length, ...slice);
    const items = Array.from({ length }, (_, i) => i);
    const deleted = items.filter((i) => !picked.includes(i));
    const replaced = items.map((i) => (picked.includes(i) ? 50 + picked.indexOf(i) : i));
    return [Array(9).fill(picked), Array(3).fill([deleted, replaced])];
  });
  expect(await answers(program, cases)).toEqual(expected);
});
