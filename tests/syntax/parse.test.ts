import { describe, expect, test } from 'vitest';
import { parse } from '../../src/syntax/parse.ts';

const HIDDEN = new Set(['tag', 'lineno', 'col_offset', 'end_lineno', 'end_col_offset']);

/** A compact picture of a tree, without positions, `Load` contexts or empty fields. */
function show(node) {
  if (Array.isArray(node)) return `[${node.map(show).join(' ')}]`;
  if (!node?.tag) return String(node);
  if (node.tag === 'Constant') return JSON.stringify(node.value);
  if (node.tag === 'Name') return node.ctx === 'Load' ? node.id : `${node.id}:${node.ctx}`;
  const fields = Object.entries(node).filter(
    ([key, value]) => !HIDDEN.has(key) && value !== null && value !== 'Load' && value.length !== 0,
  );
  return `${node.tag}(${fields.map(([, value]) => show(value)).join(' ')})`;
}

const statements = (source) => parse(source, { mode: 'exec' }).body;

function failure(source, options = {}) {
  try {
    parse(source, { mode: 'exec', ...options });
  } catch (error) {
    return error;
  }
  throw new Error('the source parsed');
}

describe('expressions', () => {
  test.each([
    ['a - b - c * d', 'BinOp(BinOp(a Sub b) Sub BinOp(c Mult d))'],
    ['-a ** -b', 'UnaryOp(USub BinOp(a Pow UnaryOp(USub b)))'],
    ['not a or b and c', 'BoolOp(Or [UnaryOp(Not a) BoolOp(And [b c])])'],
    ['a is not b not in c', 'Compare(a [IsNot NotIn] [b c])'],
    ['f(a, *b, c=1, **d)', 'Call(f [a Starred(b)] [keyword(c 1) keyword(d)])'],
    ['f(x for x in y if z)', 'Call(f [GeneratorExp(x [comprehension(x:Store y [z] 0)])])'],
    ['a[1:, *b]', 'Subscript(a Tuple([Slice(1) Starred(b)]))'],
    ['{a: b, **c}', 'Dict([a null] [b c])'],
    ['lambda a, /, b=1, *, c: 0', 'Lambda(arguments([arg(a)] [arg(b)] [arg(c)] [null] [1]) 0)'],
    ['0x_ff', '255'],
    ['9007199254740992', '{"type":"int","digits":"9007199254740992"}'],
    ['1_0.5e3', '{"type":"float","text":"10.5e3"}'],
    [`'a\\n' r"\\n"`, '"a\\n\\\\n"'],
    ["b'\\xff'", '{"type":"bytes","latin1":"ÿ"}'],
    ["'\\ud83d\\ude00'", '{"type":"codePoints","points":[55357,56832]}'],
    ["f'a{{{b!r:>{c}}'", 'JoinedStr(["a{" FormattedValue(b 114 JoinedStr([">" FormattedValue(c -1)]))])'],
    ["f'{a = }'", 'JoinedStr(["a = " FormattedValue(a 114)])'],
    ["t'{a + 1}'", 'TemplateStr([Interpolation(BinOp(a Add 1) a + 1 -1)])'],
    ['ﬁ', 'fi'],
  ])('%s', (source, tree) => expect(show(parse(source, { mode: 'eval' }).body)).toBe(tree));

  test('columns count UTF-8 bytes', () => {
    expect(statements("'é😀' + x")[0].value.right).toMatchObject({ col_offset: 11, end_col_offset: 12 });
  });
});

describe('statements', () => {
  test.each([
    ['a = *b, c = d', 'Assign([a:Store Tuple([Starred(b:Store Store) c:Store] Store)] d)'],
    ['(a): int', 'AnnAssign(a:Store int 0)'],
    ['del a, b', 'Delete([a:Del b:Del])'],
    ['from ...a import b as c', 'ImportFrom(a [alias(b c)] 3)'],
    ['with (a, b): pass', 'With([withitem(a) withitem(b)] [Pass()])'],
    ['with (a, b) as c: pass', 'With([withitem(Tuple([a b]) c:Store)] [Pass()])'],
    ['try: pass\nexcept* A, B: pass', 'TryStar([Pass()] [ExceptHandler(Tuple([A B]) [Pass()])])'],
    ['match (a)', 'Expr(Call(match [a]))'],
    ['match a:\n case [1, *_]: pass', 'Match(a [match_case(MatchSequence([MatchValue(1) MatchStar()]) [Pass()])])'],
    ['type A[T: int] = T', 'TypeAlias(A:Store [TypeVar(T int)] T)'],
  ])('%j', (source, tree) => expect(show(statements(source)[0])).toBe(tree));

  test('a long chain of elifs does not recurse', () => {
    expect(statements(`if a: pass\n${'elif a: pass\n'.repeat(20000)}`)[0].end_lineno).toBe(20001);
  });
});

describe('errors', () => {
  test.each([
    ['a b', '1:3 invalid syntax'],
    ['f(a b)', '1:3 invalid syntax. Perhaps you forgot a comma?'],
    ['if a = 1: pass', "1:4 invalid syntax. Maybe you meant '==' or ':=' instead of '='?"],
    ['if a\n  pass', "1:5 expected ':'"],
    ['if a:\npass', "2:1 expected an indented block after 'if' statement on line 1"],
    ['print "a"', "1:1 Missing parentheses in call to 'print'. Did you mean print(...)?"],
    ['[a, f()] = b', '1:5 cannot assign to function call'],
    ['def f(a=1, b): pass', '1:12 parameter without a default follows parameter with a default'],
    ['a = (1,\nb = 2', "1:5 '(' was never closed"],
    ["é = 'a", '1:5 unterminated string literal (detected at line 1)'],
    ['1_', '1:2 invalid decimal literal'],
    ["f'{}'", "1:4 f-string: valid expression required before '}'"],
    ['if a:\n\tb\n        c', '3:1 inconsistent use of tabs and spaces in indentation'],
  ])('%j', (source, expected) => {
    const { lineno, offset, message } = failure(source);
    expect(`${lineno}:${offset} ${message}`).toBe(expected);
  });

  test('interactive input may be incomplete', () => {
    expect(failure('if a:\n  b', { mode: 'single', flags: 0x4200 }).kind).toBe('_IncompleteInputError');
  });

  test('deep nesting is refused', () => {
    expect(failure(`${'-'.repeat(100000)}1`).kind).toBe('MemoryError');
    expect(failure('('.repeat(1000)).message).toBe('too many nested parentheses');
  });
});
