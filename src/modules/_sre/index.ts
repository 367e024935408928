// The module `_sre`: what Python sees of patterns and matches.
import { viewOf } from '../../builtins/text/memory/protocol.ts';
import type { PyMemoryView } from '../../builtins/text/memory/view.ts';
import { join as joinStrs } from '../../builtins/text/str/split.ts';
import {
  asBuffer,
  asCallable,
  asInt,
  asText,
  builtinType,
  callMethod,
  dialect,
  equals,
  hash,
  importModule,
  indexError,
  isCallable,
  isIndex,
  makeStr,
  makeTuple,
  nativeModule,
  None,
  NotImplemented,
  overflowError,
  PyBytes,
  PyDict,
  PyIterator,
  PyList,
  PyMappingProxy,
  PyObject,
  repr,
  toIndex,
  typeError,
  typeName,
  type PyTuple,
  type PyValue,
} from '../../objects/index.ts';
import { asciiLower, unicodeLower, unicodeUpper } from './characters.ts';
import type { Mode } from './expressions.ts';
import { PyMatch, PyPattern, Search } from './search.ts';
import { MAX_REPEAT, readPattern } from './tree.ts';

const FLAG_NAMES = {
  IGNORECASE: 2,
  LOCALE: 4,
  MULTILINE: 8,
  DOTALL: 16,
  UNICODE: 32,
  VERBOSE: 64,
  DEBUG: 128,
  ASCII: 256,
};

/** A replacement: texts, with the number of a group between each two. */
class Template extends PyObject {
  constructor(readonly parts: readonly PyValue[]) {
    super();
  }

  expandInto(pieces: PyValue[], match: PyMatch): void {
    const { parts } = this;
    for (let i = 0; i < parts.length; i++) {
      const piece = i % 2 === 0 ? parts[i] : match.group(groupNumber(match, parts[i]!));
      if (piece !== undefined) pieces.push(piece);
    }
  }
}
builtinType('_sre.SRE_Template', Template);

function templateFor(pattern: PyPattern, replacement: PyValue): Template {
  if (typeof replacement === 'string' && !replacement.includes('\\')) return new Template([replacement]);
  const bytes = asBuffer(replacement);
  const text = asText(replacement);
  if ((text !== undefined && !text.includes('\\')) || (bytes !== undefined && !bytes.includes(92)))
    return new Template([replacement]);
  const exact = text !== undefined ? makeStr(text) : bytes !== undefined ? new PyBytes(bytes.slice()) : replacement;
  return callMethod(importModule('re'), '_compile_template', pattern, exact) as Template;
}

function join(search: Search, pieces: PyValue[]): PyValue {
  return typeof search.units === 'string'
    ? joinStrs('', new PyList(pieces))
    : callMethod(search.slice(0, 0), 'join', new PyList(pieces));
}

/** Visits up to `limit` matches, or all if that is 0, each with the text before it. Gives the text after the last. */
function eachMatch(
  search: Search,
  limit: number,
  isSplit: boolean,
  visit: (before: PyValue, match: PyMatch) => void,
): PyValue {
  let done = 0;
  for (let count = 0, match; (limit === 0 || count < limit) && (match = search.next('search')) !== undefined;) {
    if (dialect.skipsEmptyMatches && match.start === match.end && (isSplit || (count > 0 && match.start === done)))
      continue;
    count++;
    visit(search.slice(done, match.start), match);
    done = match.end;
  }
  return search.slice(done, search.end);
}

function substitute(pattern: PyPattern, replacement: PyValue, subject: PyValue, limit: number): [PyValue, number] {
  const template = isCallable(replacement) ? undefined : templateFor(pattern, replacement);
  const search = new Search(pattern, subject, 0, Infinity);
  const pieces: PyValue[] = [];
  let count = 0;
  const rest = eachMatch(search, limit, false, (before, match) => {
    count++;
    pieces.push(before);
    if (template !== undefined) return template.expandInto(pieces, match);
    const piece = asCallable(replacement).call1(match);
    if (piece !== None) pieces.push(piece);
  });
  pieces.push(rest);
  return [count === 0 ? rest : join(search, pieces), count];
}

function split(pattern: PyPattern, subject: PyValue, limit: number): PyValue {
  const pieces: PyValue[] = [];
  const rest = eachMatch(new Search(pattern, subject, 0, Infinity), limit, true, (before, match) =>
    pieces.push(before, ...match.groups(None)),
  );
  pieces.push(rest);
  return new PyList(pieces);
}

function findAll(pattern: PyPattern, subject: PyValue, start: number, end: number): PyValue {
  const search = new Search(pattern, subject, start, end);
  const empty = search.slice(0, 0);
  const found: PyValue[] = [];
  for (let match; (match = search.next('search')) !== undefined;) {
    found.push(pattern.groupCount > 1 ? makeTuple(match.groups(empty)) : (match.group(pattern.groupCount) ?? empty));
  }
  return new PyList(found);
}

