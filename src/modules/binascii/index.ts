// The module binascii.
import { callMethod, exceptionType, ExceptionType, nativeModule, PyBytes, type PyValue } from '../../objects/index.ts';
import { crc16, crc32 } from './checksums.ts';
import { binasciiError, ErrorType, hexValue, toAscii } from './common.ts';
import { decodeQuotedPrintable, encodeQuotedPrintable } from './quoted-printable.ts';
import { decodeBase64, decodeUuLine, encodeBase64, encodeUuLine } from './six-bits.ts';

const IncompleteType = exceptionType('binascii.Incomplete', ExceptionType);

function encodeHex(bytes: Uint8Array, separator: PyValue | undefined, groupSize: number): PyValue {
  const text = callMethod(new PyBytes(bytes), 'hex', ...(separator === undefined ? [] : [separator, groupSize]));
  return new PyBytes(toAscii(text));
}

function decodeHex(value: PyValue): PyValue {
  const text = toAscii(value);
  if (text.length % 2 !== 0) throw binasciiError('Odd-length string');
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    const byte = (hexValue(text[2 * i]) << 4) | hexValue(text[2 * i + 1]);
    if (byte < 0) throw binasciiError('Non-hexadecimal digit found');
    bytes[i] = byte;
  }
  return new PyBytes(bytes);
}

export default nativeModule('binascii', 'Conversions between bytes and their encodings in ASCII.', (module) => {
  for (const name of ['b2a_hex', 'hexlify'] as const)
    module.function(
      `${name}(data: buffer, sep=<absent>, bytes_per_sep: int = 1)`,
      'Write bytes in hexadecimal.',
      encodeHex,
    );
  for (const name of ['a2b_hex', 'unhexlify'] as const)
    module.function(`${name}(hexstr, /)`, 'Read bytes from hexadecimal.', decodeHex);
  module
    .types(ErrorType, IncompleteType)
    .function(
      'b2a_base64(data: buffer, /, *, newline: truth = True)',
      'Write bytes as a line of base64.',
      (bytes, endsLine) => new PyBytes(encodeBase64(bytes, endsLine)),
    )
    .function(
      'a2b_base64(data, /, *, strict_mode: truth = False)',
      'Read bytes from base64.',
      (text, isStrict) => new PyBytes(decodeBase64(toAscii(text), isStrict)),
    )
    .function(
      'b2a_uu(data: buffer, /, *, backtick: truth = False)',
      'Write bytes as a uuencoded line.',
      (bytes, usesBacktick) => new PyBytes(encodeUuLine(bytes, usesBacktick)),
    )
    .function(
      'a2b_uu(data, /)',
      'Read bytes from a uuencoded line.',
      (text) => new PyBytes(decodeUuLine(toAscii(text))),
    )
    .function(
      'b2a_qp(data: buffer, quotetabs: truth = False, istext: truth = True, header: truth = False)',
      'Write bytes as quoted-printable text.',
      (bytes, quotesBlanks, isText, isHeader) =>
        new PyBytes(encodeQuotedPrintable(bytes, quotesBlanks, isText, isHeader)),
    )
    .function(
      'a2b_qp(data, header: truth = False)',
      'Read bytes from quoted-printable text.',
      (text, isHeader) => new PyBytes(decodeQuotedPrintable(toAscii(text), isHeader)),
    )
    .function('crc32(data: buffer, crc: index = 0, /)', 'Continue a CRC-32.', crc32)
    .function('crc_hqx(data: buffer, crc: index, /)', 'Continue a CRC-CCITT.', crc16);
});
