// Codecs that map each character through a table.
import { Decoder, Encoder } from '../../builtins/text/encoding/coders.ts';
import { lengthOf, pointAt, pointsOf } from '../../builtins/text/str/characters.ts';
import { lookUpCharacter } from '../../builtins/text/str/translate.ts';
import {
  asInt,
  asStr,
  None,
  PyBytes,
  PyDict,
  typeError,
  typeName,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';

const UNDEFINED = 0xfffe;
const REASON = 'character maps to <undefined>';

/** The table for encoding that undoes a table for decoding. */
export function invertTable(characters: PyStr): PyDict {
  if (characters === '') throw typeError('bad argument type for built-in operation');
  const table = new PyDict();
  pointsOf(characters)
    .subarray(0, 256)
    .forEach((point, byte) => point === UNDEFINED || table.set(point, byte));
  return table;
}

export class CharmapEncoder extends Encoder {
  /** What `canEncode` last found. */
  private found: Uint8Array | number = 0;

  constructor(
    source: PyStr,
    errors: string,
    private readonly mapping: PyValue,
  ) {
    super('charmap', source, errors, REASON);
  }

  protected canEncode(point: number): boolean {
    const mapped = lookUpCharacter(this.mapping, point) ?? None;
    if (mapped === None) return false;
    const byte = asInt(mapped);
    if (byte === undefined && !(mapped instanceof PyBytes))
      throw typeError(`character mapping must return integer, bytes or None, not ${typeName(mapped)}`);
    if (byte !== undefined && (byte < 0 || byte > 255)) throw typeError('character mapping must be in range(256)');
    this.found = (byte as number | undefined) ?? (mapped as PyBytes).bytes;
    return true;
  }

  protected encodePoint(): void {
    if (typeof this.found === 'number') this.push(this.found);
    else this.write(this.found);
  }
}

function decodeByte(mapping: PyValue, byte: number): PyStr | number {
  const table = asStr(mapping);
  if (table !== undefined) return byte < lengthOf(table) ? pointAt(table, byte) : UNDEFINED;
  const mapped = lookUpCharacter(mapping, byte) ?? None;
  const text = asStr(mapped);
  if (mapped === None || text === '\ufffe') return UNDEFINED;
  if (text !== undefined) return text;
  const point = asInt(mapped);
  if (point === undefined) throw typeError('character mapping must return integer, None or str');
  if (point < 0 || point > 0x10ffff) throw typeError('character mapping must be in range(0x110000)');
  return point as number;
}

export function decodeCharmap(bytes: Uint8Array, errors: string, mapping: PyValue): PyStr {
  const decoder = new Decoder('charmap', bytes, errors);
  for (let at = 0; at < decoder.input.length;) {
    const mapped = decodeByte(mapping, decoder.input[at++]!);
    if (mapped === UNDEFINED) at = decoder.recover(at - 1, at, REASON);
    else if (typeof mapped === 'number') decoder.push(mapped);
    else decoder.write(mapped);
  }
  return decoder.finish();
}
