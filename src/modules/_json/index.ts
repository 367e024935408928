// The module `_json`, which speeds up `json`.
import { lengthOf } from '../../builtins/text/str/characters.ts';
import {
  asStr,
  asText,
  builtinFunction,
  builtinType,
  getAttribute,
  isTrue,
  makeStr,
  nativeModule,
  None,
  PyBuiltinFunction,
  PyDict,
  PyTuple,
  textOf,
  typeError,
  typeName,
  valueError,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { PyEncoder, quote, Writer } from './encoder.ts';
import { PyScanner, StringReader, ValueReader } from './scanner.ts';

function toSource(value: PyValue): PyStr {
  const source = asStr(value);
  if (source === undefined) throw typeError(`first argument must be a string, not ${typeName(value)}`);
  return source;
}

const scanOnce = builtinFunction('scan_once(scanner, /, string, idx: ssize)', '', (scanner, string, index) => {
  const source = toSource(string);
  if (index < 0) throw valueError('idx cannot be negative');
  const reader = new ValueReader(source, index, scanner as PyScanner);
  return new PyTuple([reader.readValue(), reader.indexOf()]);
});

const scannerType = builtinType('_json.Scanner', PyScanner, 'Reads one JSON value.')
  .construct('make_scanner(context)', (_, context) => {
    const option = (name: string): PyValue => getAttribute(context, name);
    return new PyScanner(
      isTrue(option('strict')),
      option('object_hook'),
      option('object_pairs_hook'),
      option('parse_float'),
      option('parse_int'),
      option('parse_constant'),
    );
  })
  .slot('__call__', (self, args, keywords) => scanOnce.call([self, ...args], keywords))
  .member('strict', (self) => self.isStrict)
  .member('object_hook', (self) => self.objectHook)
  .member('object_pairs_hook', (self) => self.pairsHook)
  .member('parse_float', (self) => self.parseFloat)
  .member('parse_int', (self) => self.parseInt)
  .member('parse_constant', (self) => self.parseConstant).type;

const encodeOnce = builtinFunction('_iterencode(encoder, /, obj, _current_indent_level: ssize)', '', (encoder, value, level) => {
  const { options } = encoder as PyEncoder;
  const indent = options.indent === None ? '' : asText(options.indent);
  if (indent === undefined) throw typeError(`indent must be str or None, not ${typeName(options.indent)}`);
  const writer = new Writer(options, indent, options.indent === None ? '' : `\n${indent.repeat(Math.max(0, level))}`);
  writer.write(value);
  return new PyTuple([makeStr(writer.text)]);
});

/** This module's functions for strings, and whether each writes only ASCII. */
const stringEncoders = new WeakMap<PyBuiltinFunction, boolean>();

const encoderType = builtinType('_json.Encoder', PyEncoder, 'Writes one JSON value.')
  .construct(
    'make_encoder(markers, default, encoder, indent, key_separator: text, item_separator: text, sort_keys: truth, skipkeys: truth, allow_nan: truth)',
    (_, markers, fallback, encoder, indent, keySeparator, itemSeparator, sortsKeys, skipsKeys, allowsNan) => {
      if (markers !== None && !(markers instanceof PyDict))
        throw typeError(`make_encoder() argument 1 must be dict or None, not ${typeName(markers)}`);
      const isAsciiOnly = encoder instanceof PyBuiltinFunction ? stringEncoders.get(encoder) : undefined;
      const layout = { indent, keySeparator, itemSeparator, sortsKeys };
      return new PyEncoder({ markers, fallback, encoder, isAsciiOnly, skipsKeys, allowsNan, ...layout });
    },
  )
  .slot('__call__', (self, args, keywords) => encodeOnce.call([self, ...args], keywords))
  .member('markers', ({ options }) => options.markers)
  .member('default', ({ options }) => options.fallback)
  .member('encoder', ({ options }) => options.encoder)
  .member('indent', ({ options }) => options.indent)
  .member('key_separator', ({ options }) => makeStr(options.keySeparator))
  .member('item_separator', ({ options }) => makeStr(options.itemSeparator))
  .member('sort_keys', ({ options }) => options.sortsKeys)
  .member('skipkeys', ({ options }) => options.skipsKeys).type;

export default nativeModule('_json', 'The native parts of json.', (module) => {
  module
    .values({ make_scanner: scannerType, make_encoder: encoderType })
    .function('scanstring(string, end: ssize, strict: truth = True, /)', 'Read a JSON string from after its quote.', (string, index, isStrict) => {
      const source = toSource(string);
      if (index < 0 || index > lengthOf(source)) throw valueError('end is out of bounds');
      const reader = new StringReader(source, index, isStrict);
      return new PyTuple([reader.readString(), reader.indexOf()]);
    });
  for (const [name, isAsciiOnly] of Object.entries({ encode_basestring: false, encode_basestring_ascii: true })) {
    module.function(`${name}(string, /)`, 'Write a string as JSON.', (string) =>
      makeStr(quote(textOf(toSource(string)), isAsciiOnly)),
    );
    stringEncoders.set(module.module.dict.get(name) as PyBuiltinFunction, isAsciiOnly);
  }
});
