// How each shared native module differs in Python 2.
import { bytesOfText } from '../../builtins/text/units.ts';
import type { PyMatch, PyPattern, Search } from '../../modules/_sre/search.ts';
import {
  asFloat,
  asInt,
  builtinFunction,
  call,
  callValue,
  dialect,
  extendType,
  hash,
  isCallable,
  makeFloat,
  makeTuple,
  None,
  OSErrorType,
  PyBytes,
  PyDict,
  PySlice,
  type PyTuple,
  PyType,
  typeOf,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { libraryBuiltins } from '../importing.ts';
import { deleteItem, divideClassically, divideClassicallyInPlace, getSlice, storeItem } from '../runtime/operators.ts';
import { alias, convertArguments, dropSlots, formerMethod, hide, rename, words } from '../types/amend.ts';
import { AS_BYTES, bridgeNamespace, bridgeType, fromModern, toModernBytes, type Crossing } from '../types/bridge.ts';
import { isClassicInstance, findSpecial } from '../types/classic.ts';
import { bytesFromHost, coerceToText, decode, encode, textForHost } from '../types/codecs.ts';
import { openFile, PyFile } from '../types/file.ts';
import { makeLong, PyUnicode } from '../types/layouts.ts';
import { asUnicode } from '../types/strings.ts';

declare function require(path: '../../modules/_sre/search.ts'): typeof import('../../modules/_sre/search.ts');

const member = ({ module }: ModuleBuilder, name: string): PyValue => module.dict.get(name)!;

function drop({ module }: ModuleBuilder, names: string): void {
  for (const name of words(names)) module.dict.delete(name);
}

const amended = new WeakSet<PyType>();

/** Types are shared by interpreters, while each makes its own modules. */
function amendOnce(type: PyValue, amend: (type: PyType) => void): void {
  if (amended.has(type as PyType)) return;
  amended.add(type as PyType);
  amend(type as PyType);
  (type as PyType).relink();
}

function math(module: ModuleBuilder): void {
  drop(
    module,
    'cbrt comb dist exp2 fma gcd inf isclose isfinite isqrt lcm log2 nan nextafter perm prod remainder sumprod tau ulp',
  );
  const factorial = member(module, 'factorial');
  module
    .function('floor(x: float, /)', 'Round down, to a float.', (x) => makeFloat(Math.floor(x)))
    .function('ceil(x: float, /)', 'Round up, to a float.', (x) => makeFloat(Math.ceil(x)))
    .function('factorial(x, /)', 'Multiply the integers from 1 to x.', (x) => {
      const whole = asFloat(x);
      return call(factorial, whole !== undefined && Number.isInteger(whole) ? whole : x);
    });
}

const hasMethod = (value: PyValue, name: string): boolean => findSpecial(value, name) !== undefined;

function operator(module: ModuleBuilder): void {
  drop(module, 'call matmul imatmul is_none is_not_none length_hint');
  module
    .function('div(a, b, /)', 'Same as a / b without true division.', divideClassically)
    .function('idiv(a, b, /)', 'Same as a /= b without true division.', divideClassicallyInPlace)
    .function('getslice(a, b, c, /)', 'Same as a[b:c].', (a, b, c) => getSlice(a, b, c, None))
    .function(
      'setslice(a, b, c, d, /)',
      'Same as a[b:c] = d.',
      (a, b, c, d) => (storeItem(a, new PySlice(b, c), d), None),
    )
    .function('delslice(a, b, c, /)', 'Same as del a[b:c].', (a, b, c) => (deleteItem(a, new PySlice(b, c)), None))
    .function('isCallable(a, /)', 'Same as callable(a).', (a) =>
      isClassicInstance(a) ? hasMethod(a, '__call__') : isCallable(a),
    )
    .function(
      'isNumberType(a, /)',
      'Tell whether a may be a number.',
      (a) => (typeOf(a).slots.__int__ ?? typeOf(a).slots.__float__) !== undefined,
    )
    .function(
      'isSequenceType(a, /)',
      'Tell whether a may be a sequence.',
      (a) => hasMethod(a, '__getitem__') && !(a instanceof PyDict),
    )
    .function(
      'isMappingType(a, /)',
      'Tell whether a may be a mapping.',
      (a) => hasMethod(a, '__getitem__') && !hasMethod(a, '__getslice__'),
    )
    .values({
      repeat: member(module, 'mul'),
      irepeat: member(module, 'imul'),
      sequenceIncludes: member(module, 'contains'),
    });
  const DUNDERS =
    'abs add and_ concat contains delitem delslice div eq floordiv ge getitem getslice gt iadd iand iconcat idiv ifloordiv ilshift imod imul ' +
    'index inv invert ior ipow irepeat irshift isub itruediv ixor le lshift lt mod mul ne neg not_ or_ pos pow repeat rshift setitem setslice sub truediv xor';
  for (const name of words(DUNDERS)) module.value(`__${name.replace(/_$/, '')}__`, member(module, name));
}

function itertools(module: ModuleBuilder): void {
  for (const [name, modern] of [
    ['ifilterfalse', 'filterfalse'],
    ['izip_longest', 'zip_longest'],
  ] as const) {
    rename(member(module, modern) as PyType, name);
    module.value(name, member(module, modern));
  }
  drop(module, '_tee accumulate batched filterfalse pairwise zip_longest');
  const { intact } = libraryBuiltins();
  for (const name of ['map', 'filter', 'zip']) module.value(`i${name}`, intact.get(name)!);
  amendOnce(intact.get('map')!, (type) => {
    const pack = builtinFunction('pack(*items)', 'Give the arguments as a tuple.', makeTuple);
    convertArguments(type, (arg, i) => (i === 0 && arg === None ? pack : arg));
  });
}

function time(module: ModuleBuilder): void {
  module.values({ clock: member(module, 'process_time'), accept2dyear: 1 });
  for (const name of module.module.dict.keyArray() as string[])
    if (/^(CLOCK_|clock_|_STRUCT)|^(get_clock_info|monotonic|perf_counter|process_time|thread_time)|_ns$/.test(name))
      drop(module, name);
}

/** The arguments of a function of `posix` are paths or data, which are bytes either way. */
const PATHS: Crossing = {
  argument: (value) =>
    value instanceof PyUnicode ? new PyBytes(bytesOfText(bytesFromHost(textForHost(value)))) : toModernBytes(value),
  result: fromModern,
};

function posix(module: ModuleBuilder): void {
  const { dict } = module.module;
  const currentDirectory = member(module, 'getcwd');
  const environment = new PyDict();
  (member(module, 'environ') as PyDict).forEach((name, value) => environment.set(fromModern(name), fromModern(value)));
  drop(
    module,
    'DirEntry _create_environ _have_functions _path_splitroot_ex cpu_count device_encoding fspath get_blocking get_inheritable',
  );
  drop(
    module,
    'get_terminal_size pread pwrite readinto replace scandir set_blocking set_inheritable terminal_size truncate waitstatus_to_exitcode',
  );
  bridgeNamespace(dict, () => PATHS);
  module
    .values({ environ: environment, getcwd: member(module, 'getcwdb'), error: OSErrorType })
    .function('getcwdu()', 'Give the current folder as unicode.', () => asUnicode(call(currentDirectory)))
    .function(
      "fdopen(fd: int, mode: text = 'r', bufsize: int = -1, /)",
      'Make a file of a descriptor.',
      (descriptor, mode, buffering) => openFile(new PyFile(), descriptor, mode, buffering),
    );
  drop(module, 'getcwdb');
}

const firstOf =
  (convert: (value: PyValue) => PyValue) =>
  (result: PyValue): PyValue =>
    makeTuple((result as PyTuple).items.map((item, i) => (i === 0 ? convert(item) : item)));
const onlyFirst =
  (convert: (value: PyValue) => PyValue): Crossing['argument'] =>
  (value, place) =>
    place === 0 ? convert(value) : value;

function codecs(module: ModuleBuilder): void {
  const encoding: Crossing = { argument: onlyFirst(coerceToText), result: fromModern };
  const decoding: Crossing = { argument: onlyFirst(toModernBytes), result: firstOf(asUnicode) };
  bridgeNamespace(module.module.dict, (name) => {
    if (/^(escape|readbuffer)_/.test(name)) return { argument: onlyFirst(toModernBytes), result: fromModern };
    return name.endsWith('_encode') ? encoding : name.endsWith('_decode') ? decoding : undefined;
  });
  module
    .function('encode(obj, encoding: text = <absent>, errors: text = <absent>, /)', 'Encode with a codec.', encode)
    .function('decode(obj, encoding: text = <absent>, errors: text = <absent>, /)', 'Decode with a codec.', decode);
}

const ASCII_FLAG = 256;

function regularExpressions(): void {
  const { PyPattern, PyMatch, Search } = require('../../modules/_sre/search.ts');
  dialect.skipsEmptyMatches = true;
  amendOnce(PyPattern.prototype.pyType, (type) => {
    rename(type, '_sre.SRE_Pattern');
    rename(PyMatch.prototype.pyType, '_sre.SRE_Match');
    extendType<PyPattern>(type).member('flags', ({ flags }) => flags & ~ASCII_FLAG);
    dropSlots(type, '__repr__');
    dropSlots(PyMatch.prototype.pyType, '__repr__ __getitem__');
    hide(type, 'fullmatch');
    // The pieces of a subject are of its own kind.
    const likeSubject = <Piece extends PyValue | undefined>({ subject }: Search, piece: Piece): Piece | PyValue =>
      piece === undefined ? piece : subject instanceof PyUnicode ? asUnicode(piece) : fromModern(piece);
    const [{ slice }, { group }] = [Search.prototype, PyMatch.prototype];
    Search.prototype.slice = function (this: Search, from, to) {
      return likeSubject(this, slice.call(this, from, to));
    };
    PyMatch.prototype.group = function (this: PyMatch, number) {
      return likeSubject(this.search, group.call(this, number));
    };
  });
}

function random(module: ModuleBuilder): void {
  amendOnce(member(module, 'Random'), (type) => {
    bridgeType(type, (name) =>
      name === 'getrandbits' ? { argument: (value) => value, result: (bits) => makeLong(asInt(bits)!) } : undefined,
    );
    const [seed, stateOf] = [formerMethod(type, 'seed'), formerMethod(type, 'getstate')];
    extendType<PyValue>(type).method(
      'jumpahead(n, /)',
      'Move to a distant state, which depends on this one and on n.',
      (self, n) => seed().invoke(self, [hash(makeTuple([n, stateOf().invoke(self, [], undefined)]))], undefined),
    );
  });
}

/** Bridges a module's functions, and the methods of whatever native objects they give. */
function withBytes(
  module: ModuleBuilder,
  isText: (name: string, place: number | string) => boolean = () => false,
): void {
  const crossingFor = (name: string): Crossing => ({
    argument: (value, place) => (isText(name, place) ? value : toModernBytes(value)),
    result(value) {
      const type = typeOf(value);
      if (!type.isHeap && type.module !== 'builtins') amendOnce(type, () => bridgeType(type, crossingFor));
      return fromModern(value);
    },
  });
  bridgeNamespace(module.module.dict, crossingFor);
  for (const value of module.module.dict.valueArray())
    if (value instanceof PyType && !value.isHeap && value.lookup('args') === undefined)
      amendOnce(value, () => bridgeType(value, crossingFor));
}

function checksums(module: ModuleBuilder): void {
  withBytes(module);
  for (const name of ['crc32', 'adler32']) {
    const unsigned = module.module.dict.get(name);
    if (unsigned !== undefined)
      module.function(
        `${name}(*args)`,
        'Give a checksum, as a signed integer.',
        (args) => (callValue(unsigned, args as PyValue[]) as number) | 0,
      );
  }
}

function array(module: ModuleBuilder): void {
  amendOnce(member(module, 'array'), (type) => {
    bridgeType(type, (name) =>
      name.endsWith('bytes')
        ? AS_BYTES
        : name === 'tounicode'
          ? { argument: (value) => value, result: asUnicode }
          : undefined,
    );
    alias(type, { tostring: 'tobytes', fromstring: 'frombytes' });
    convertArguments(type, (arg, i) => (i === 1 && typeof arg === 'string' ? toModernBytes(arg) : arg));
  });
}

export const ADAPTATIONS: Record<string, ((module: ModuleBuilder) => void) | undefined> = {
  math,
  operator,
  itertools,
  time,
  posix,
  array,
  _codecs: codecs,
  _csv: (module) => module.value('__version__', '1.0'),
  _sre: regularExpressions,
  _random: random,
  _struct: withBytes,
  _hashlib: (module) => withBytes(module, (name, place) => (name === 'new' || name === 'pbkdf2_hmac') && place === 0),
  binascii: checksums,
  zlib: checksums,
  _functools: (module) => amendOnce(member(module, 'partial'), (type) => dropSlots(type, '__get__ __repr__')),
  unicodedata: ({ module }) =>
    bridgeNamespace(module.dict, (name) =>
      name === 'lookup' || name === 'normalize' ? { argument: (value) => value, result: asUnicode } : undefined,
    ),
};
