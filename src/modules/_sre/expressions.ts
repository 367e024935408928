// The RegExps of one pattern, and choosing which of them may take a search.
import { state, tick } from '../../objects/index.ts';
import { costOf, type Cost } from './analysis.ts';
import { alphabetOf, translate } from './translate.ts';
import type { Term } from './tree.ts';

export type Mode = 'search' | 'match' | 'fullmatch';

/** Under limits, a RegExp gets only a search that is sure to end within this many steps, since nothing can stop it. */
const MAX_UNINTERRUPTED_STEPS = 3e7;
const STEPS_PER_TICK = 2000;

/** One translation, compiled for each mode when first needed. */
export class Translation {
  private search: RegExp | undefined = undefined;
  private match: RegExp | undefined = undefined;
  private fullmatch: RegExp | undefined = undefined;
  /** The same, but giving the places of groups. They are much slower. */
  private readonly located: Partial<Record<Mode, RegExp>> = {};
  private cost: Cost | undefined = undefined;

  private constructor(
    private readonly terms: readonly Term[],
    private readonly source: string,
    private readonly isNarrow: boolean,
  ) {}

  static of(terms: readonly Term[], isNarrow: boolean): Translation | null {
    const source = translate(terms, isNarrow);
    return source === undefined ? null : new Translation(terms, source, isNarrow);
  }

  expression(mode: Mode): RegExp {
    if (mode === 'match') return (this.match ??= this.compile(mode, ''));
    return mode === 'search' ? (this.search ??= this.compile(mode, '')) : (this.fullmatch ??= this.compile(mode, ''));
  }

  locating(mode: Mode): RegExp {
    return (this.located[mode] ??= this.compile(mode, 'd'));
  }

  /** Whether a search over `length` characters may run here, which it then charges for. */
  admits(mode: Mode, length: number): boolean {
    if (!state.interpreter.hasLimits) return true;
    const { factor, degree } = (this.cost ??= costOf(this.terms, alphabetOf(this.isNarrow)));
    const steps = factor * (length + 1) ** (mode === 'search' ? degree + 1 : degree);
    if (!(steps <= MAX_UNINTERRUPTED_STEPS)) return false;
    tick(steps / STEPS_PER_TICK);
    return true;
  }

  private compile(mode: Mode, extraFlag: string): RegExp {
    const { source } = this;
    const flags = `${mode === 'search' ? 'g' : 'y'}${source.includes('\\p{') ? 'u' : ''}${extraFlag}`;
    return new RegExp(mode === 'fullmatch' ? `${source}$` : source, flags);
  }
}

const NOT_ASCII = /[^\0-\x7f]/;
/** The characters that each use of a pattern earns the right to look over. */
const ALLOWANCE_PER_USE = 256;
const MAX_ALLOWANCE = 1 << 29;

// The last subject is usually the next. Only its text is kept, so nothing here can tell one interpreter of another.
let lastSubject = '';
let isLastAscii = true;
let lastLongSubject = '';
let isLastLongAscii = true;
let allowance = 1 << 20;

/**
 * Whether `text` is known to be all ASCII. Looking is paid for by use, so that many short matches
 * within long subjects stay linear.
 */
export function isKnownAscii(text: string): boolean {
  if (text.length <= ALLOWANCE_PER_USE) {
    if (text !== lastSubject) isLastAscii = !NOT_ASCII.test(text);
    lastSubject = text;
    return isLastAscii;
  }
  if (text === lastLongSubject) {
    // An equal string that is another object would be compared in full again.
    lastLongSubject = text;
    return isLastLongAscii;
  }
  allowance = Math.min(allowance + ALLOWANCE_PER_USE, MAX_ALLOWANCE);
  if (allowance < text.length) return false;
  allowance -= text.length;
  lastLongSubject = text;
  return (isLastLongAscii = !NOT_ASCII.test(text));
}
