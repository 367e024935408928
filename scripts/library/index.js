// Lays out dist/lib (Python source) and dist/resources (data that native modules read on demand).
// Every other file in this folder is a step: its default export gives `{ path in dist: content }`.
// A step runs again only when its file or the lock file has changed.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const here = new URL('.', import.meta.url);

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export async function buildLibrary(root, dist) {
  const lock = readFileSync(join(root, 'package-lock.json'));
  for (const step of readdirSync(here)
    .filter((name) => name !== 'index.js')
    .toSorted()) {
    const stampPath = join(dist, 'stamps', step);
    const stamp = createHash('sha256')
      .update(lock)
      .update(readFileSync(new URL(step, here)))
      .digest('hex');
    if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === stamp) continue;
    const files = await (await import(new URL(step, here))).default();
    for (const [path, content] of Object.entries(files)) write(join(dist, path), content);
    write(stampPath, stamp);
  }
  cpSync(join(root, 'python'), join(dist, 'lib'), { recursive: true });
  cpSync(join(root, 'python2'), join(dist, 'python2'), { recursive: true });
}
