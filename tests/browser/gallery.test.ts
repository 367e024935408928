// Every example, run plainly and then recorded. The outputs are CPython's, but for the one that uses `explain`.
import { expect, test } from 'vitest';
import { usePlayground } from './playground.ts';

const EXPECTED = {
  modules: ["main starts\nkitchen runs as kitchen\nTrue\n['tea', 'toast']\nmain is called __main__\n"],
  defaults: ["['tea', 'jam']\nTrue\n"],
  methods: ['function method\nTrue True\nding ding\nFalse\n'],
  dir: ["['on_class', 'on_instance']\n['on_class']\n['on_metaclass']\n1\n"],
  descriptors: ['polite: the instance\nfirm: the descriptor\n'],
  slots: ["'Point' object has no attribute 'label' and no __dict__ for setting new attributes\n{'label': 'start'}\n"],
  diamond: ["['Logged', 'Cached', 'Base']\n['Logged', 'Base']\n"],
  'own-class': ['1\n', 'RecursionError: maximum recursion depth exceeded\n'],
  'unbound-super': ["'super' object has no attribute 'colour'\nred\n"],
  metaclass: ['the class Thing\n', "AttributeError: 'Thing' object has no attribute 'describe'\n"],
  'self-super': ['Leaf > Middle > Root\n'],
  'call-site': ['() {} from f()\n() {} from f(**{})\n() {} from f(*[])\n'],
};

const user = usePlayground();

test('the gallery has just these examples', async () => {
  const values = await user.page.locator('optgroup option').evaluateAll((all) => all.map(({ value }) => value));
  expect(values).toEqual(Object.keys(EXPECTED).map((id) => `#example=${id}`));
});

test.for(Object.entries(EXPECTED))('%s', async ([id, expected]) => {
  const check = async () => {
    await user.ended();
    expect(await user.texts('#output .printed, #output .summary')).toEqual(expected);
    expect(await user.texts('.diagnosis')).toHaveLength(expected.length - 1);
    expect(await user.text('#output')).not.toContain('_recorder');
  };
  await user.page.selectOption('#examples', `#example=${id}`);
  await user.sees('#output', 'Press Run');
  await user.press('Run');
  await check();
  await user.tab('Step');
  await check();
  await user.sees('.event', 'line 1 of main.py');
});
