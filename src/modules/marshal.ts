// CPython's format for plain data. importlib imports this module at start, so the work is in Python and loaded on use.
import { callMethod, importModule, nativeModule, type PyValue } from '../objects/index.ts';

const forward = (name: string, ...args: PyValue[]): PyValue =>
  callMethod(importModule('glasspy._marshal'), name, ...args);

export default nativeModule('marshal', 'Plain data as bytes. Code objects cannot be marshalled.', (module) => {
  module
    .value('version', 5)
    .function('dumps(value, version=5, /, *, allow_code=True)', 'Return the bytes of a value.', (value) =>
      forward('dumps', value),
    )
    .function('dump(value, file, version=5, /, *, allow_code=True)', 'Write a value to a file.', (value, file) =>
      callMethod(file, 'write', forward('dumps', value)),
    )
    .function('loads(bytes, /, *, allow_code=True)', 'Return the value that some bytes hold.', (bytes) =>
      forward('loads', bytes),
    )
    .function('load(file, /, *, allow_code=True)', 'Read one value from a file.', (file) => forward('load', file));
});
