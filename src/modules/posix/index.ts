// The module posix, which `os` is built on. It is the same on every host.
import { nativeModule, OSErrorType, PyList } from '../../objects/index.ts';
import { addDirectories } from './directories.ts';
import { addFiles } from './files.ts';
import { addProcess } from './process.ts';
import { addStreams } from './streams.ts';

export default nativeModule('posix', 'Files, descriptors and the process. Use it through the module os.', (module) => {
  module.values({
    error: OSErrorType,
    _have_functions: new PyList(['HAVE_FCHMOD', 'HAVE_FTRUNCATE', 'HAVE_LSTAT', 'HAVE_LUTIMES']),
  });
  for (const add of [addFiles, addDirectories, addStreams, addProcess]) add(module);
});
