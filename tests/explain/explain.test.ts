import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { glasspy } from '../run.ts';

test('explained operations agree with plain ones', async () => {
  const outcome = await glasspy([fileURLToPath(new URL('agreement.py', import.meta.url)), '150']);
  expect(outcome).toEqual({ stdout: '6000\n', stderr: '', status: 0 });
});

const BASE = 'class A:\n  def f(self): return 1\n';

/** Each diagnosis, with a program that earns it and a like one that fails for another reason. */
const CASES = [
  [
    'own-class-super',
    `${BASE}class B(A):\n  def f(self): return super(type(self), self).f()\nclass C(B): pass\nC().f()`,
    `${BASE}class B(A):\n  def f(self): return super().f() + self.f()\nB().f()`,
  ],
  [
    'broken-chain',
    'class A:\n  def __init__(self): self.x = 1\nclass B(A):\n  def __init__(self): pass\nB().x',
    'class A:\n  def __init__(self): self.x = 1\nclass B(A):\n  def __init__(self): super().__init__()\nB().y',
  ],
  [
    'super-in-static-method',
    `${BASE}class B(A):\n  @staticmethod\n  def f(): super().f()\nB.f()`,
    `${BASE}class B(A):\n  @staticmethod\n  def f(): super(B, 1).f()\nB.f()`,
  ],
  [
    'super-in-nested-function',
    `${BASE}class B(A):\n  def f(self):\n    def g(): super().f()\n    g()\nB().f()`,
    `${BASE}class B(A):\n  def f(self): super().f()\nB.f(1)`,
  ],
  [
    'super-outside-class',
    `${BASE}def f(self): super().f()\nA.f = f\nA().f()`,
    `${BASE}def f(self): super(A, self).f()\nA.f = f\nA().f()`,
  ],
  ['set-through-super', `${BASE}super(A, A()).x = 1`, `${BASE}super(A, A()).x`],
  ['unbound-super', `${BASE}class B(A): pass\nsuper(B).f()`, `${BASE}class B(A): pass\nsuper(B, B()).g()`],
  [
    'special-method-on-instance',
    `${BASE}a = A()\na.__len__ = lambda: 1\nlen(a)`,
    `${BASE}a = A()\na.__call__ = lambda: 1\nlen(a)`,
  ],
  [
    'property-on-instance',
    `${BASE}a = A()\na.x = property(len)\na.x + 1`,
    `${BASE}A.x = property(len)\na = A()\nA.x + 1`,
  ],
  [
    'metaclass-attribute',
    'class M(type): x = 1\nclass A(metaclass=M): pass\nA().x',
    'class M(type): x = 1\nclass A(metaclass=M): pass\nA().y',
  ],
  ['impossible-mro', `${BASE}class B(A): pass\nclass C(A, B): pass`, `${BASE}class C(A, A): pass`],
  [
    'metaclass-conflict',
    'M, N = (type(n, (type,), {}) for n in "MN")\nclass C(M("A", (), {}), N("B", (), {})): pass',
    'class C(metaclass=1): pass',
  ],
  ['layout-conflict', 'class C(int, str): pass', 'class C(bool): pass'],
  ['slots-conflict', 'class C:\n  __slots__ = ["x"]\n  x = 1', 'class C:\n  __slots__ = [1]'],
  ['missing-self', 'class A:\n  def f(x): pass\nA().f(1)', `${BASE}A().f(1)`],
  ['missing-self', `${BASE}A.f()`, 'def f(self): pass\nf()'],
  ['unbound-local', 'n = 0\ndef f(): n += 1\nf()', 'def f(): return absent\nf()'],
  ['circular-import', 'import first', 'from sys import absent'],
];

const DRIVER = `
import json, sys
from glasspy import explain
for number in range(int(sys.argv[1])):
    try:
        exec(compile(open(f"case{number}.py").read(), f"case{number}.py", "exec"), {})
    except Exception as error:
        print(json.dumps([each.code for each in explain.diagnose(error) if each.cause and each.fix and each.lineno]))
`;

test('each diagnosis is given for its cause, and not for a near miss', async () => {
  const sources = CASES.flatMap(([, guilty, innocent]) => [guilty, innocent]);
  const files = Object.fromEntries(sources.map((source, i) => [`case${i}.py`, source]));
  const cycle = { 'first.py': 'import second\nx = 1', 'second.py': 'from first import x' };
  const { stdout, stderr } = await glasspy(['main.py', `${sources.length}`], { ...files, ...cycle, 'main.py': DRIVER });
  expect(stderr).toBe('');
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(CASES.flatMap(([code]) => [[code], []]));
});

test('--explain reports each hop once, and leaves the program alone', async () => {
  const source = `${BASE}class B(A):\n  def f(self): return 2\nclass C(A):\n  def f(self): return super().f()\nclass D(A):\n  def f(self): return 3\nclass E(C, B, D): pass\nprint([E().f() for _ in range(3)])\nA.f()`;
  const [plain, explained] = await Promise.all(
    [[], ['--explain']].map((flags) => glasspy([...flags, 'main.py'], { 'main.py': source })),
  );
  expect([explained.stdout, explained.status]).toEqual([plain.stdout, 1]);
  expect(explained.stderr.match(/^(explain:|Diagnosis).*/gm)).toEqual([
    'explain: the MRO of E is E > C > B > D > A > object',
    'explain: super().f in C follows the MRO of E and lands on B.f, which is no base of C',
    "Diagnosis (./main.py, line 4): B.f does not call super(), so for objects of E the 'f' of D never runs.",
    'Diagnosis (./main.py, line 11): f was called on the class A, so there is no object to be self.',
  ]);
});

test('a hostile repr, wrong arguments and scopes', async () => {
  const source = `
from glasspy import explain
class Bad:
    def __repr__(self): raise SystemExit(3)
print(explain.call(lambda x, y=[Bad()] * 10**5: x, Bad()).steps[0].text)
for wrong in (lambda: explain.getattr(1, 2), lambda: explain.mro(1), explain.call):
    try: wrong()
    except TypeError: print("refused")
def outer(kept):
    def inner(): return kept and [explain.name(name) for name in ("kept", "outer", "len", "absent")]
    return inner()
print([(each.steps[-1].subject, type(each.error).__name__) for each in outer(1)])
`;
  expect((await glasspy(['-c', source])).stdout).toBe(
    "= <Bad object>, by position\nrefused\nrefused\nrefused\n[('enclosing', 'NoneType'), ('global', 'NoneType'), ('built-in', 'NoneType'), ('built-in', 'NameError')]\n",
  );
});
