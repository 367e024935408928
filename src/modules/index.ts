// The native modules by name. Each is loaded at its first import, so that start-up pays for none.
import type { NativeModule } from '../objects/index.ts';
import { accelerators, nativeModules } from './registry.ts';

/** The bundler turns this into a lazy evaluation of code in the same bundle. */
declare function require<Export = NativeModule>(path: string): { default: Export };

const standardNativeModules: Record<string, () => { default: NativeModule }> = {
  _abc: () => require('./_abc.ts'),
  _ast: () => require('./_ast/index.ts'),
  _pickle: () => require('./_pickle/index.ts'),
  _explain: () => require('./_explain/index.ts'),
  _codecs: () => require('./_codecs/index.ts'),
  _string: () => require('./_string.ts'),
  _cjk: () => require('./_cjk.ts'),
  _json: () => require('./_json/index.ts'),
  unicodedata: () => require('./unicodedata/index.ts'),
  _bisect: () => require('./_bisect.ts'),
  _collections: () => require('./_collections/index.ts'),
  _functools: () => require('./_functools/index.ts'),
  _heapq: () => require('./_heapq.ts'),
  _operator: () => require('./_operator.ts'),
  itertools: () => require('./itertools/index.ts'),
  _sre: () => require('./_sre/index.ts'),
  math: () => require('./math/index.ts'),
  _statistics: () => require('./_statistics.ts'),
  array: () => require('./array/index.ts'),
  cmath: () => require('./cmath/index.ts'),
  _random: () => require('./_random/index.ts'),
  _struct: () => require('./_struct/index.ts'),
  _contextvars: () => require('./_contextvars.ts'),
  _weakref: () => require('./_weakref/index.ts'),
  gc: () => require('./gc.ts'),
  _imp: () => require('./_imp.ts'),
  _warnings: () => require('./_warnings/index.ts'),
  _opcode: () => require('./_opcode.ts'),
  _sysconfig: () => require('./_sysconfig.ts'),
  faulthandler: () => require('./faulthandler.ts'),
  atexit: () => require('./atexit.ts'),
  marshal: () => require('./marshal.ts'),
  _suggestions: () => require('./_suggestions.ts'),
  _symtable: () => require('./_symtable.ts'),
  _tokenize: () => require('./_tokenize.ts'),
  _types: () => require('./_types.ts'),
  _typing: () => require('./_typing.ts'),
  _io: () => require('./_io/index.ts'),
  _signal: () => require('./_signal/index.ts'),
  _thread: () => require('./_thread/index.ts'),
  errno: () => require('./errno.ts'),
  posix: () => require('./posix/index.ts'),
  time: () => require('./time/index.ts'),
  _csv: () => require('./_csv/index.ts'),
  _locale: () => require('./_locale.ts'),
  binascii: () => require('./binascii/index.ts'),
  zlib: () => require('./zlib/index.ts'),
  _blake2: () => require('./hashes/_blake2.ts'),
  _hashlib: () => require('./hashes/_hashlib.ts'),
  _md5: () => require('./hashes/_md5.ts'),
  _sha1: () => require('./hashes/_sha1.ts'),
  _sha2: () => require('./hashes/_sha2.ts'),
  _sha3: () => require('./hashes/_sha3.ts'),
};

const standardAccelerators: typeof accelerators = {
  _pydatetime: () => require('./accelerators/datetime.ts'),
  _pydecimal: () => require('./accelerators/decimal.ts'),
  're._compiler': () => require('./_sre/compiler.ts'),
  'xml.etree.ElementTree': () => require('./accelerators/element-tree.ts'),
};

export function installStandardModules(): void {
  Object.assign(nativeModules, standardNativeModules);
  Object.assign(accelerators, standardAccelerators);
}
