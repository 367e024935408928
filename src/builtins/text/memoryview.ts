// memoryview.
import { builtinType, notImplementedError, PyObject } from '../../objects/index.ts';

export const memoryViewType = builtinType('memoryview', class extends PyObject {}).construct(
  'memoryview(object)',
  () => {
    throw notImplementedError('glasspy has no memoryview yet');
  },
).type;
