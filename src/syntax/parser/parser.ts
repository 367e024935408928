/**
 * The recursive-descent parser. Each file of this folder adds one topic of the grammar to the class of
 * the one before; this last one adds the start rules and chooses which error to report.
 */

import type { Expression, Root, Statement } from '../ast.ts';
import { CompileFlag } from '../flags.ts';
import { SourceError } from '../source-error.ts';
import { CompoundStatementParser } from './compound-statements.ts';
import { NO_MATCH, tooComplexError } from './cursor.ts';

export class Parser extends CompoundStatementParser {
  parse(): Root {
    try {
      return this.parseOrDiagnose();
    } catch (thrown) {
      // The nesting limit assumes a fresh stack, and `compile()` can be called from deep in a program.
      throw thrown instanceof RangeError ? tooComplexError() : thrown;
    }
  }

  private parseOrDiagnose(): Root {
    let root: Root;
    try {
      root = this.root();
    } catch (thrown) {
      if (thrown !== NO_MATCH && !isSyntaxError(thrown)) throw thrown;
      if (this.flags & CompileFlag.allowIncompleteInput && this.tokenizer.reachedEnd) {
        throw this.errorAtToken(
          'incomplete input',
          this.tokens.at(-1) ?? this.tokenizer.marker('ENDMARKER'),
          '_IncompleteInputError',
        );
      }
      const error = isSyntaxError(thrown) ? this.preferLaterTokenError(thrown) : this.diagnose();
      error.metadata = [this.lastCompound?.lineno ?? 0, this.lastCompound?.col_offset ?? 0, this.tokenizer.source];
      throw error;
    }
    if (
      root.tag === 'Interactive' &&
      /^[ \t\f]*[^ \t\f\n#]/m.test(this.tokenizer.source.slice(this.tokenizer.position))
    ) {
      throw this.errorAtToken('multiple statements found while compiling a single statement');
    }
    return root;
  }

  /** Parses again with hints, to say more than "invalid syntax". */
  private diagnose(): SourceError {
    const stuckAt = this.furthest();
    this.position = this.nesting = 0;
    this.flags = this.options.flags ?? 0;
    this.hinting = true;
    try {
      this.attempt(() => this.root());
    } catch (thrown) {
      if (!isSyntaxError(thrown)) throw thrown;
      return this.preferLaterTokenError(thrown);
    }
    if (stuckAt.type === 'INDENT' || stuckAt.type === 'DEDENT') {
      return this.errorAtToken(
        stuckAt.type === 'INDENT' ? 'unexpected indent' : 'unexpected unindent',
        this.furthest(),
        'IndentationError',
      );
    }
    return this.preferLaterTokenError(this.error('invalid syntax', stuckAt));
  }

  /** A malformed token further on, or a bracket left open on an earlier line, is the likelier cause. */
  private preferLaterTokenError(error: SourceError): SourceError {
    const { tokenizer } = this;
    if (this.tokenizerFailed) return error;
    const { lineno } = this.furthest();
    try {
      while (tokenizer.next().type !== 'ENDMARKER');
    } catch (thrown) {
      if (!isSyntaxError(thrown)) throw thrown;
      if (tokenizer.openStrings.length > 0) return error;
      if (!tokenizer.layoutFault) return thrown;
      if (lineno > (tokenizer.brackets.at(-1)?.lineno ?? lineno)) return tokenizer.unclosedBracketError();
    }
    return error;
  }

  protected root(): Root {
    switch (this.options.mode) {
      case 'exec': {
        const body: Statement[] = [];
        while (!this.at('ENDMARKER')) this.statement(body);
        return { tag: 'Module', body, type_ignores: this.typeIgnores };
      }
      case 'single':
        return { tag: 'Interactive', body: this.interactiveStatement() };
      case 'eval': {
        const start = this.peek();
        const first = this.expression();
        return this.atEnd({
          tag: 'Expression',
          body: this.at(',') ? this.restOfTuple(start, first, () => this.expression()) : first,
        });
      }
      case 'func_type':
        return this.atEnd(this.functionType());
    }
  }

  private atEnd(root: Root): Root {
    while (this.accept('NEWLINE'));
    this.expect('ENDMARKER');
    return root;
  }

  private interactiveStatement(): Statement[] {
    if (this.at('NEWLINE')) return [this.finish(this.advance(), { tag: 'Pass' })];
    const body: Statement[] = [];
    const compound = this.compoundStatement();
    if (!compound) {
      this.simpleStatements(body);
      return body;
    }
    this.noteCompound(compound);
    this.expect('NEWLINE');
    return [compound];
  }

  private functionType(): Root {
    this.expect('(');
    const argtypes: Expression[] = [];
    let stars = 0;
    while (argtypes.length === 0 ? !this.at(')') : this.accept(',')) {
      const count = this.accept('*') ? 1 : this.accept('**') ? 2 : 0;
      if (stars > 0 && count <= stars) throw NO_MATCH;
      stars = count;
      argtypes.push(this.expression());
    }
    this.expect(')');
    this.expect('->');
    return { tag: 'FunctionType', argtypes, returns: this.expression() };
  }
}

function isSyntaxError(thrown: unknown): thrown is SourceError {
  return thrown instanceof SourceError && thrown.kind !== 'MemoryError';
}
