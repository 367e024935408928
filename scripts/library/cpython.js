// CPython's pure-Python library, from the archive in the npm package `pyodide`.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';

/** What is Pyodide's own, or is only a wrapper around a C library that glasspy lacks. */
const LEFT_OUT = /^(_?pyodide\/|_?ssl\.py|webbrowser\.py|_sysconfig|sqlite3\/|ctypes\/|site-packages\/)/;

export default function () {
  const archive = readFileSync(join(dirname(createRequire(import.meta.url).resolve('pyodide')), 'python_stdlib.zip'));
  const files = unzipSync(archive, { filter: ({ name }) => !name.endsWith('/') && !LEFT_OUT.test(name) });
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`lib/${name}`, content]));
}