class Scanner extends PyIterator {
  /** Keeps a mutable subject at its size until the scan ends. */
  private readonly view: PyMemoryView | undefined;

  constructor(readonly search: Search) {
    super();
    this.view = search.units instanceof Uint8Array ? viewOf(search.subject) : undefined;
  }

  next(mode: Mode = 'search'): PyValue | undefined {
    const match = this.search.next(mode);
    if (match === undefined) this.view?.release();
    return match;
  }
}

builtinType('_sre.SRE_Scanner', Scanner)
  .iterator()
  .member('pattern', ({ search }) => search.pattern)
  .method('match()', 'Match where the last match ended.', (self) => self.next('match') ?? None)
  .method('search()', 'Find the next match.', (self) => self.next() ?? None);

function describePattern({ source, flags }: PyPattern): PyValue {
  const isImplied = asText(source) !== undefined && (flags & (FLAG_NAMES.LOCALE | FLAG_NAMES.ASCII)) === 0;
  const shown = isImplied ? flags & ~FLAG_NAMES.UNICODE : flags;
  const names = Object.entries(FLAG_NAMES).flatMap(([name, bit]) => (shown & bit ? [`re.${name}`] : []));
  if (shown & ~510) names.push(`0x${(shown & ~510).toString(16)}`);
  return makeStr(`re.compile(${repr(source).slice(0, 200)}${names.length > 0 ? ', ' : ''}${names.join('|')})`);
}

const codes = new WeakMap<PyPattern, string>();

function compileCode(
  source: PyValue,
  flags: number,
  { items }: PyList,
  count: number,
  numbers: PyDict,
  names: PyTuple,
): PyPattern {
  const code = items.map(codeWord);
  const pattern = new PyPattern(source, flags, readPattern(code), code.length, count, numbers, names);
  if (source === None) codes.set(pattern, code.join());
  return pattern;
}

function matchAt(self: PyPattern, subject: PyValue, start: number, end: number): PyValue {
  const isHopeless =
    typeof subject === 'string' &&
    self.isText &&
    start >= 0 &&
    start < subject.length &&
    !self.mayStartWith(subject.charCodeAt(start));
  return isHopeless ? None : (new Search(self, subject, start, end).next('match') ?? None);
}

const RANGE = '(string, pos: ssize = 0, endpos: ssize = sys.maxsize)';
const scan = (self: PyPattern, subject: PyValue, start: number, end: number): PyValue =>
  new Scanner(new Search(self, subject, start, end));

builtinType('re.Pattern', PyPattern, 'A compiled regular expression.')
  .weaklyReferenceable()
  .generic()
  .slot('__repr__', describePattern)
  .compare((self, other, operator) => {
    if (!(other instanceof PyPattern) || (operator !== 'eq' && operator !== 'ne')) return NotImplemented;
    const isAlike =
      self.flags === other.flags &&
      typeName(self.source) === typeName(other.source) &&
      // Only a pattern that was made from a tree has no source to tell it by.
      (self.source !== None || codes.get(self) === codes.get(other));
    return (isAlike && equals(self.source, other.source)) === (operator === 'eq');
  })
  .slot('__hash__', ({ source }) => hash(source))
  .member('pattern', ({ source }) => source)
  .member('flags', ({ flags }) => flags)
  .member('groups', ({ groupCount }) => groupCount)
  .getter('groupindex', ({ groupNumbers }) =>
    groupNumbers.size === 0 ? new PyDict() : new PyMappingProxy(groupNumbers),
  )
  .method(`match${RANGE}`, 'Match at the start of a string.', matchAt)
  .method(
    `fullmatch${RANGE}`,
    'Match the whole of a string.',
    (self, subject, start, end) => new Search(self, subject, start, end).next('fullmatch') ?? None,
  )
  .method(
    `search${RANGE}`,
    'Find the first match in a string.',
    (self, subject, start, end) => new Search(self, subject, start, end).next('search') ?? None,
  )
  .method(`findall${RANGE}`, 'Return the text or the groups of every match.', findAll)
  .method(`finditer${RANGE}`, 'Return an iterator over the matches.', scan)
  .method(`scanner${RANGE}`, 'Return an object that finds one match after another.', scan)
  .method('split(string, maxsplit: ssize = 0)', 'Split a string at the matches.', split)
  .method(
    'sub(repl, string, count: ssize = 0)',
    'Replace the matches in a string.',
    (self, replacement, subject, limit) => substitute(self, replacement, subject, limit)[0],
  )
  .method(
    'subn(repl, string, count: ssize = 0)',
    'Replace the matches, and count them.',
    (self, replacement, subject, limit) => makeTuple(substitute(self, replacement, subject, limit)),
  )
  .method('__copy__()', 'Return the pattern itself.', (self) => self)
  .method('__deepcopy__(memo, /)', 'Return the pattern itself.', (self) => self);

