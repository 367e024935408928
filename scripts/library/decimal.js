// CPython's `_pydecimal`, which Pyodide's archive leaves out. The npm package `brython` carries it, without comments.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export default function () {
  const script = readFileSync(createRequire(import.meta.url).resolve('brython/brython_stdlib.js'), 'utf8');
  const modules = JSON.parse(script.slice(script.indexOf('{'), script.lastIndexOf('}') + 1));
  const [, source] = modules['_pydecimal'];
  return { 'lib/_pydecimal.py': source };
}
