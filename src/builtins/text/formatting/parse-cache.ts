// Remembering parsed format strings.
import { asText, attempt, valueError, ValueErrorType, type PyStr } from '../../../objects/index.ts';

const MAX_ENTRIES = 500;
const LONGEST_CACHED = 2000;

/** The pieces before the first fault. Its message is raised only after they have been formatted. */
export interface Parsed<Piece> {
  pieces: Piece[];
  fault: string | undefined;
}

export function raiseFault({ fault }: Parsed<unknown>): void {
  if (fault !== undefined) throw valueError(fault);
}

export function parseUntilFault<Piece>(parse: (pieces: Piece[]) => void): Parsed<Piece> {
  const pieces: Piece[] = [];
  const fault = attempt(
    () => void parse(pieces),
    ValueErrorType,
    ({ args }) => asText(args.items[0]),
  );
  return { pieces, fault };
}

export class ParseCache<Piece> {
  private readonly entries = new Map<PyStr, Parsed<Piece>>();

  constructor(private readonly parse: (source: PyStr, pieces: Piece[]) => void) {}

  get(source: PyStr): Parsed<Piece> {
    return this.entries.get(source) ?? this.add(source);
  }

  private add(source: PyStr): Parsed<Piece> {
    const parsed = parseUntilFault<Piece>((pieces) => this.parse(source, pieces));
    if (this.entries.size >= MAX_ENTRIES) this.entries.clear();
    if ((typeof source === 'string' ? source : source.text).length <= LONGEST_CACHED) this.entries.set(source, parsed);
    return parsed;
  }
}
