/** The module `_symtable`: the blocks of scope analysis, in the shape that Python's `symtable` reads. */

import {
  builtinType,
  call,
  getAttribute,
  importModule,
  makeStr,
  makeTuple,
  nativeModule,
  None,
  PyDict,
  PyList,
  PyObject,
  raised,
  recursionError,
  SyntaxErrorType,
  valueError,
} from '../objects/index.ts';
import { buildSymbolTable } from '../scope/analyse.ts';
import { type Block, Use } from '../scope/block.ts';
import { CompileFlag } from '../syntax/flags.ts';
import { SourceError } from '../syntax/source-error.ts';
import { objectToAst } from './_ast/index.ts';

const SCOPE_OFFSET = 12;
const CELL_OF_COMPREHENSION = 2048;
const RESOLUTIONS = { local: 1, globalExplicit: 2, globalImplicit: 3, free: 4, cell: 5 };
const KINDS = {
  function: 0,
  inlined: 0,
  class: 1,
  module: 2,
  annotation: 3,
  typeAlias: 4,
  typeParameters: 5,
  typeVariable: 6,
};

/** A block and the comprehensions inlined into it, which Python shows as one table. */
function withInlined(block: Block): Block[] {
  return [block, ...block.children.filter(({ kind }) => kind === 'inlined').flatMap(withInlined)];
}

function tableName({ kind, name }: Block): string {
  return kind === 'module' ? 'top' : name.replace(/^<(?:generic parameters of )?(.*)>$/, '$1');
}

class SymbolTableEntry extends PyObject {
  readonly id: number;
  readonly symbols = new PyDict();
  readonly children: PyList;

  constructor(
    readonly block: Block,
    nextId: () => number,
  ) {
    super();
    this.id = nextId();
    const parts = withInlined(block);
    for (const part of parts) {
      for (const [name, resolution] of part.resolutions) {
        const isInlinedCell = part !== block && resolution === 'cell';
        const flags =
          part.usesOf(name) | (isInlinedCell ? CELL_OF_COMPREHENSION : 0) | (RESOLUTIONS[resolution] << SCOPE_OFFSET);
        if (!this.symbols.has(makeStr(name))) this.symbols.set(makeStr(name), flags);
      }
    }
    const children = parts.flatMap((part) => part.children).filter(({ kind }) => kind !== 'inlined');
    this.children = new PyList(children.map((child) => new SymbolTableEntry(child, nextId)));
  }
}

function isNested({ parent }: Block): boolean {
  return parent !== null && (parent.isFunctionLike || isNested(parent));
}

builtinType('symtable entry', SymbolTableEntry)
  .weaklyReferenceable()
  .member('id', ({ id }) => id)
  .member('name', ({ block }) => makeStr(tableName(block)))
  .member('type', ({ block }) => KINDS[block.kind])
  .member('lineno', ({ block }) => block.lineno)
  .member('nested', ({ block }) => Number(isNested(block)))
  .member('symbols', ({ symbols }) => symbols)
  .member('children', ({ children }) => children)
  .member(
    'varnames',
    ({ block }) => new PyList(block.varnames.filter((name) => block.usesOf(name) & Use.parameter).map(makeStr)),
  )
  .slot('__repr__', ({ block, id }) => makeStr(`<symtable entry ${tableName(block)}(${id}), line ${block.lineno}>`));

export default nativeModule('_symtable', "The compiler's symbol tables.", (module) => {
  let lastId = 0;
  module.function(
    'symtable(source, filename, startstr: text, /)',
    'The symbol table of some source code.',
    (source, filename, mode) => {
      if (mode !== 'exec' && mode !== 'eval' && mode !== 'single')
        throw valueError("symtable() arg 3 must be 'exec' or 'eval' or 'single'");
      const tree = call(
        getAttribute(importModule('builtins'), 'compile'),
        source,
        filename,
        mode,
        CompileFlag.onlyAst,
        true,
      );
      try {
        return new SymbolTableEntry(buildSymbolTable(objectToAst(tree, mode)), () => ++lastId);
      } catch (thrown) {
        if (!(thrown instanceof SourceError)) throw thrown;
        if (thrown.kind === 'RecursionError') throw recursionError(thrown.message);
        const place = [filename, thrown.lineno, thrown.offset, None, thrown.endLineno, thrown.endOffset];
        throw raised(SyntaxErrorType, makeStr(thrown.message), makeTuple(place.map((part) => part ?? None)));
      }
    },
  );
  module.values({
    USE: Use.read,
    DEF_GLOBAL: Use.global,
    DEF_NONLOCAL: Use.nonlocal,
    DEF_LOCAL: Use.assigned,
    DEF_PARAM: Use.parameter,
    DEF_TYPE_PARAM: Use.typeParameter,
    DEF_FREE_CLASS: Use.freeInClass,
    DEF_IMPORT: Use.imported,
    DEF_BOUND: Use.assigned | Use.parameter | Use.imported,
    DEF_ANNOT: Use.annotated,
    DEF_COMP_ITER: Use.iterationVariable,
    DEF_COMP_CELL: CELL_OF_COMPREHENSION,
    TYPE_FUNCTION: KINDS.function,
    TYPE_CLASS: KINDS.class,
    TYPE_MODULE: KINDS.module,
    TYPE_ANNOTATION: KINDS.annotation,
    TYPE_TYPE_ALIAS: KINDS.typeAlias,
    TYPE_TYPE_PARAMETERS: KINDS.typeParameters,
    TYPE_TYPE_VARIABLE: KINDS.typeVariable,
    LOCAL: RESOLUTIONS.local,
    GLOBAL_EXPLICIT: RESOLUTIONS.globalExplicit,
    GLOBAL_IMPLICIT: RESOLUTIONS.globalImplicit,
    FREE: RESOLUTIONS.free,
    CELL: RESOLUTIONS.cell,
    SCOPE_OFF: SCOPE_OFFSET,
    SCOPE_MASK: 15,
  });
});
