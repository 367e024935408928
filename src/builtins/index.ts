// Declares every built-in type, and gathers what the module `builtins` holds.
import type { ModuleBuilder } from '../objects/index.ts';
import { addClasses } from './classes/index.ts';

import { addNumbers } from './numbers/index.ts';
import { addText } from './text/index.ts';
import { addContainers } from './containers/index.ts';
import { addExecution } from './execution/index.ts';
export function addBuiltins(module: ModuleBuilder): void {
  for (const add of [addClasses, addNumbers, addText, addContainers, addExecution]) add(module);
}
