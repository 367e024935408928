/** What scope analysis tells the code generator: where each name lives, as in CPython's symbol table. */

import type { ComprehensionNode, FunctionNode, Node, Root, TypeParameter } from '../syntax/ast.ts';
import type { WarningHandler } from '../syntax/source-error.ts';

/**
 * `inlined` is a list, set or dict comprehension that runs in the frame around it.
 * Lambdas and generator expressions are `function`s; the latter take the parameter `.0`.
 * An `annotation`, `typeAlias` or `typeVariable` takes `.format`, which cannot hide a user's `format`.
 */
export type ScopeKind =
  'module' | 'class' | 'function' | 'inlined' | 'annotation' | 'typeParameters' | 'typeAlias' | 'typeVariable';

export type Resolution = 'local' | 'cell' | 'free' | 'globalExplicit' | 'globalImplicit';

export interface Scope {
  readonly kind: ScopeKind;
  /** The `co_name` of its code: `<module>`, `<lambda>`, `<genexpr>`, `__annotate__`, `<generic parameters of f>`... */
  readonly name: string;
  readonly parent: Scope | null;
  readonly children: readonly Scope[];
  /** In `co_varnames` order: parameters first, and the variables of inlined comprehensions included. */
  readonly varnames: readonly string[];
  /** In `co_cellvars` order. It includes the cells of inlined comprehensions and a class's implicit ones. */
  readonly cellvars: readonly string[];
  /** Sorted. Those of a class include the names that only pass through it. */
  readonly freevars: readonly string[];
  readonly isGenerator: boolean;
  readonly isCoroutine: boolean;
  /** A class whose methods use `super` or `__class__`. */
  readonly needsClassCell: boolean;
  /** A class whose namespace an annotation scope reads through the cell `__classdict__`. */
  readonly needsClassDict: boolean;
  /** An annotation scope directly in a class: it looks in `__classdict__` before cells and globals. */
  readonly canSeeClassScope: boolean;
  /** A module or class that records in `__conditional_annotations__` which annotated statements ran. */
  readonly hasConditionalAnnotations: boolean;
  /** A class's `__static_attributes__`, sorted. */
  readonly staticAttributes: readonly string[];
  /** Applies private name mangling. */
  mangle(name: string): string;
  /** A name that the scope never mentions is `globalImplicit`. */
  resolve(mangledName: string): Resolution;
  /** Whether this scope itself assigns the name. Ask the parent of an `inlined` scope about any other. */
  binds(mangledName: string): boolean;
}

export interface ScopeTable {
  readonly top: Scope;
  /** The `CO_FUTURE_*` bits in force, inherited ones included. */
  readonly futureFlags: number;
  /** For a `TypeAlias`, the scope of its value. */
  scopeOf(node: FunctionNode | ComprehensionNode | Node<'Lambda' | 'ClassDef' | 'TypeAlias'>): Scope;
  typeParametersOf(node: FunctionNode | Node<'ClassDef' | 'TypeAlias'>): Scope | undefined;
  /** The scope of `__annotate__`: for a function's signature, or for the body of a class or module. */
  annotationsOf(node: FunctionNode | Node<'ClassDef'> | Root): Scope | undefined;
  boundOf(parameter: TypeParameter): Scope | undefined;
  defaultOf(parameter: TypeParameter): Scope | undefined;
}

export interface AnalysisOptions {
  /** The `flags` of `compile()`: inherited future features and `PyCF_ALLOW_TOP_LEVEL_AWAIT` matter here. */
  flags?: number;
  warn?: WarningHandler;
}
