// The tree of a Python 2 program: Python 3's nodes, and those below for what only Python 2 can say.
// lower.ts turns it into a tree that the compiler knows.
import type { Argument, ExceptHandler, Expression, Literal, Span, Statement } from '../../syntax/ast.ts';

/** The `CO_FUTURE_*` bits of Python 2. */
export const Future = {
  nested_scopes: 0,
  generators: 0,
  division: 0x2000,
  absolute_import: 0x4000,
  with_statement: 0x8000,
  print_function: 0x10000,
  unicode_literals: 0x20000,
} as const;
export const FUTURE_FLAGS = 0x3e000;

export type LegacyFields =
  | { tag: 'Print'; dest: Expression | null; values: Expression[]; nl: boolean }
  | { tag: 'Exec'; code: Expression; globals: Expression | null; locals: Expression | null }
  | { tag: 'RaiseWith'; type: Expression; inst: Expression; tback: Expression | null }
  | { tag: 'Repr'; value: Expression };
export type LegacyNode = LegacyFields & Span;

/** A parameter, which may be a tuple that its argument is unpacked into. */
export type Parameter = Argument & { pattern?: Expression };
/** An `except` clause, which may store the exception in any target. */
export type Handler = ExceptHandler & { target?: Expression };

/** Lets a legacy node stand in a tree of the shared types until it is lowered. */
export const embed = <Kind extends Statement | Expression>(node: LegacyNode): Kind => node as unknown as Kind;

/** A `unicode` or `long` constant, or a function of runtime/intrinsics.ts. */
export const dialectLiteral = (kind: 'unicode' | 'long' | 'intrinsic', text: string): Literal => ({
  type: 'dialect',
  kind,
  text,
});

export const spanOf = ({ lineno, col_offset, end_lineno, end_col_offset }: Span): Span => ({
  lineno,
  col_offset,
  end_lineno,
  end_col_offset,
});
