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

const BIG5_READINGS = {
  '‧': '•',
  '﹑': '､',
  '¯': '‾',
  '～': '∼',
  '⊕': '♁',
  '⊙': '☉',
  '∕': '／',
  '﹨': '＼',
  '￥': '¥',
  '￠': '¢',
  '￡': '£',
};

const BIG5_NUMERALS = { 十: 0xa451, 卅: 0xa4ca };

const assign = (codes, points) => new Map(points.map((point, i) => [codes[i], String.fromCodePoint(point)]));

/** Kana, Cyrillic letters and numbered circles, which Big5 gained from the ETEN system. */
const BIG5_ADDITIONS = assign(
  extend([0xc6, 0xc7], [...span(0x40, 0x7e), ...span(0xa1, 0xfe)]).slice(63),
  [
    [0x30fe, 0x309d, 0x309e, 0x3005],
    span(0x3041, 0x3093),
    span(0x30a1, 0x30f6),
    [0x414, 0x415, 0x401],
    span(0x416, 0x41c),
    span(0x423, 0x435),
    [0x451],
    span(0x436, 0x44f),
    span(0x2460, 0x2469),
    span(0x2474, 0x247d),
  ].flat(),
);

/** Windows reads its spare codes as private characters. */
const CP932_ADDITIONS = new Map([
  ...assign([0xa0, 0xfd, 0xfe, 0xff], span(0xf8f0, 0xf8f3)),
  ...assign(extend([0xf9], [...span(0x40, 0x7e), ...span(0x80, 0xfc)]), span(0xe69c, 0xe757)),
]);

const GBK_ONLY = [
  [0xa2a1, 0xa2aa],
  [0xa6e0, 0xa6f5],
  [0xa8bb, 0xa8c0],
];

/**
 * `keeps` picks among the codes of `source`, `readings` changes its characters, and `additions` sets those of
 * given codes. `oneWay` is only for writing. Of several codes for a character, the first is written
 * unless `oneWay` names another.
 */
const CODECS = {
  shift_jis: {
    source: 'shiftjis',
    keeps: (code) => code !== 0x80 && code >> 8 !== 0x87 && code < 0xed00,
    readings: JIS_READINGS,
    oneWay: JIS_ROMAN,
  },
  cp932: {
    source: 'shiftjis',
    additions: CP932_ADDITIONS,
    oneWay: { '〜': 0x8160, '‖': 0x8161, '−': 0x817c, '¢': 0x8191, '£': 0x8192, '¬': 0x81ca },
  },
  euc_jp: {
    source: 'eucjp',
    longCodes: JIS_X_0212,
    additions: assign([0x8fa2b7], [0x7e]),
    keeps: (code) => code >> 8 !== 0xad && !between(code, 0xf500, 0xffff),
    readings: JIS_READINGS,
    oneWay: JIS_ROMAN,
  },
  gb2312: {
    source: 'cp936',
    keeps: (code) => isEuc(code) && !GBK_ONLY.some(([low, high]) => between(code, low, high)),
    readings: { '·': '・', '—': '―' },
  },
  gbk: { source: 'cp936', keeps: (code, character) => code !== 0x80 && !isPrivate(character) },
  gb18030: {
    source: 'gb18030',
    longCodes: GB_FOUR_BYTES,
    keeps: (code) => code !== 0x80,
    additions: assign([0xa3a0, 0xa8bc, 0x8135f437, 0x8431a437], [0xe5e5, 0xe7c7, 0x1e3f, 0xfffd]),
  },
  euc_kr: { source: 'cp949', keeps: isEuc },
  cp949: { source: 'cp949' },
  big5: {
    source: 'cp950',
    keeps: (code) => code < 0xf9d6 && code !== 0xa3e1,
    readings: BIG5_READINGS,
    additions: BIG5_ADDITIONS,
    oneWay: { '／': 0xa241, '＼': 0xa242, ...BIG5_NUMERALS },
  },
  cp950: {
    source: 'cp950',
    additions: BIG5_ADDITIONS,
    oneWay: {
      '•': 0xa145,
      '､': 0xa14e,
      '‾': 0xa1c2,
      '∼': 0xa1e3,
      '♁': 0xa1f2,
      '☉': 0xa1f3,
      '¥': 0xa244,
      '¢': 0xa246,
      '£': 0xa247,
      ...BIG5_NUMERALS,
    },
  },
};

function tableOf({ source, longCodes = [], keeps = () => true, readings = {}, oneWay = {}, additions }) {
  const codes = [...SHORT_CODES, ...longCodes];
  // No code contains a line feed, so all can be decoded at once, a line each.
  const lines = iconv.decode(bytesOf(codes), source).split('\n');
  if (lines.length !== codes.length) throw new Error(`iconv-lite lost a line feed in ${source}`);
  const runs = [[0, String.fromCharCode(...span(0, 0x7f))]];
  let previous = -2;
  for (const [index, code] of codes.entries()) {
    const read = lines[index];
    const isKept = [...read].length === 1 && read !== '\ufffd' && keeps(code, read);
    const character = additions?.get(code) ?? (isKept ? (readings[read] ?? read) : undefined);
    if (character === undefined) continue;
    if (code !== previous + 1) runs.push([code, '']);
    runs.at(-1)[1] += character;
    previous = code;
  }
  return JSON.stringify({ runs, preferred: oneWay });
}

export default function () {
  return Object.fromEntries(Object.entries(CODECS).map(([name, codec]) => [`resources/cjk/${name}`, tableOf(codec)]));
}
