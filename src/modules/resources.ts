// Reading the tables that ship beside the library.
import { state, systemError } from '../objects/index.ts';

export function readTextResource(name: string): string {
  const bytes = state.interpreter.services.readResource(name);
  if (bytes === undefined) throw systemError(`glasspy's data file '${name}' is missing`);
  return new TextDecoder().decode(bytes);
}
