// The tables of the Chinese, Japanese and Korean codecs, worked out from the npm package `iconv-lite`.
// It follows the encodings of the web, which extend the national standards that Python's codecs keep to.
import iconv from 'iconv-lite';

const between = (value, low, high) => value >= low && value <= high;
const span = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
const extend = (codes, bytes) => codes.flatMap((code) => bytes.map((byte) => code * 256 + byte));
const bytesOf = (codes) => Buffer.from(codes.map((code) => code.toString(16)).join('0a'), 'hex');
const isPrivate = (character) => /\p{Co}/u.test(character);
const isEuc = (code) => code >= 0xa1a1 && (code & 255) >= 0xa1;

const SHORT_CODES = [...span(0x80, 0xff), ...extend(span(0x81, 0xfe), span(0x40, 0xfe))];
const JIS_X_0212 = extend(span(0x8fa1, 0x8ffe), span(0xa1, 0xfe));
const GB_FOUR_BYTES = extend(extend(extend(span(0x81, 0x84), span(0x30, 0x39)), span(0x81, 0xfe)), span(0x30, 0x39));

/** Where JIS X 0208 and Microsoft disagree about a character. */
const JIS_READINGS = { '～': '〜', '∥': '‖', '－': '−', '￠': '¢', '￡': '£', '￢': '¬' };
const JIS_ROMAN = { '¥': 0x5c, '‾': 0x7e };

const CODECS = {
  shift_jis: {
    source: 'shiftjis',
    keeps: (code) => code !== 0x80 && code >> 8 !== 0x87 && code < 0xed00,
    readings: JIS_READINGS,
    oneWay: JIS_ROMAN,
  },
  cp932: { source: 'shiftjis' },
  euc_jp: {
    source: 'eucjp',
    longCodes: JIS_X_0212,
    keeps: (code) => code >> 8 !== 0xad && !between(code, 0xf500, 0xffff),
    readings: JIS_READINGS,
    oneWay: JIS_ROMAN,
  },
  gb2312: { source: 'cp936', keeps: isEuc },
  gbk: { source: 'cp936', keeps: (code, character) => code !== 0x80 && !isPrivate(character) },
  gb18030: { source: 'gb18030', longCodes: GB_FOUR_BYTES, keeps: (code) => code !== 0x80 },
  euc_kr: { source: 'cp949', keeps: isEuc },
  cp949: { source: 'cp949' },
  big5: { source: 'cp950', keeps: (code) => code < 0xf9d6 },
  cp950: { source: 'cp950' },
};

function tableOf({ source, longCodes = [], keeps = () => true, readings = {}, oneWay = {} }) {
  const codes = [...SHORT_CODES, ...longCodes];
  // No code contains a line feed, so all can be decoded at once, a line each.
  const lines = iconv.decode(bytesOf(codes), source).split('\n');
  if (lines.length !== codes.length) throw new Error(`iconv-lite lost a line feed in ${source}`);
  const runs = [[0, String.fromCharCode(...span(0, 0x7f))]];
  const preferred = { ...oneWay };
  const seen = new Set();
  let previous = -2;
  for (const [index, code] of codes.entries()) {
    const read = lines[index];
    if ([...read].length !== 1 || read === '\ufffd' || !keeps(code, read)) continue;
    const character = readings[read] ?? read;
    if (code !== previous + 1) runs.push([code, '']);
    runs.at(-1)[1] += character;
    previous = code;
    if (seen.has(character) && iconv.encode(read, source).equals(bytesOf([code]))) preferred[character] = code;
    seen.add(character);
  }
  return JSON.stringify({ runs, preferred });
}

export default function () {
  return Object.fromEntries(Object.entries(CODECS).map(([name, codec]) => [`resources/cjk/${name}`, tableOf(codec)]));
}
