// Plans for attributes and methods. The properties that they read are described in objects/attribute-cache.ts.
import { strType } from '../../objects/index.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import { Note } from '../ir/profile.ts';
import { observing, pure, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';
import { property, quote } from './text.ts';

const PLACES = Note.direct | Note.getter | Note.method | Note.otherwise | Note.ofClass | Note.classMethod;

/** Whether the inline test for the one place that a site has used can be expected to hold. */
const isSteady = (site: Site, place: number): boolean =>
  site.maySpeculate && (site.notes & (PLACES | Note.missedAgain)) === place;

/** The value of an attribute, once its property has been found missing. */
function readOtherwise(out: Printer, site: Site, object: string): string {
  const name = quote(site.name);
  const getter = property(object, `g$${site.name}`);
  if (!(site.notes & Note.getter)) return out.callAt('readAttribute', object, name, getter);
  // A call of its own lets the engine learn which getter this site reaches.
  return out.at(`(m=${getter})!==undefined?m.call1(${object}):${out.call('readAttribute', object, name)}`);
}

/** The argument after the name only keeps the caches of different sites apart. */
const classSite = (out: Printer, site: Site): string =>
  out.bind(`new ${out.helper('ClassSite')}(${quote(site.name)},${site.instruction.place})`);

/** The value of an attribute where that takes no code, or `undefined`. */
function quietRead(out: Printer, site: Site, object: string): string {
  const direct = property(object, `$${site.name}`);
  if (!(site.notes & Note.ofClass)) return direct;
  const ofClass = `${classSite(out, site)}.value(${object})`;
  return site.notes & Note.direct ? `${direct}??${ofClass}` : ofClass;
}

const isQuiet = (site: Site): boolean => [Note.direct, Note.ofClass].some((place) => isSteady(site, place));

function read(out: Printer, site: Site, object: string): string {
  const direct = quietRead(out, site, object);
  if (!site.maySpeculate && out.isGuarded && !(site.notes & Note.getter)) {
    const name = quote(site.name);
    return out.orRaise(
      `${direct}??${out.callAt('seekAttribute', object, name)}`,
      out.call('lookupFailure', object, name),
    );
  }
  return `${direct}??${readOtherwise(out, site, object)}`;
}

export function loadAttribute(site: Site): Plan {
  if (!isQuiet(site)) return observing([], Kind.value, (out, object) => read(out, site, object));
  return pure([], Kind.value, (out, object) => out.orLeave(quietRead(out, site, object)));
}

export function storeAttribute(site: Site): Plan {
  const { name } = site;
  const isPlain = (object: string): string => `${property(object, `s$${name}`)}===true&&${object}.dict===undefined`;
  const steady = isSteady(site, Note.direct);
  return {
    observes: !steady,
    print(out, object, value) {
      if (steady) out.leaveIf(`!(${isPlain(object)})`);
      else out.emit(`if(${isPlain(object)}||${out.callAt('storeAttribute', object, quote(name), value)})`);
      out.emit(`${property(object, `$${name}`)}=${value};`);
    },
  };
}

/** What holds the cached methods of `object`. A primitive string cannot. */
function holderOf(out: Printer, site: Site, object: string): string {
  if (isOnly(out.kinds(0), Kind.string)) return out.helper('strPrototype');
  const mayBeString = site.met(0) === 0 ? strType.lookup(site.name) !== undefined : site.met(0) & Kind.string;
  return mayBeString ? `(typeof ${object}==="string"?${out.helper('strPrototype')}:${object})` : object;
}

export function loadMethod(site: Site): Plan {
  const { name, notes } = site;
  const method = (out: Printer, object: string): string => property(holderOf(out, site, object), `m$${name}`);
  const giving = (out: Printer, callee: string, self: string): void => {
    // The object's register may be that of the first result.
    if (site.instruction.operands[0] === site.instruction.results[0])
      return out.emit(`m=${callee};${out.result(1)}=${self};${out.result()}=m;`);
    out.give(callee);
    out.give(self, 1);
  };
  const places = site.maySpeculate ? notes & PLACES : PLACES;
  if (places === Note.method) {
    const steady = isSteady(site, Note.method);
    const needs = steady && isOnly(site.kinds(0), Kind.string) ? Kind.string : 0;
    return {
      needs: [needs],
      gives: [Kind.object, needs || Kind.value],
      observes: !steady,
      print(out, object) {
        const found = method(out, object);
        giving(
          out,
          steady ? out.orLeave(found) : `${found}??${out.callAt('unboundMethod', object, quote(name))}`,
          object,
        );
      },
    };
  }
  if (places === Note.classMethod) {
    return {
      gives: [Kind.object, Kind.value],
      print: (out, object) => giving(out, out.orLeave(`${classSite(out, site)}.method(${object})`), object),
    };
  }
  if (places !== 0 && !(places & Note.method)) {
    const steady = isQuiet(site);
    return {
      gives: [Kind.value, Kind.absent],
      observes: !steady,
      print: (out, object) =>
        giving(out, steady ? out.orLeave(quietRead(out, site, object)) : read(out, site, object), 'undefined'),
    };
  }
  return {
    gives: [Kind.value, Kind.value | Kind.absent],
    observes: true,
    print(out, object) {
      out.emit(`if((n=${method(out, object)})!==undefined)${out.result(1)}=${object};else{`);
      out.emit(`n=${read(out, site, object)};${out.result(1)}=undefined}`);
      out.give('n');
    },
  };
}

function superSite(out: Printer, site: Site): string {
  return out.bind(`L.superSite(${site.instruction.place})`);
}

export function superAttribute(site: Site): Plan {
  return observing([], Kind.value, (out, callee, type, object) =>
    out.at(`${superSite(out, site)}.read(F,${callee},${type},${object})`),
  );
}

export function superMethod(site: Site): Plan {
  return {
    gives: [Kind.value, Kind.value | Kind.absent],
    observes: true,
    print(out, callee, type, object) {
      const cache = superSite(out, site);
      const found = `${callee}===${out.helper('superType')}&&(n=${cache}.find(${type},${object}.pyType))!==undefined`;
      out.emit(`if(${found})m=${object};else{n=${out.at(`${cache}.read(F,${callee},${type},${object})`)};m=undefined}`);
      out.give('n');
      out.give('m', 1);
    },
  };
}

/** The cached special method of an instance of a Python class, or `undefined`. */
export function specialMethod(out: Printer, object: string, name: string): string {
  return `(m=${object}.m$${name}??${out.call('cacheSpecialMethod', object, quote(name))})!==undefined`;
}
