// The playground in real Chromium: running, the views, links and the draft.
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { usePlayground } from './playground.ts';

const user = usePlayground();
const DIAMOND = `class A:
    def f(self): return 1
class B(A):
    def f(self): return super().f()
class C(A):
    def f(self): return 2
class D(B, C): pass
D().f()`;

/** The numbered classes of the graph, in the order of their numbers. */
const numbered = async () =>
  (
    await user.page
      .locator('.node.numbered')
      .evaluateAll((nodes) =>
        nodes.map((node) => node.querySelector('.badge').textContent + node.querySelector('.name').textContent),
      )
  ).toSorted();

describe('running', () => {
  test('runs from the keyboard, each time in a new interpreter', async () => {
    await user.type('import sys\nprint(hasattr(sys, "mark"))\nsys.mark = 1');
    for (let run = 0; run < 2; run++) {
      await user.page.keyboard.press('Control+Enter');
      await user.ended();
      expect(await user.text('#output')).toBe('False\n');
    }
    expect(await user.texts('.cm-line')).toHaveLength(3);
    expect(await user.page.evaluate(() => crossOriginIsolated)).toBe(false);
  });

  test('reads input in the output pane', async () => {
    await user.start('name = input("Name? ")\nprint("Hi", name)\ninput()');
    await user.page.getByLabel('Input').fill('Zoë');
    await user.page.keyboard.press('Enter');
    await user.sees('#output', 'Hi Zoë');
    await user.page.getByLabel('Input').press('Control+d');
    await user.ended();
    expect(await user.text('#output')).toMatch(/^Name\? Zoë\nHi Zoë\n.*EOFError/s);
  });

  test('input still arrives after the browser has stopped the service worker', async () => {
    await user.start('print(input() * 2)');
    await user.page.getByLabel('Input').fill('ab');
    const devtools = await user.page.context().newCDPSession(user.page);
    await devtools.send('ServiceWorker.enable');
    await devtools.send('ServiceWorker.stopAllWorkers');
    await user.page.getByLabel('Input').press('Enter');
    await user.ended();
    expect(await user.text('#output')).toBe('ab\nabab\n');
  });

  test.for([
    ['a loop', 'while True: pass', true],
    ['a sleep', 'import time; time.sleep(1000)', true],
    ['a wait for input', 'input()', true],
    ['a loop that catches it', 'while True:\n    try:\n      while True: pass\n    except BaseException: pass', false],
  ])('Stop ends %s', async ([, body, isGentle]) => {
    await user.start(`try:\n  print("started")\n  ${body}\nfinally: print("tidied")`);
    await user.sees('#output', 'started');
    await user.press('Stop');
    await user.ended();
    expect(await user.text('#output .notice')).toBe('Stopped.');
    expect((await user.text('#output .printed')).includes('tidied')).toBe(isGentle);
    expect(await user.run('print(1 + 1)')).toBe('2\n');
  });

  test('caps endless output and a long recording', async () => {
    expect(await user.run('while True: print("spam")')).toMatch(/^(spam\n){20000}Stopped: .* 100 kB\.$/);
    expect(await user.run('for i in range(5000): i.real\nprint(i.real)', 'Step')).toBe('4999\n');
    await user.sees('#view .notice', 'first 1000 steps');
    await user.tab('Why');
    await user.sees('#view .notice', 'first accesses');
  });

  test('switches to Python 2.7 and back', async () => {
    await user.page.selectOption('#dialect', 'python2');
    await user.start('print 1 / 2, raw_input("Name? ")\nclass A:\n  def f(self): super(A, self)\nA().f()');
    await user.page.getByLabel('Input').fill('Ada');
    await user.page.keyboard.press('Enter');
    await user.ended();
    expect(await user.text('#output')).toMatch(/^0 Name\? Ada\nAda\nTraceback.*TypeError/s);
    await user.tab('Step');
    await user.sees('#view .notice', '3.14 only');
    await user.page.selectOption('#dialect', 'python3');
    expect(await user.run('print(1 / 2)')).toBe('0.5\n');
  });

  test('links a traceback to the file and line', async () => {
    user.page.once('dialog', (dialog) => dialog.accept('helper'));
    await user.press('New file');
    await user.type('class A:\n    def f(): pass\nA().f()');
    await user.press('main.py');
    await user.run('import helper');
    expect(await user.text('.diagnosis')).toContain('self');
    await user.page.locator('.traceback .link', { hasText: 'helper.py' }).click();
    expect([await user.text('[aria-current=true]'), await user.text('.marked-line')]).toEqual(['helper.py', 'A().f()']);
    user.page.once('dialog', (dialog) => dialog.accept());
    await user.press('Delete');
    expect(await user.texts('#files .tab')).toEqual(['main.py']);
  });
});

