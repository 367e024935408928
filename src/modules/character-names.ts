// Looking a character up by its Unicode name, for `\N{...}` in source.
import { asStr, attempt, callMethod, importModule, KeyErrorType, makeStr, textOf } from '../objects/index.ts';

export function characterNamed(name: string): number | undefined {
  const found = asStr(attempt(() => callMethod(importModule('unicodedata'), 'lookup', makeStr(name)), KeyErrorType));
  const characters = found === undefined ? [] : [...textOf(found)];
  return characters.length === 1 ? characters[0]!.codePointAt(0) : undefined;
}
