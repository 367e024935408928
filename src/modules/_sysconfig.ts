// The native part of `sysconfig`.
import { dictOf, nativeModule } from '../objects/index.ts';

export default nativeModule('_sysconfig', 'How this interpreter was built.', (module) => {
  module.function('config_vars()', 'Return the options of the build.', () =>
    dictOf({ Py_GIL_DISABLED: 0, Py_DEBUG: 0 }),
  );
});