describe('views', () => {
  test('steps forwards and back, and draws a shared object once', async () => {
    await user.run('a = [1]\nb = a\nprint("hi")\nb.append(2)', 'Step');
    for (let step = 0; step < 4; step++) await user.press('Forward');
    expect([await user.texts('.object td'), await user.text('.so-far pre')]).toEqual([['1', '2'], 'hi\n']);
    for (let step = 0; step < 2; step++) await user.press('Back');
    expect([await user.texts('.object td'), await user.texts('.so-far pre')]).toEqual([['1'], []]);
    expect([await user.text('.marked-line'), await user.texts('.frame th')]).toEqual(['print("hi")', ['a', 'b']]);
    await user.page.locator('.arrows polygon').nth(1).waitFor();
    const tips = await user.page.locator('.arrows polygon').evaluateAll((all) => all.map((tip) => tip.outerHTML));
    expect(tips).toEqual([tips[0], tips[0]]);
  });

  test('numbers the MRO on the graph, and lights the path of super()', async () => {
    await user.run(DIAMOND, 'Classes');
    await user.sees('.event', 'take object');
    expect(await numbered()).toEqual(['1D', '2B', '3C', '4A', '5object']);
    expect(await user.texts('.edge')).toHaveLength(5);
    await user.page.getByRole('slider').fill('2');
    expect([await numbered(), await user.text('.event strong')]).toEqual([['1D', '2B'], 'skip A']);
    await user.press('C');
    expect(await numbered()).toEqual(['1C', '2A', '3object']);
    await user.tab('Why');
    await user.page.selectOption('.accesses', 'line 8: D().f');
    expect(await numbered()).toEqual(['1D', '2B']);
    await user.page.selectOption('.accesses', 'line 4: super().f');
    expect([await user.texts('.node.found .name'), await user.texts('.node.skipped .name')]).toEqual([
      ['C'],
      ['D', 'B'],
    ]);
  });

  test('recording does not change what a program does', async () => {
    const source = `import enum, dataclasses, sys
class Colour(enum.Enum): RED = 1
@dataclasses.dataclass
class Point:
    x: enum.Enum
    def __repr__(self): return print("repr") or "point"
    def hide(self):
        self.__secret = 1
        return self.__secret
    def __getattr__(self, name): raise AttributeError(sys._getframe(1).f_code.co_name)
def noted(value): return print(type(value).__name__) or value
point = Point(Colour.RED)
noted(point).y = noted(2)
match point.x:
    case Colour.RED: print(point.hide(), list(vars(point)))
point.missing`;
    const plain = await user.run(source);
    expect(plain).toMatch(/^int\nPoint\n1 \['x', 'y', '_Point__secret'\]\n.*AttributeError: <module>\n$/s);
    expect(await user.run(source, 'Why')).toBe(plain);
  });

  test('markup stays text everywhere', async () => {
    const markup = '<img src=x id=planted>';
    const source = `T = type("${markup}", (), {"x": "${markup}"})\nprint(T().x)\nraise Exception(T.x)`;
    await user.run(source, 'Step');
    await user.page.getByRole('slider').press('End');
    for (const view of ['Step', 'Classes', 'Why', 'Output']) {
      await user.tab(view);
      await user.sees(view === 'Output' ? '#output' : '#view', markup);
      expect(await user.page.locator('#planted').count()).toBe(0);
    }
  });
});

describe('links and the draft', () => {
  test('a link opens its program unrun, and the draft outlives it and a reload', async () => {
    await user.type('print("shared ✓")');
    await user.press('Share');
    const link = await user.page.getByLabel('Link to this program').inputValue();
    await user.type('print("draft")');
    await user.open(new URL(link).hash);
    expect([await user.source(), await user.text('#status')]).toEqual(['print("shared ✓")', '']);
    expect(await user.run('print("edited")')).toBe('edited\n');
    await user.open();
    expect(await user.source()).toBe('print("draft")');
  });

  const linkTo = (text, name = 'main.py') =>
    `#v1=${deflateSync(JSON.stringify({ dialect: 'python3', files: [{ name, text }] })).toString('base64url')}`;

  test('the documented format opens, and a damaged link keeps the draft', async () => {
    await user.open(linkTo('print(1)'));
    expect(await user.source()).toBe('print(1)');
    await user.press('Back to draft');
    await user.page.locator('#origin').waitFor({ state: 'hidden' });
    await user.type('"mine"');
    for (const [fragment, message] of [
      [linkTo('print(1)').slice(0, -3), 'damaged'],
      ['#v2=abc', 'newer'],
      [linkTo('', '../main.py'), 'damaged'],
      ['#example=none', 'does not exist'],
      [linkTo('#'.repeat(2e6)), 'damaged'],
    ]) {
      await user.page.goto(user.url + fragment);
      await user.sees('#message', message);
      expect(await user.source()).toBe('"mine"');
    }
  });
});

// This comes last, since the page keeps the false clock.
test('a very long run is stopped', async () => {
  await user.page.clock.install();
  await user.open();
  await user.start('print("started")\nwhile True: pass');
  await user.sees('#output', 'started');
  await user.page.clock.fastForward(61_000);
  await user.ended();
  expect(await user.text('#output .notice')).toContain('60 seconds');
});
