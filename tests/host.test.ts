import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { HostError } from '../src/host/host.ts';
import { createMemoryHost } from '../src/host/memory.ts';
import { createNodeHost } from '../src/host/node.ts';
import { pathFromBytes, pathToBytes } from '../src/host/path-bytes.ts';
import { readFile, writeFile } from '../src/host/whole-files.ts';

const scratch = mkdtempSync(join(tmpdir(), 'glasspy-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const text = (host, path) => new TextDecoder().decode(readFile(host, path));

function outcome(action) {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof HostError) return thrown.code;
    throw thrown;
  }
}

test('any bytes survive as a path', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => void expect(pathToBytes(pathFromBytes(bytes))).toEqual(bytes)),
    { seed: 1 },
  );
});

test.runIf(process.platform === 'linux')('files in memory behave as files on disk do', () => {
  const operations = {
    write: (host, path, other) => writeFile(host, path, pathToBytes(other)),
    read: text,
    list: (host, path) => host.listDirectory(path).toSorted(),
    makeDirectory: (host, path) => host.makeDirectory(path, 0o755),
    removeDirectory: (host, path) => host.removeDirectory(path),
    removeFile: (host, path) => host.removeFile(path),
    link: (host, path, other) => host.makeSymbolicLink(other, path),
    // Systems differ in which error a doubly wrong rename gives.
    rename: (host, path, other) => outcome(() => host.rename(path, other)) === undefined,
  };
  const path = fc.constantFrom('a', 'b', 'a/a', 'a/b', 'b/a', 'a/../b');
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.values(operations)), path, path), {
    maxLength: 30,
    size: 'max',
  });
  const agree = (chosen) => {
    const disk = createNodeHost();
    disk.changeDirectory(mkdtempSync(join(scratch, 'run')));
    const [expected, actual] = [disk, createMemoryHost()].map((host) =>
      chosen.map(([operation, first, second]) => outcome(() => operation(host, first, second))),
    );
    expect(actual).toEqual(expected);
  };
  fc.assert(fc.property(steps, agree), { seed: 1, numRuns: 200 });
});

test('a mount shows its folder and nothing around it', () => {
  const folder = join(scratch, 'shared');
  mkdirSync(folder);
  writeFileSync(join(folder, 'inside'), 'shown');
  writeFileSync(join(scratch, 'outside'), 'hidden');
  symlinkSync(join(scratch, 'outside'), join(folder, 'absolute'));
  symlinkSync('../outside', join(folder, 'relative'));
  const source = createNodeHost();
  const host = createMemoryHost({
    mounts: [
      { at: '/read', source, folder },
      { at: '/write', source, folder, isWritable: true },
    ],
  });
  expect(text(host, '/read/inside')).toBe('shown');
  for (const path of ['/read/../outside', '/read/absolute', '/read/relative'])
    expect(outcome(() => text(host, path))).toBe('ENOENT');
  expect(outcome(() => writeFile(host, '/read/new', pathToBytes('x')))).toBe('EROFS');
  expect(outcome(() => host.removeDirectory('/write'))).toBe('EBUSY');
  writeFile(host, '/write/new', pathToBytes('kept'));
  expect(readFileSync(join(folder, 'new'), 'utf8')).toBe('kept');
});

test('files in memory stay within their capacity', () => {
  const host = createMemoryHost({ capacity: 10, files: { 'data/first': '123456' } });
  expect(outcome(() => writeFile(host, 'second', new Uint8Array(6)))).toBe('ENOSPC');
  host.removeFile('data/first');
  writeFile(host, 'second', new Uint8Array(6));
  expect(host.status('second', true).size).toBe(6);
});
