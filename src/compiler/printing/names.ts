// Plans for cells, globals and the names of a module or class.
import { Kind } from '../ir/kinds.ts';
import { Note } from '../ir/profile.ts';
import { observing, pure, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';
import { quote } from './text.ts';

export function checkBound(site: Site): Plan {
  const { name } = site.routine.variables[site.instruction.operands[0]!]!;
  return {
    reads: 'raw',
    observes: !site.maySpeculate,
    print(out, value) {
      if (!(out.kinds(0) & Kind.absent)) return;
      if (site.maySpeculate) out.leaveIf(`${value}===undefined`);
      else out.emit(`if(${value}===undefined)${out.callAt('unboundLocal', quote(name))};`);
    },
  };
}

export function closureCell(site: Site): Plan {
  return pure([], Kind.object, (out) => `${out.kind === 'function' ? 'this' : 'F.owner'}.closure[${site.detail(0)}]`);
}

export function loadCell(site: Site): Plan {
  if (site.maySpeculate) return pure([], Kind.value, (out, cell) => out.orLeave(`${cell}.contents`));
  const unbound = site.detail(0) ? 'unboundFree' : 'unboundLocal';
  return observing([], Kind.value, (out, cell, name) => `${cell}.contents??${out.callAt(unbound, name)}`);
}

const isGlobal = ({ instruction: { operation } }: Site): boolean =>
  operation === 'loadGlobal' || operation === 'storeGlobal';

const ownCell = (out: Printer, site: Site): string =>
  out.bind(`L.${isGlobal(site) ? 'global' : 'namespace'}(${quote(site.name)})`);

export function loadName(site: Site): Plan {
  const name = quote(site.name);
  const places = site.notes & (Note.direct | Note.builtin | Note.otherwise);
  const own = (out: Printer): string => `${ownCell(out, site)}.value`;
  const seen = (out: Printer): string =>
    `${out.bind(`L.${isGlobal(site) ? 'builtin' : 'builtinAtTopLevel'}(${name})`)}.value`;
  if (site.maySpeculate && (places === Note.direct || places === Note.builtin))
    return pure([], Kind.value, (out) => out.orLeave(places === Note.direct ? own(out) : seen(out)));
  const general = isGlobal(site) ? 'loadBuiltin' : 'loadNameOrBuiltin';
  return observing([], Kind.value, (out) => `${own(out)}??${seen(out)}??${out.callAt(general, 'F', name)}`);
}

export function storeName(site: Site): Plan {
  const general = isGlobal(site) ? 'storeGlobal' : 'storeName';
  if (site.detail(1))
    return { observes: true, print: (out, value) => out.emit(`${out.callAt(general, 'F', quote(site.name), value)};`) };
  // A cell that nobody else listens to is stored in without running anything.
  if (site.maySpeculate && !(site.notes & Note.missedAgain))
    return { print: (out, value) => out.leaveIf(`!${ownCell(out, site)}.storeQuietly(${value})`) };
  return { observes: true, print: (out, value) => out.emit(`${out.at(`${ownCell(out, site)}.store(${value})`)};`) };
}
