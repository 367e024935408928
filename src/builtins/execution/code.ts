// What Python sees of code objects. There is no bytecode: the "offset" of an instruction is twice
// the number of a site, which keeps `co_positions()[tb_lasti // 2]` true.
import {
  asText,
  codeType,
  converters,
  equals,
  extendType,
  getIterator,
  hashLowOfItems,
  indexError,
  makeStr,
  makeTuple,
  NotImplemented,
  notImplementedError,
  PyCode,
  PyList,
  PyTuple,
  repr,
  toCInt,
  typeError,
  valueError,
  type CodeDescription,
  type Position,
  type PyBaseException,
  type PyDict,
  type PyValue,
} from '../../objects/index.ts';
import { addressOf } from '../classes/identity.ts';

export const BYTES_PER_SITE = 2;

const BYTECODE_MEMBERS = [
  'co_code',
  '_co_code_adaptive',
  'co_linetable',
  'co_lnotab',
  'co_exceptiontable',
  'co_stacksize',
];

function needsBytecode(what: string): PyBaseException {
  return notImplementedError(`${what} is not available: glasspy compiles to JavaScript and has no CPython bytecode`);
}

const tupleOfNames = (names: readonly string[]): PyTuple => makeTuple(names.map((name) => makeStr(name)));
const positionsOf = (code: PyCode): Position[] => code.program.positions().map((_, site) => code.positionAt(site)!);
const iteratorOver = (rows: readonly (readonly number[])[]): PyValue =>
  getIterator(new PyList(rows.map((row) => new PyTuple(row))));

const members: Record<string, (code: PyCode) => PyValue> = {
  co_name: ({ description }) => makeStr(description.name),
  co_qualname: ({ description }) => makeStr(description.qualifiedName),
  co_filename: ({ filename }) => makeStr(filename),
  co_firstlineno: ({ description }) => description.firstLine,
  co_flags: ({ description }) => description.flags,
  co_argcount: ({ description }) => description.argumentCount,
  co_posonlyargcount: ({ description }) => description.positionalOnlyCount,
  co_kwonlyargcount: ({ description }) => description.keywordOnlyCount,
  co_nlocals: ({ description }) => description.varnames.length,
  co_varnames: ({ description }) => tupleOfNames(description.varnames),
  co_cellvars: ({ description }) => tupleOfNames(description.cellvars),
  co_freevars: ({ description }) => tupleOfNames(description.freevars),
  co_names: ({ program }) => tupleOfNames(program.names()),
  co_consts: (code) => makeTuple(code.program.constants(code)),
};

const TEXT_FIELDS = new Map<string, keyof CodeDescription | 'filename'>([
  ['co_name', 'name'],
  ['co_qualname', 'qualifiedName'],
  ['co_filename', 'filename'],
]);
const NUMBER_FIELDS = new Map<string, keyof CodeDescription>([
  ['co_firstlineno', 'firstLine'],
  ['co_flags', 'flags'],
  ['co_posonlyargcount', 'positionalOnlyCount'],
]);
const NAME_LIST_FIELDS = new Map<string, 'varnames' | 'cellvars' | 'freevars'>([
  ['co_varnames', 'varnames'],
  ['co_cellvars', 'cellvars'],
  ['co_freevars', 'freevars'],
]);

/** The fields that one keyword of `replace` changes. Only what the compiled code does not depend on can change. */
function replacement(code: PyCode, keyword: string, value: PyValue): object {
  const subject = { label: `replace() argument '${keyword}'`, allowsNone: false };
  if (TEXT_FIELDS.has(keyword)) return { [TEXT_FIELDS.get(keyword)!]: converters.text(value, subject) };
  if (NUMBER_FIELDS.has(keyword)) {
    if (toCInt(value) < 0) throw valueError(`${keyword} must be a positive integer`);
    return { [NUMBER_FIELDS.get(keyword)!]: toCInt(value) };
  }
  const list = NAME_LIST_FIELDS.get(keyword);
  if (list !== undefined) {
    const names = converters.tuple(value, subject).items.map((name) => converters.text(name, subject));
    if (names.length === code.description[list].length) return { [list]: names };
  } else if (Object.hasOwn(members, keyword)) {
    if (equals(members[keyword]!(code), value)) return {};
  } else if (!BYTECODE_MEMBERS.includes(keyword))
    throw typeError(`replace() got an unexpected keyword argument '${keyword}'`);
  throw needsBytecode(`replacing ${keyword}`);
}

