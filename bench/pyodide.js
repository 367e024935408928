// Runs one benchmark on Pyodide, for comparison.
import { readFileSync } from 'node:fs';
import { loadPyodide } from 'pyodide';

(await loadPyodide()).runPython(readFileSync(process.argv[2], 'utf8'));
