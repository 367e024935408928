// The module `_codecs`: the registries, and the functions behind the encodings.
import { errorHandlers, lookUpErrorHandler } from '../../builtins/text/encoding/errors.ts';
import {
  applyCodec,
  lookUpCodec,
  registerSearcher,
  unregisterSearcher,
} from '../../builtins/text/encoding/registry.ts';
import * as standard from '../../builtins/text/encoding/standard.ts';
import { lengthOf } from '../../builtins/text/str/characters.ts';
import { makeTuple, nativeModule, None, PyBytes } from '../../objects/index.ts';

const CODECS = [
  ['utf_8', standard.encodeUtf8, standard.decodeUtf8],
  ['ascii', standard.encodeAscii, standard.decodeAscii],
  ['latin_1', standard.encodeLatin1, standard.decodeLatin1],
] as const;

export default nativeModule('_codecs', 'The registry of codecs.', (module) => {
  for (const [name, encode, decode] of CODECS) {
    module
      .function(`${name}_encode(str: str, errors: text? = None, /)`, 'Encode text.', (text, errors) =>
        makeTuple([new PyBytes(encode(text, errors ?? 'strict')), lengthOf(text)]),
      )
      .function(
        `${name}_decode(data: buffer, errors: text? = None, final: truth = False, /)`,
        'Decode bytes.',
        (bytes, errors, isFinal) =>
          makeTuple(
            name === 'utf_8' && !isFinal
              ? standard.decodeUtf8Piece(bytes, errors ?? 'strict')
              : [decode(bytes, errors ?? 'strict'), bytes.length],
          ),
      );
  }
  module
    .function(
      'register(search_function, /)',
      'Add a function that finds codecs.',
      (searcher) => (registerSearcher(searcher), None),
    )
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
    .function(
      'register_error(errors: text, handler, /)',
      'Name an error handler.',
      (name, handler) => (errorHandlers().set(name, handler), None),
    )
    .function('lookup_error(name: text, /)', 'Find an error handler by name.', lookUpErrorHandler);
});
