// The module errno.
import { ERROR_CODES } from '../host/error-codes.ts';
import { nativeModule, PyDict } from '../objects/index.ts';

export default nativeModule('errno', 'The numbers of system errors, by name.', (module) => {
  const names = new PyDict();
  module.value('errorcode', names);
  for (const [name, [number]] of Object.entries(ERROR_CODES)) {
    module.value(name, number);
    names.set(number, name);
  }
});
