// Driving the built playground on a plain static server, as a user would.
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { serve } from '../../scripts/serve.js';

export function usePlayground() {
  const problems = [];
  let browser, server;
  const user = {
    page: undefined,
    url: undefined,
    async open(fragment = '') {
      await user.page.goto('about:blank');
      await user.page.goto(user.url + fragment);
      await user.page.waitForSelector('[aria-selected=true]');
    },
    async type(source) {
      await user.page.locator('.cm-content').focus();
      await user.page.keyboard.press('ControlOrMeta+A');
      await user.page.keyboard.insertText(source);
    },
    press: (name) => user.page.getByRole('button', { name, exact: true }).click(),
    tab: (name) => user.page.getByRole('tab', { name }).click(),
    text: (selector) => user.page.locator(selector).textContent(),
    texts: (selector) => user.page.locator(selector).allTextContents(),
    source: async () => (await user.texts('.cm-line')).join('\n'),
    sees: (selector, hasText) => user.page.locator(selector, { hasText }).first().waitFor(),
    ended: () => user.sees('#status', /Finished|Failed|Stopped/),
    async start(source, view = 'Output') {
      await user.type(source);
      await user.tab(view);
      await user.press('Run');
    },
    async run(source, view) {
      await user.start(source, view);
      await user.ended();
      return user.text('#output');
    },
  };

  beforeAll(async () => {
    // It is served from a folder below the root, as most hosts would.
    [browser, server] = await Promise.all([
      launchChromium(),
      serve(fileURLToPath(new URL('../../dist', import.meta.url))),
    ]);
    user.url = `${server.url}playground/`;
    const context = await browser.newContext();
    context.setDefaultTimeout(45_000);
    context.on('request', (request) => request.url().startsWith(user.url) || problems.push(request.url()));
    user.page = await context.newPage();
    user.page.on('pageerror', (error) => problems.push(error));
    await user.open();
  }, 300_000);

  afterEach(async ({ task }) => {
    // A failure can leave a program running, which would fail every later test too.
    if (task.result?.state === 'fail') await user.open();
    expect(problems.splice(0)).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
  }, 60_000);

  return user;
}
