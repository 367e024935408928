// Puts the recorder, a Python package, into an interpreter.
import type { PythonWorker } from 'glasspy/worker';
import init from './__init__.py';
import accesses from './accesses.py';
import classes from './classes.py';
import snapshots from './snapshots.py';
import steps from './steps.py';

const FOLDER = '/tmp/playground';

/** It is imported here, so that Stop never lands in the middle of that. */
export async function installRecorder(python: PythonWorker): Promise<void> {
  const modules = Object.entries({ __init__: init, accesses, classes, snapshots, steps });
  await Promise.all(modules.map(([name, text]) => python.files.write(`${FOLDER}/_recorder/${name}.py`, text)));
  await python.runPythonAsync(
    `import sys; sys.path.insert(0, "${FOLDER}"); import _recorder; del sys.path[0], sys, _recorder`,
  );
}
