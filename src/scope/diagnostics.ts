/**
 * Errors and warnings about a tree that has parsed.
 *
 * CPython finds some while building the symbol table and the rest while generating code. One walk finds
 * both kinds here, so the second kind is held back until the first has had its turn.
 */

import type { Span } from '../syntax/ast.ts';
import { SourceError, type WarningHandler } from '../syntax/source-error.ts';

export function errorAt(message: string, span: Span): SourceError {
  return new SourceError(
    'SyntaxError',
    message,
    span.lineno,
    span.col_offset + 1,
    span.end_lineno,
    span.end_col_offset + 1,
  );
}

export class Diagnostics {
  private readonly pending: { error: SourceError; isWarning: boolean; applies?: () => boolean }[] = [];
  /** Set within code that is never generated, such as the annotation of a local variable. */
  muted = false;

  /** `applies` is asked once the whole tree has been seen. */
  error(message: string, span: Span, applies?: () => boolean): void {
    if (!this.muted) this.pending.push({ error: errorAt(message, span), isWarning: false, applies });
  }

  warning(message: string, span: Span): void {
    if (!this.muted) this.pending.push({ error: errorAt(message, span), isWarning: true });
  }

  report(warn: WarningHandler | undefined): void {
    for (const { error, isWarning, applies } of this.pending) {
      if (isWarning) warn?.(error.message, error.lineno, error);
      else if (applies?.() ?? true) throw error;
    }
  }
}
