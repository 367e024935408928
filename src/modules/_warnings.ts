// Only what importlib needs before anything can be imported. `warnings` finds no more here, and so uses its Python code.
import { callMethod, importModule, nativeModule } from '../objects/index.ts';

export default nativeModule('_warnings', 'Issuing a warning before the module warnings is loaded.', (module) => {
  module.function(
    'warn(message, category=None, stacklevel=1, source=None)',
    'Issue a warning.',
    (message, category, level, source) =>
      callMethod(importModule('warnings'), 'warn', message, category, level, source),
  );
});
