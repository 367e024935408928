// What the recorder in recorder/ reports of a run.
import type { Diagnosis } from 'glasspy/worker';
import type { Place } from './program.ts';

/** The text of a simple value, or the number of an object. */
export type Value = string | number;

/** A frame or an object. */
export interface Box {
  title: string;
  entries: [label: string, value: Value][];
  /** How many entries were left out. */
  omitted: number;
}

export interface Step extends Partial<Place> {
  text: string;
  /** Outermost first. */
  frames: Box[];
  objects: Box[];
  /** How many pieces of `printed` had been written. */
  printed: number;
}

/** As in the embedding API, with classes by number, since their names need not differ. */
export interface NumberedExplanation {
  title: string;
  steps: { kind: string; subject: string; text: string; classes: number[]; count: number }[];
  result: string | null;
  error: string | null;
  owner: number | null;
}

export interface ClassRecord {
  name: string;
  bases: number[];
  mro: number[];
  metaclass: string;
  /** Only the program's own classes have these. */
  members?: string[];
  merge?: NumberedExplanation;
}

export interface Access extends Place {
  source: string;
  count: number;
  explanation: NumberedExplanation;
}

export interface Failure {
  traceback: string;
  diagnoses: Diagnosis[];
}

export interface Recording {
  steps: Step[];
  printed: string[];
  accesses: Access[];
  classes: Record<number, ClassRecord>;
  /** The program's own classes, in the order of their definitions. */
  ownClasses: number[];
  isCapped: { steps: boolean; accesses: boolean; classes: boolean };
  failure: Failure | null;
}
