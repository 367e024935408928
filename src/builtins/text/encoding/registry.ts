// Finding codecs by name, and calling them. The package `encodings` is imported at the first search.
import {
  call,
  callMethod,
  caught,
  findAttribute,
  importModule,
  interpreterLocal,
  isTrue,
  lookupError,
  makeStr,
  None,
  PyTuple,
  state,
  typeError,
  valueError,
  type PyValue,
} from '../../../objects/index.ts';

const registry = interpreterLocal(() => ({
  searchers: [] as PyValue[],
  cache: new Map<string, PyTuple>(),
  hasStandardCodecs: false,
}));

function searchers(): PyValue[] {
  const codecs = registry();
  if (!codecs.hasStandardCodecs) {
    codecs.hasStandardCodecs = true;
    importModule('encodings');
  }
  return codecs.searchers;
}

export function registerSearcher(searcher: PyValue): void {
  searchers().push(searcher);
}

export function unregisterSearcher(searcher: PyValue): void {
  const index = searchers().indexOf(searcher);
  if (index < 0) return;
  searchers().splice(index, 1);
  registry().cache.clear();
}

/** Lower case, with an underscore for each inner run of anything but ASCII letters, digits and dots. */
export function normalizeEncoding(name: string): string {
  if (name.includes('\0')) throw valueError('embedded null character');
  return (name.match(/[A-Za-z\d.]+/g) ?? []).join('_').toLowerCase();
}

export function lookUpCodec(encoding: string): PyTuple {
  const name = normalizeEncoding(encoding);
  const { cache } = registry();
  const known = cache.get(name);
  if (known !== undefined) return known;
  for (const searcher of searchers()) {
    const codec = call(searcher, name);
    if (codec === None) continue;
    if (!(codec instanceof PyTuple) || codec.items.length !== 4)
      throw typeError('codec search functions must return 4-tuples');
    cache.set(name, codec);
    return codec;
  }
  throw lookupError(`unknown encoding: ${encoding}`);
}

/** `alternative` is what the error suggests for a codec that is not between str and bytes. */
export function lookUpTextCodec(encoding: string, alternative: string): PyTuple {
  const codec = lookUpCodec(encoding);
  if (isTrue(findAttribute(codec, '_is_text_encoding') ?? true)) return codec;
  throw lookupError(`'${encoding}' is not a text encoding; use ${alternative} to handle arbitrary codecs`);
}

export function applyCodec(
  codec: PyTuple,
  action: 'encoding' | 'decoding',
  input: PyValue,
  encoding: string,
  errors: string | undefined,
): PyValue {
  const { depth } = state;
  const convert = codec.items[action === 'encoding' ? 0 : 1]!;
  let result: PyValue;
  try {
    result = errors === undefined ? call(convert, input) : call(convert, input, makeStr(errors));
  } catch (thrown) {
    const error = caught(thrown, depth);
    callMethod(error, 'add_note', makeStr(`${action} with '${encoding}' codec failed`));
    throw error;
  }
  if (result instanceof PyTuple && result.items.length === 2) return result.items[0]!;
  throw typeError(
    action === 'encoding'
      ? 'encoder must return a tuple (object, integer)'
      : 'decoder must return a tuple (object,integer)',
  );
}
