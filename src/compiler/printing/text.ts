// Gathers the JavaScript of one form. Python's names and strings enter it only through `quote` and `property`.
import type { HelperName } from '../../runtime/helpers.ts';

export const quote = (text: string): string => JSON.stringify(text);

/** Reads the property `key` of `object`. */
export function property(object: string, key: string): string {
  return /^[\w$]+$/.test(key) ? `${object}.${key}` : `${object}[${quote(key)}]`;
}

/** A JavaScript numeral that is safe beside any operator. */
export function numeral(value: number): string {
  return Object.is(value, -0) ? '(-0)' : Number.isFinite(value) ? `(${value})` : `(${Math.sign(value)}/0)`;
}

export class Text {
  body = '';
  private readonly helpers = new Set<HelperName>();
  /** The name given to each expression that is evaluated once, when the form is linked. */
  private readonly bindings = new Map<string, string>();

  emit(text: string): void {
    this.body += text;
  }

  helper(name: HelperName): string {
    this.helpers.add(name);
    return name;
  }

  call(name: HelperName, ...args: (string | number)[]): string {
    return `${this.helper(name)}(${args.join()})`;
  }

  /** An array that is of one kind to the engine whatever it holds, as those of literals are not. */
  array(items: readonly string[]): string {
    return this.call('arrayOf', ...items);
  }

  bind(expression: string): string {
    let name = this.bindings.get(expression);
    if (name === undefined) this.bindings.set(expression, (name = `k${this.bindings.size}`));
    return name;
  }

  /** The body of a function of the runtime `R`, a link `L` and its exits `E`. */
  linked(code: string): string {
    const bindings = [...this.bindings].map(([value, name]) => `,${name}=${value}`).join('');
    // Unlike `const`, `var` needs no check at each use that it has been set.
    return `"use strict";var{${['S', ...this.helpers].join()}}=R${bindings};${code}`;
  }
}
