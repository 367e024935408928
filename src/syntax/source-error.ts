/** How the front end reports faults in a program. The runtime turns these into Python exceptions. */

/** The name of the Python exception to raise. Only the first four carry a position. */
export type SourceErrorKind =
  'SyntaxError' | 'IndentationError' | 'TabError' | '_IncompleteInputError' | 'MemoryError' | 'RecursionError';

export class SourceError {
  kind: SourceErrorKind;
  message: string;
  lineno: number;
  /** Counts from 1, like `SyntaxError.offset`. */
  offset: number | null;
  endLineno: number | null;
  endOffset: number | null;
  /** The offending line. It is `null` for errors found after parsing, where CPython reads it from the file. */
  text: string | null;
  /** `SyntaxError._metadata`, from which `traceback` suggests misspelt keywords: line, column and source. */
  metadata: [number, number, string] | null = null;

  constructor(
    kind: SourceErrorKind,
    message: string,
    lineno = 0,
    offset: number | null = null,
    endLineno: number | null = null,
    endOffset: number | null = null,
    text: string | null = null,
  ) {
    this.kind = kind;
    this.message = message;
    this.lineno = lineno;
    this.offset = offset;
    this.endLineno = endLineno;
    this.endOffset = endOffset;
    this.text = text;
  }
}

/**
 * Receives each SyntaxWarning. If the warning filters make it an error, the receiver throws `asError`,
 * which is worded and placed as CPython does in that case.
 */
export type WarningHandler = (message: string, lineno: number, asError: SourceError) => void;
