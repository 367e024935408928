import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createPython } from '../../dist/embed/index.js';
import { hostFolder } from '../../dist/embed/node.js';

const crawler = fs.readFileSync(new URL('crawl.py', import.meta.url));

function temporaryFolder(...inner) {
  const top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'glasspy-')));
  for (const name of inner) fs.mkdirSync(join(top, name), { recursive: true });
  onTestFinished(() => fs.rmSync(top, { recursive: true }));
  return top;
}

describe('two interpreters', () => {
  test.each(['python3', 'python2'])('of %s leave no trace on anything that both can reach', async (dialect) => {
    const start = async () => {
      const python = await createPython({ dialect, files: { 'crawl.py': crawler }, stderr() {} });
      python.runPython('import crawl, sys\nfound = crawl.crawl(sys.builtin_module_names)');
      return python;
    };
    const [vandal, victim] = [await start(), await start()];
    const reached = new Set(vandal.runPython('list(found)'));
    const shared = victim.runPython('list(found)').filter((id) => reached.has(id));
    expect(shared.length).toBeGreaterThan(1000);
    for (const python of [vandal, victim]) python.globals.set('shared', shared);

    const kinds = victim.runPython('sorted(set(type(found[key]).__name__ for key in shared))');
    expect(kinds.filter((kind) => /^(dict|list|set|bytearray|function|module|frame|cell)$/.test(kind))).toEqual([]);
    const describeAll = () => victim.runPython('[line for key in shared for line in crawl.describe(found[key])]');
    const before = describeAll();
    vandal.runPython('for key in shared: crawl.vandalise(found[key])');
    const known = new Set(before);
    const changed = describeAll().filter((line) => !known.has(line) && !/ at 0x/.test(line));
    expect(changed).toEqual([]);
    expect(describeAll().filter((line) => line.includes('<marked>'))).toEqual([]);
  });

  test('each see their own changes to a shared built-in', async () => {
    const [first, second] = [await createPython(), await createPython()];
    const look = '[getattr(vars(str)["maketrans"], "note", None), str.maketrans.__module__]';
    first.runPython('vars(str)["maketrans"].note = 1\nstr.maketrans.__module__ = "mine"');
    expect([first.runPython(look), second.runPython(look)]).toEqual([
      [1, 'mine'],
      [null, null],
    ]);
  });

  test('do not choose what the other imports', async () => {
    const [first, second] = [await createPython(), await createPython()];
    first.runPython('import os\npath = os.path.dirname(os.__file__) + "/colorsys.py"');
    first.runPython('compile(b"planted = True", path, "exec", dont_inherit=True); None');
    expect(second.runPython('import colorsys\n[hasattr(colorsys, n) for n in ("planted", "rgb_to_hsv")]')).toEqual([
      false,
      true,
    ]);
    expect(first.runPython('exec(compile(b"x = 7", path, "exec", dont_inherit=True))\nx')).toBe(7);
  });

  test('cannot make a function read the namespace that its frame last had', async () => {
    const [first, second] = [await createPython(), await createPython()];
    const peek = first.runPython(`
def peek(own=1): return sorted(locals())
peek.__code__ = peek.__code__.replace(co_flags=peek.__code__.co_flags & ~1)
peek`);
    second.runPython('secret = 1');
    expect(peek()).toEqual(['own']);
  });

  test("do not hear of each other's lookups while explaining", async () => {
    const [first, second] = [await createPython(), await createPython()];
    second.runPython('class Base:\n    def f(self): pass\nclass Hidden(Base):\n    def f(self): super().f()');
    first.globals.set('other', () => void second.runPython('Hidden().f()'));
    const said = first.runPython(`
from glasspy import explain
class Own:
    def f(self): other()
str(explain.call(Own().f))`);
    expect(said).toContain('Own');
    expect(said).not.toContain('Hidden');
  });
});

