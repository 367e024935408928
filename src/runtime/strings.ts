// Formatted strings.
import { concatenate } from '../builtins/text/concatenate.ts';
import { ascii, asStr, reprObject, strObject, strType, type PyValue } from '../objects/index.ts';

/** Holds the cached methods of str, which a primitive string cannot. */
export const strPrototype: object = strType.Instance.prototype;

export function convertValue(value: PyValue, conversion: 's' | 'r' | 'a'): PyValue {
  return conversion === 's' ? strObject(value) : conversion === 'r' ? reprObject(value) : ascii(value);
}

export function joinParts(parts: readonly PyValue[]): PyValue {
  let text = '';
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (typeof part !== 'string') return concatenate(parts.map((each) => asStr(each)!));
    text += part;
  }
  return text;
}
