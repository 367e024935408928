// The names that CPython's `site` adds to the built-ins. Importing `site` would slow every start,
// so each is a small object that loads the real one from the library when it is used.
import {
  builtinType,
  callValue,
  getAttribute,
  importModule,
  PyObject,
  reprObject,
  type ModuleBuilder,
  type PyValue,
} from '../objects/index.ts';

class SiteName extends PyObject {
  constructor(readonly name: string) {
    super();
  }

  get real(): PyValue {
    return getAttribute(importModule('glasspy._site'), this.name);
  }
}

builtinType('_sitebuiltins.Helper', SiteName, 'A convenience for the interactive prompt.')
  .slot('__repr__', ({ real }) => reprObject(real))
  .slot('__call__', ({ real }, args, keywords) => callValue(real, args, keywords));

export function addSiteNames(module: ModuleBuilder): void {
  for (const name of ['quit', 'exit', 'copyright', 'credits', 'license', 'help'])
    module.value(name, new SiteName(name));
}
