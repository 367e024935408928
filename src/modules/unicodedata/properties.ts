// The properties of characters. Each table is read when first asked for.
import { readTextResource } from '../resources.ts';

/** A number that a character lacks is -1. */
export interface Properties {
  category: string;
  bidirectional: string;
  combining: number;
  mirrored: number;
  decomposition: string;
  decimal: number;
  digit: number;
  numeric: number;
  width: string;
  /** 1 for a unified ideograph, which is named after its code point. */
  ideograph: number;
  /** 1 if Unicode 3.2 had the character. */
  version3: number;
}

interface Runs {
  starts: number[];
  values: unknown[];
}

const tables: Partial<Record<keyof Properties, Runs>> = {};

export function propertyOf<Name extends keyof Properties>(name: Name, point: number): Properties[Name] {
  const { starts, values } = (tables[name] ??= JSON.parse(readTextResource(`unicode/${name}`)) as Runs);
  let low = 0;
  for (let high = starts.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (starts[middle]! <= point) low = middle;
    else high = middle;
  }
  return values[low] as Properties[Name];
}
