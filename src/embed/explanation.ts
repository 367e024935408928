// Explanations as the embedding API gives them: what `to_dict()` gives in Python.
import type { PythonError } from './errors.ts';

export interface ExplanationStep {
  /** What sort of step it is, such as `look`, `hop`, `try` or `merge`. */
  kind: string;
  /** What the step is about: a class, a namespace, a method. */
  subject: string;
  /** What happened there, in plain English. */
  text: string;
  /** The qualified names of the classes that the step concerns. */
  classes: string[];
  /** How many like steps were folded into this one. */
  count: number;
}

export interface Explanation {
  title: string;
  steps: ExplanationStep[];
  /** The repr of the result, or `null` if the operation failed. */
  result: string | null;
  error: string | null;
  /** For a lookup, the class or object in whose namespace the name was found. */
  owner: string | null;
}

/** A likely cause of an exception. */
export interface Diagnosis {
  code: string;
  cause: string;
  fix: string;
  filename: string;
  lineno: number;
}

export interface Explainer {
  getattr(object: unknown, name: string): Explanation;
  setattr(object: unknown, name: string, value: unknown): Explanation;
  delattr(object: unknown, name: string): Explanation;
  mro(...classes: unknown[]): Explanation;
  call(callable: unknown, ...args: unknown[]): Explanation;
  operator(symbol: string, left: unknown, right: unknown): Explanation;
  diagnose(error: PythonError): Diagnosis[];
}
