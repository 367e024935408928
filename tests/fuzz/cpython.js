// Runs main.py, with this script's arguments, on real CPython: the WebAssembly build in the `pyodide` package.
import { fileURLToPath } from 'node:url';
import { loadPyodide } from 'pyodide';

const python = await loadPyodide({ env: { PYTHONHASHSEED: '0' } });
python.FS.mkdir('/fuzz');
python.FS.mount(python.FS.filesystems.NODEFS, { root: fileURLToPath(new URL('.', import.meta.url)) }, '/fuzz');
python.runPython(`
import sys
sys.dont_write_bytecode = True
sys.path.insert(0, '/fuzz')
sys.argv[1:] = ${JSON.stringify(process.argv.slice(2))}
exec(open('/fuzz/main.py').read())
`);
