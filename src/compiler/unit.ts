// What the compiler produces. A Unit stands for one code object; its JavaScript is generated on demand.
import type { CodeDescription, Variable } from '../objects/index.ts';
import type { Scope, ScopeTable } from '../scope/scope.ts';
import type { AnyNode, Literal, Root, Span } from '../syntax/ast.ts';
import { type Preparations } from './debugging.ts';
import type { Writer } from './writer.ts';

export interface CompileOptions {
  filename: string;
  mode: 'exec' | 'eval' | 'single';
  optimize: number;
  flags: number;
}

/** Plain data, so that it can be cached. */
export interface Generated {
  /** The body of a function of the runtime `R` and a linker `L`, which returns the code's entry. */
  source: string;
  constants: Literal[];
  names: string[];
  variables: Variable[];
  /** Four numbers for each site. */
  positions: number[];
  readsFrame: boolean;
}

export interface Unit {
  readonly description: CodeDescription;
  /**
   * With `firstSite`, generates the flavour that reports events to a debugger. It has the same frame
   * slots and children as the usual one, and numbers its sites from there.
   */
  generate(firstSite?: number): { generated: Generated; children: Unit[] };
}

/** What all the units of one source share. */
export interface Compilation {
  readonly root: Root;
  readonly scopes: ScopeTable;
  readonly options: CompileOptions;
  /** The special methods that the source defines. A guess that only decides where a fast path goes. */
  readonly specialMethods: ReadonlySet<string>;
  readonly preparations: Preparations;
}

/** A piece of source that runs in a frame of its own. */
export interface Definition {
  readonly scope: Scope;
  readonly description: CodeDescription;
  readonly span: Span;
  /** The code that runs in the frame, for the analyses that come before writing. */
  readonly nodes: readonly AnyNode[];
  write(writer: Writer): void;
}
