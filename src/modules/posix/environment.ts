// The environment variables of an interpreter: a copy of its host's, so that changes reach no one else.
import { interpreterLocal, state } from '../../objects/index.ts';

export const environment = interpreterLocal(() => {
  const variables = new Map<string, string>();
  for (const [name, value] of Object.entries(state.interpreter.host.environment))
    if (value !== undefined) variables.set(name, value);
  return variables;
});