describe('a granted folder', () => {
  test('is not left through a link that replaces the current folder', async () => {
    const top = temporaryFolder('granted', 'outside');
    const python = await createPython({ folders: { '/data': hostFolder(`${top}/granted`, { writable: true }) } });
    python.runPython('import os\nos.mkdir("/data/sub"); os.chdir("/data/sub"); os.rmdir("/data/sub")');
    python.runPython('os.symlink("../outside", "/data/sub")');
    expect(() => python.runPython('open("written", "w")')).toThrow('No such file');
    expect(fs.readdirSync(`${top}/outside`)).toEqual([]);
  });

  test('is not moved by a link that replaces a folder above it', async () => {
    const top = temporaryFolder('granted/middle/inner', 'outside/inner');
    fs.writeFileSync(`${top}/outside/inner/secret`, 'x');
    const folders = {
      '/data': hostFolder(`${top}/granted`, { writable: true }),
      '/inner': hostFolder(`${top}/granted/middle/inner`),
    };
    const python = await createPython({ folders });
    python.runPython('import os\nos.rename("/data/middle", "/data/old"); os.symlink("../outside", "/data/middle")');
    expect(() => python.runPython('open("/inner/secret")')).toThrow('No such file');
  });

  test('never gains a file that runs as its owner', async () => {
    const top = temporaryFolder();
    fs.writeFileSync(`${top}/tool`, 'x', { mode: 0o4755 });
    const python = await createPython({ folders: { '/data': hostFolder(top, { writable: true }) } });
    python.runPython(`
import os
os.close(os.open("/data/made", os.O_CREAT | os.O_WRONLY, 0o6700))
for name in "changed", "opened": open("/data/" + name, "w").close()
os.chmod("/data/changed", 0o6700)
os.chmod(os.open("/data/opened", os.O_RDONLY), 0o6700)`);
    for (const name of ['made', 'changed', 'opened']) expect(fs.statSync(`${top}/${name}`).mode & 0o7777).toBe(0o700);
    expect(() => python.runPython('open("/data/tool", "w")')).toThrow('not permitted');
  });

  test.runIf(process.platform === 'linux')('gets back the descriptors of a dropped interpreter', async () => {
    const top = temporaryFolder();
    fs.writeFileSync(`${top}/kept`, 'x');
    const held = () =>
      fs.readdirSync('/proc/self/fd').filter((name) => {
        const link = `/proc/self/fd/${name}`;
        return fs.existsSync(link) && fs.readlinkSync(link).startsWith(top);
      }).length;
    const pythons = [];
    for (let i = 0; i < 10; i++) pythons.push(await createPython({ folders: { '/data': hostFolder(top) } }));
    pythons.forEach((python) => python.runPython('file = open("/data/kept")'));
    expect(held()).toBe(10);
    pythons.length = 0;
    setFlagsFromString('--expose-gc');
    await expect.poll(() => (runInNewContext('gc')(), held()), { timeout: 20_000 }).toBeLessThanOrEqual(1);
  });
});

describe('a live object', () => {
  test.each([
    'settings.hasOwnProperty.call = print',
    'settings.items.push["marked"] = 1',
    'settings.largest.marked = 1',
    'settings.describe.marked = 1',
  ])("refuses %j, which would change the host's own functions", async (source) => {
    class Settings {
      items = [1];
      largest = Math.max;
      describe() {}
    }
    const python = await createPython();
    python.globals.set('settings', python.live(new Settings()));
    expect(() => python.runPython(source)).toThrow('cannot set');
    expect(python.runPython('[settings.hasOwnProperty("items"), settings.largest(1, 2)]')).toEqual([true, 2]);
  });

  test('cannot have one built-in change another', async () => {
    const python = await createPython();
    python.globals.set('items', python.live([7]));
    python.runPython('items.forEach(items.push, items.push)');
    expect(Object.keys(Array.prototype.push)).toEqual([]);
  });
});
