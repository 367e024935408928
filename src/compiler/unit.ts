// What lowering produces. A Unit stands for one code object; its intermediate form is made on demand.
import { type CodeDescription, type Landing } from '../objects/index.ts';
import type { Scope, ScopeTable } from '../scope/scope.ts';
import type { AnyNode, Root, Span } from '../syntax/ast.ts';
import type { Routine } from './ir/routine.ts';
import type { Builder } from './lowering/builder.ts';

export interface CompileOptions {
  filename: string;
  mode: 'exec' | 'eval' | 'single';
  optimize: number;
  flags: number;
}

export interface Lowered {
  routine: Routine;
  children: Unit[];
}

export interface Unit {
  readonly description: CodeDescription;
  lower(): Lowered;
  /** Where a debugger may jump to, by line. Few need this, so no cache keeps it. */
  landings(): Landing[];
}

/** What all the units of one source share. */
export interface Compilation {
  readonly root: Root;
  readonly scopes: ScopeTable;
  readonly options: CompileOptions;
  /** See lowering/debugging.ts. */
  readonly watched: ReadonlySet<Scope>;
}

/** A piece of source that runs in a frame of its own. */
export interface Definition {
  readonly scope: Scope;
  readonly description: CodeDescription;
  readonly span: Span;
  /** The code that runs in the frame, for the analyses that come before lowering. */
  readonly nodes: readonly AnyNode[];
  lower(builder: Builder): void;
}