function groupNumber({ search: { pattern } }: PyMatch, group: PyValue): number {
  const number = Number.isInteger(group) ? group : isIndex(group) ? toIndex(group) : pattern.groupNumbers.get(group);
  if (typeof number !== 'number' || number < 0 || number > pattern.groupCount) throw indexError('no such group');
  return number;
}

const groupText = (self: PyMatch, group: PyValue): PyValue => self.group(groupNumber(self, group)) ?? None;

builtinType('re.Match', PyMatch, 'What a regular expression matched.')
  .generic()
  .slot('__repr__', (self) =>
    makeStr(`<re.Match object; span=(${self.start}, ${self.end}), match=${repr(self.group(0)!).slice(0, 50)}>`),
  )
  .slot('__getitem__', groupText)
  .member('string', ({ search }) => search.subject)
  .member('re', ({ search }) => search.pattern)
  .member('pos', ({ search }) => search.start)
  .member('endpos', ({ search }) => search.end)
  .getter('lastindex', (self) => self.lastGroup ?? None)
  .getter('lastgroup', (self) => self.search.pattern.groupNames.items[self.lastGroup ?? 0] ?? None)
  .getter('regs', (self) =>
    makeTuple(Array.from({ length: self.search.pattern.groupCount + 1 }, (_, group) => makeTuple(self.span(group)))),
  )
  .method('group(*groups)', 'Return the text of a group, or a tuple for several.', (self, groups) =>
    groups.length > 1 ? makeTuple(groups.map((group) => groupText(self, group))) : groupText(self, groups[0] ?? 0),
  )
  .method('groups(default=None)', 'Return the texts of all the groups.', (self, fallback) =>
    makeTuple(self.groups(fallback)),
  )
  .method('groupdict(default=None)', 'Return the texts of the named groups.', (self, fallback) => {
    const named = new PyDict();
    self.search.pattern.groupNumbers.forEach((name, number) =>
      named.set(name, self.group(number as number) ?? fallback),
    );
    return named;
  })
  .method('start(group=0, /)', 'Return where a group starts, or -1.', (self, group) =>
    group === 0 ? self.start : self.span(groupNumber(self, group))[0],
  )
  .method('end(group=0, /)', 'Return where a group ends, or -1.', (self, group) =>
    group === 0 ? self.end : self.span(groupNumber(self, group))[1],
  )
  .method('span(group=0, /)', 'Return where a group starts and ends.', (self, group) =>
    makeTuple(self.span(groupNumber(self, group))),
  )
  .method('expand(template)', 'Fill in a template, as sub does.', (self, template) => {
    const pieces: PyValue[] = [];
    templateFor(self.search.pattern, template).expandInto(pieces, self);
    return join(self.search, pieces);
  })
  .method('__copy__()', 'Return the match itself.', (self) => self)
  .method('__deepcopy__(memo, /)', 'Return the match itself.', (self) => self);

function codeWord(word: PyValue): number {
  const value = asInt(word);
  if (value === undefined) throw typeError('an integer is required');
  if (value < 0 || value > MAX_REPEAT) throw overflowError('regular expression code size limit exceeded');
  return Number(value);
}

export default nativeModule('_sre', 'The engine under the module re.', (module) => {
  module
    .values({ MAGIC: 20230612, CODESIZE: 4, MAXREPEAT: MAX_REPEAT, MAXGROUPS: 2 ** 30 - 1 })
    .function(
      'compile(pattern, flags: int, code: list, groups: ssize, groupindex: dict, indexgroup: tuple)',
      'Make a pattern from its code.',
      compileCode,
    )
    .function('template(pattern, items: list, /)', 'Make a replacement from its parts.', (_, { items }) => {
      if (items.length % 2 === 0 || items.some((item, i) => i % 2 === 1 && (asInt(item) ?? -1) < 0))
        throw typeError('invalid template');
      return new Template(items.slice());
    })
    .function('getcodesize()', 'Return the size of a word of code.', () => 4)
    .function(
      'ascii_iscased(character: int, /)',
      'Return whether a character is an ASCII letter.',
      (point) => asciiLower(point) >= 97 && asciiLower(point) <= 122,
    )
    .function(
      'unicode_iscased(character: int, /)',
      'Return whether a character has another case.',
      (point) => unicodeLower(point) !== point || unicodeUpper(point) !== point,
    )
    .function('ascii_tolower(character: int, /)', 'Return the lower case of an ASCII letter.', asciiLower)
    .function('unicode_tolower(character: int, /)', 'Return the lower case of a character.', unicodeLower);
});
