/** One scope's entry in the symbol table. The collector fills in its symbols, and resolution the rest. */

import type { Span } from '../syntax/ast.ts';
import type { Resolution, Scope, ScopeKind } from './scope.ts';

/** How a block mentions a name. The values are those that the `symtable` module shows. */
export const Use = {
  global: 1,
  assigned: 2,
  parameter: 4,
  nonlocal: 8,
  read: 16,
  /** A class binds the name, and it also passes through to an inner function. */
  freeInClass: 64,
  imported: 128,
  annotated: 256,
  iterationVariable: 512,
  typeParameter: 1024,
} as const;

const BOUND = Use.assigned | Use.parameter | Use.imported;
export const DECLARED = Use.global | Use.nonlocal;

export class Block implements Scope {
  readonly kind: ScopeKind;
  readonly name: string;
  readonly parent: Block | null;
  readonly lineno: number;
  readonly children: Block[] = [];
  /** The nearest block, this one included, that runs in a frame of its own. */
  readonly frame: Block;
  /** The `Use` bits of each mangled name. */
  readonly symbols = new Map<string, number>();
  readonly resolutions = new Map<string, Resolution>();
  /** The names that this frame loads or stores, in the order of evaluation. */
  readonly accessed = new Set<string>();
  /** Where each name was first declared `global` or `nonlocal`. */
  declarations: Map<string, Span> | undefined;
  /** The class whose name mangles private names here. */
  className: string | undefined;
  /** Between a generic class's type parameters and its body, only these names are mangled. */
  mangledNames: Set<string> | undefined;
  /** What error messages call the block, if it is a comprehension. */
  comprehension: string | undefined;
  /** Where error messages say the block is, if it is a lazily evaluated part of a type. */
  lazyContext: string | undefined;
  /** The `__annotate__` block of the annotated assignments in this one. */
  annotations: Block | undefined;

  varnames: string[] = [];
  cellvars: string[] = [];
  freevars: string[] = [];
  staticAttributes: string[] = [];
  isGenerator = false;
  isCoroutine = false;
  needsClassCell = false;
  needsClassDict = false;
  canSeeClassScope = false;
  hasConditionalAnnotations = false;

  constructor(kind: ScopeKind, name: string, parent: Block | null, lineno: number) {
    this.kind = kind;
    this.name = name;
    this.parent = parent;
    this.lineno = lineno;
    this.frame = kind === 'inlined' ? parent!.frame : this;
    this.className = kind === 'class' ? name : parent?.className;
    this.mangledNames = kind === 'class' ? undefined : parent?.mangledNames;
  }

  get isFunctionLike(): boolean {
    return this.kind !== 'module' && this.kind !== 'class';
  }

  mangle(name: string): string {
    if (this.className === undefined || !name.startsWith('__') || name.endsWith('__') || name.includes('.'))
      return name;
    if (this.mangledNames && !this.mangledNames.has(name)) return name;
    const className = this.className.replace(/^_+/, '');
    return className === '' ? name : `_${className}${name}`;
  }

  usesOf(mangledName: string): number {
    return this.symbols.get(mangledName) ?? 0;
  }

  resolve(mangledName: string): Resolution {
    return this.resolutions.get(mangledName) ?? 'globalImplicit';
  }

  binds(mangledName: string): boolean {
    const uses = this.usesOf(mangledName);
    return (uses & BOUND) !== 0 && (uses & DECLARED) === 0;
  }
}
