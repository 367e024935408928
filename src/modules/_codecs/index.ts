// The module `_codecs`: the registries, and the functions behind the standard encodings.
import { errorHandlers, lookUpErrorHandler, standardHandlers } from '../../builtins/text/encoding/errors.ts';
import {
  applyCodec,
  lookUpCodec,
  registerSearcher,
  unregisterSearcher,
} from '../../builtins/text/encoding/registry.ts';
import * as standard from '../../builtins/text/encoding/standard.ts';
import { escapeBytes } from '../../builtins/text/repr.ts';
import { lengthOf } from '../../builtins/text/str/characters.ts';
import { copyOfBytes } from '../../builtins/text/units.ts';
import {
  asStr,
  isCallable,
  nativeModule,
  None,
  PyBytes,
  PyTuple,
  toBuffer,
  typeError,
  valueError,
  type ModuleBuilder,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { CharmapEncoder, decodeCharmap, invertTable } from './charmap.ts';
import { decodeByteEscapes, decodeEscapes, encodeEscapes } from './escapes.ts';
import { decodeUtf7, encodeUtf7 } from './utf7.ts';
import { decodeWide, WideEncoder } from './wide-units.ts';

const ENCODES = 'Encode, giving the bytes and the length consumed.';
const DECODES = 'Decode, giving the result and the length consumed.';

const encoded = (bytes: Uint8Array, source: PyStr): PyTuple => new PyTuple([new PyBytes(bytes), lengthOf(source)]);

/** A buffer, or a str as UTF-8. */
function toData(value: PyValue): Uint8Array {
  const text = asStr(value);
  return text === undefined ? toBuffer(value) : standard.encodeUtf8(text, 'strict');
}

function addRegistries(module: ModuleBuilder): void {
  module
    .function('register(search_function, /)', 'Add a function that finds codecs.', (searcher) => {
      if (!isCallable(searcher)) throw typeError('argument must be callable');
      registerSearcher(searcher);
      return None;
    })
    .function(
      'unregister(search_function, /)',
      'Remove a function that finds codecs.',
      (searcher) => (unregisterSearcher(searcher), None),
    )
    .function('lookup(encoding: text, /)', 'Find a codec by name.', lookUpCodec)
    .function(
      "encode(obj, encoding: text = 'utf-8', errors: text = <absent>)",
      'Encode with any codec.',
      (input, name, errors) => applyCodec(lookUpCodec(name), 'encoding', input, name, errors),
    )
    .function(
      "decode(obj, encoding: text = 'utf-8', errors: text = <absent>)",
      'Decode with any codec.',
      (input, name, errors) => applyCodec(lookUpCodec(name), 'decoding', input, name, errors),
    )
    .function('register_error(errors: text, handler, /)', 'Name an error handler.', (name, handler) => {
      if (!isCallable(handler)) throw typeError('handler must be callable');
      errorHandlers().set(name, handler);
      return None;
    })
    .function(
      '_unregister_error(errors: text, /)',
      'Forget an error handler, and say whether there was one.',
      (name) => {
        if (Object.hasOwn(standardHandlers, name))
          throw valueError(`cannot un-register built-in error handler '${name}'`);
        return errorHandlers().delete(name);
      },
    )
    .function('lookup_error(name: text, /)', 'Find an error handler by name.', lookUpErrorHandler);
}

function addEncoder(module: ModuleBuilder, name: string, encode: (text: PyStr, errors: string) => Uint8Array): void {
  module.function(`${name}_encode(str: str, errors: text? = None, /)`, ENCODES, (text, errors = 'strict') =>
    encoded(encode(text, errors), text),
  );
}

function addDecoder(
  module: ModuleBuilder,
  name: string,
  decode: (bytes: Uint8Array, errors: string, isFinal: boolean) => PyValue[],
): void {
  module.function(
    `${name}_decode(data: buffer, errors: text? = None, final: truth = False, /)`,
    DECODES,
    (bytes, errors = 'strict', isFinal) => new PyTuple(decode(bytes, errors, isFinal)),
  );
}

function addUnicodeForms(module: ModuleBuilder): void {
  addEncoder(module, 'utf_7', encodeUtf7);
  addDecoder(module, 'utf_7', decodeUtf7);
  addEncoder(module, 'utf_8', standard.encodeUtf8);
  addDecoder(module, 'utf_8', (bytes, errors, isFinal) =>
    isFinal ? [standard.decodeUtf8(bytes, errors), bytes.length] : standard.decodeUtf8Piece(bytes, errors),
  );
  for (const size of [2, 4] as const) {
    const name: string = `utf_${size * 8}`;
    for (const [suffix, order] of Object.entries({ '': 0, _le: -1, _be: 1 })) {
      addDecoder(module, name + suffix, (bytes, errors, isFinal) =>
        decodeWide(bytes, errors, size, order, isFinal).slice(0, 2),
      );
      if (order !== 0)
        addEncoder(module, name + suffix, (text, errors) => new WideEncoder(text, errors, size, order).encode());
    }
    module
      .function(
        `${name}_encode(str: str, errors: text? = None, byteorder: int = 0, /)`,
        ENCODES,
        (text, errors = 'strict', order) => encoded(new WideEncoder(text, errors, size, order).encode(), text),
      )
      .function(
        `${name}_ex_decode(data: buffer, errors: text? = None, byteorder: int = 0, final: truth = False, /)`,
        'Decode, giving the byte order too.',
        (bytes, errors = 'strict', order, isFinal) => new PyTuple(decodeWide(bytes, errors, size, order, isFinal)),
      );
  }
}

function addSingleByteForms(module: ModuleBuilder): void {
  addEncoder(module, 'ascii', standard.encodeAscii);
  addEncoder(module, 'latin_1', standard.encodeLatin1);
  module
    .function(
      'ascii_decode(data: buffer, errors: text? = None, /)',
      DECODES,
      (bytes, errors = 'strict') => new PyTuple([standard.decodeAscii(bytes, errors), bytes.length]),
    )
    .function(
      'latin_1_decode(data: buffer, errors: text? = None, /)',
      DECODES,
      (bytes) => new PyTuple([standard.decodeLatin1(bytes), bytes.length]),
    )
    .function(
      'charmap_encode(str: str, errors: text? = None, mapping=None, /)',
      ENCODES,
      (text, errors = 'strict', mapping) =>
        encoded(
          mapping === None ? standard.encodeLatin1(text, errors) : new CharmapEncoder(text, errors, mapping).encode(),
          text,
        ),
    )
    .function(
      'charmap_decode(data: buffer, errors: text? = None, mapping=None, /)',
      DECODES,
      (bytes, errors = 'strict', mapping) =>
        new PyTuple([
          mapping === None ? standard.decodeLatin1(bytes) : decodeCharmap(bytes, errors, mapping),
          bytes.length,
        ]),
    )
    .function('charmap_build(map: str, /)', 'Make the table for encoding from the one for decoding.', invertTable);
}

function addEscapes(module: ModuleBuilder): void {
  for (const isRaw of [false, true]) {
    const name: string = isRaw ? 'raw_unicode_escape' : 'unicode_escape';
    addEncoder(module, name, (text) => encodeEscapes(text, isRaw));
    module.function(
      `${name}_decode(data, errors: text? = None, final: truth = True, /)`,
      DECODES,
      (data, errors = 'strict', isFinal) => new PyTuple(decodeEscapes(toData(data), errors, isFinal, isRaw)),
    );
  }
  module
    .function(
      'escape_encode(data: bytes, errors: text? = None, /)',
      ENCODES,
      ({ bytes }) => new PyTuple([new PyBytes(standard.encodeAscii(escapeBytes(bytes), 'strict')), bytes.length]),
    )
    .function('escape_decode(data, errors: text? = None, /)', DECODES, (data, errors = 'strict') => {
      const bytes = toData(data);
      return new PyTuple([new PyBytes(decodeByteEscapes(bytes, errors)), bytes.length]);
    })
    .function('readbuffer_encode(data, errors: text? = None, /)', ENCODES, (data) => {
      const bytes = copyOfBytes(toData(data));
      return new PyTuple([new PyBytes(bytes), bytes.length]);
    });
}

export default nativeModule('_codecs', 'The registry of codecs, and the standard ones.', (module) => {
  for (const add of [addRegistries, addUnicodeForms, addSingleByteForms, addEscapes]) add(module);
});