/** A stored description works some of its fields out on demand, so it cannot be spread. */
function copyOfDescription(description: CodeDescription): CodeDescription {
  const { name, qualifiedName, firstLine, flags, varnames, cellvars, freevars, docstring } = description;
  const { argumentCount, positionalOnlyCount, keywordOnlyCount, defaultCount } = description;
  const counts = { argumentCount, positionalOnlyCount, keywordOnlyCount, defaultCount };
  return { name, qualifiedName, firstLine, flags, ...counts, varnames, cellvars, freevars, docstring };
}

function replace(code: PyCode, changes: PyDict | undefined): PyCode {
  const fields = { ...copyOfDescription(code.description), filename: code.filename };
  changes?.forEach((keyword, value) => Object.assign(fields, replacement(code, asText(keyword)!, value)));
  const { filename, ...description } = fields;
  return new PyCode(description, filename, code.program);
}

function isSameCode(a: PyCode, b: PyCode): boolean {
  if (a === b) return true;
  if (a.program !== b.program && a.program.fingerprint() !== b.program.fingerprint()) return false;
  const compared = Object.keys(members).filter((name) => name !== 'co_filename' && name !== 'co_qualname');
  if (!compared.every((name) => equals(members[name]!(a), members[name]!(b)))) return false;
  const constants = b.program.constants(b);
  // 1, 1.0 and True are equal, but code that holds one is not code that holds another.
  const hasSameKinds = a.program
    .constants(a)
    .every((value, i) => value instanceof PyCode || repr(value) === repr(constants[i]!));
  return hasSameKinds && positionsOf(a).join() === positionsOf(b).join();
}

/** Runs of sites on one line, as start offset, end offset and line. */
function lineRanges(code: PyCode): number[][] {
  const ranges: number[][] = [];
  positionsOf(code).forEach(([line], site) => {
    const last = ranges.at(-1);
    if (last?.[2] === line) last[1] = (site + 1) * BYTES_PER_SITE;
    else ranges.push([site * BYTES_PER_SITE, (site + 1) * BYTES_PER_SITE, line]);
  });
  return ranges;
}

const builder = extendType<PyCode>(codeType)
  .doc('Compiled Python code.')
  .weaklyReferenceable()
  .allocate(() => {
    throw needsBytecode('making a code object from its parts');
  })
  .slot('__repr__', (code) => {
    const { name, firstLine } = code.description;
    return makeStr(`<code object ${name} at ${addressOf(code)}, file "${code.filename}", line ${firstLine}>`);
  })
  .compare((code, other, operator) =>
    other instanceof PyCode && (operator === 'eq' || operator === 'ne')
      ? isSameCode(code, other) === (operator === 'eq')
      : NotImplemented,
  )
  .slot(
    '__hash__',
    ({ description: { name, firstLine, argumentCount, flags } }) =>
      hashLowOfItems([name, firstLine, argumentCount, flags]) >>> 0,
  )
  .method('replace(**changes)', 'Make a copy with some attributes changed.', replace)
  .method('__replace__(**changes)', 'Make a copy with some attributes changed.', replace)
  .method('co_positions()', 'Iterate over the source span of each instruction.', (code) =>
    iteratorOver(positionsOf(code)),
  )
  .method('co_lines()', 'Iterate over ranges of instructions and their lines.', (code) =>
    iteratorOver(lineRanges(code)),
  )
  .method('co_branches()', 'Not available without bytecode.', () => {
    throw needsBytecode('co_branches');
  })
  .method('_varname_from_oparg(oparg: int)', 'Give the name of a variable by its number.', ({ description }, index) => {
    const name = [...new Set([...description.varnames, ...description.cellvars]), ...description.freevars][index];
    if (name === undefined) throw indexError('tuple index out of range');
    return makeStr(name);
  });

for (const [name, get] of Object.entries(members)) builder.member(name, get);
for (const name of BYTECODE_MEMBERS) {
  builder.getter(name, () => {
    throw needsBytecode(name);
  });
}
