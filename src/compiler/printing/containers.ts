// Plans for subscripts, displays, unpacking and formatted strings.
import { isOnly, Kind } from '../ir/kinds.ts';
import { Collection } from '../ir/operations.ts';
import { Note } from '../ir/profile.ts';
import { specialMethod } from './attributes.ts';
import { observing, pure, testable, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';

const indexInto = (site: Site, items: string, index: string): string =>
  site.notes & Note.negative ? `${index}<0?${index}+${items}.length:${index}` : index;

const isWithin = (items: string, index: string): string =>
  `typeof ${index}==="number"&&(${index}|0)===${index}&&${index}>=0&&${index}<${items}.length`;

const mayMeet = (site: Site, index: number, kinds: number): boolean => ((site.met(index) || Kind.value) & kinds) !== 0;

/** The number of the entry for a key of some `kinds` in an exact dict, or -1. */
export function lookUp(kinds: number, dict: string, key: string): string {
  const name =
    kinds === Kind.string
      ? 'findString'
      : kinds === Kind.small
        ? 'findWord'
        : kinds === Kind.tuple
          ? 'findTuple'
          : 'find';
  return `${dict}.${name}(${key})`;
}

/** Whether a site meets only objects that their slots must serve, and keys that are no slices. */
const usesSlots = (site: Site): boolean =>
  site.met(0) === Kind.object && !(site.notes & Note.method) && isOnly(site.met(1), ~Kind.object);

export function loadItem(site: Site): Plan {
  const [container, key] = [site.kinds(0), site.kinds(1)];
  if (key === Kind.small && isOnly(container, Kind.sequence))
    return pure([container, key], Kind.value, (out, a, i) =>
      out.orLeave(`${a}.items[${indexInto(site, `${a}.items`, i)}]`),
    );
  if (key === Kind.small && container === Kind.string) {
    return pure([container, key], Kind.string, (out, a, i) =>
      out.orLeave(site.notes & Note.negative ? out.call('characterAt', a, i) : `${a}[${i}]`),
    );
  }
  if (container === Kind.dict) {
    return observing([container], Kind.value, (out, a, b) =>
      out.orRaise(`${a}.valueAt(${out.at(lookUp(key, a, b))})`, out.call('missingItem', a, b)),
    );
  }
  return observing([], Kind.value, (out, a, b) => {
    let item = out.call('findItem', a, b);
    // A call of its own lets the engine learn which slot this site reaches.
    if (usesSlots(site)) item = `(m=${a}.pyType?.slots.__getitem__)!==undefined?m(${a},${b}):${item}`;
    if (site.notes & Note.method) item = `${specialMethod(out, a, '__getitem__')}?m.call2(${a},${b}):${item}`;
    if (site.met(0) & Kind.dict) item = `${out.is(0, Kind.dict)}?${a}.valueAt(${lookUp(site.met(1), a, b)}):${item}`;
    item = out.at(`(${item})`);
    if (mayMeet(site, 0, Kind.sequence) && mayMeet(site, 1, Kind.small))
      item = `${a}.indexed$===true&&${isWithin(`${a}.items`, b)}?${a}.items[${b}]:${item}`;
    return out.orRaise(item, out.call('missingItem', a, b));
  });
}

export function storeItem(site: Site): Plan {
  if (site.kinds(0) === Kind.list && site.kinds(1) === Kind.small) {
    return {
      needs: [Kind.list, Kind.small],
      print(out, list, index, value) {
        out.emit(`m=${list}.items;`);
        out.leaveIf(`(n=${indexInto(site, 'm', index)})<0||n>=m.length`);
        out.emit(`m[n]=${value};`);
      },
    };
  }
  return {
    observes: true,
    print(out, a, b, value) {
      let store = out.call('storeItem', a, b, value);
      if (usesSlots(site))
        store = `typeof ${b}!=="object"&&(m=${a}.pyType?.slots.__setitem__)!==undefined?m(${a},${b},${value}):${store}`;
      if (site.notes & Note.method)
        store = `${specialMethod(out, a, '__setitem__')}?m.call3(${a},${b},${value}):${store}`;
      if (site.met(0) & Kind.dict)
        store = `${out.is(0, Kind.dict)}?${a}.putAt(${lookUp(site.met(1), a, b)},${b},${value}):${store}`;
      store = out.at(`(${store})`);
      if (mayMeet(site, 0, Kind.list) && mayMeet(site, 1, Kind.small))
        store = `${out.is(0, Kind.list)}&&${isWithin(`${a}.items`, b)}?${a}.items[${b}]=${value}:${store}`;
      out.emit(`${store};`);
    },
  };
}

export function build(site: Site): Plan {
  const collection = site.detail(0);
  if (collection === Collection.array) return pure([], Kind.object, (out, ...items) => out.array(items));
  if (collection === Collection.list)
    return pure([], Kind.list, (out, ...items) => `new ${out.call('PyList', `[${items.join()}]`)}`);
  return pure([], Kind.tuple, (out, ...items) =>
    items.length === 0 ? out.helper('emptyTuple') : `new ${out.call('PyTuple', out.array(items))}`,
  );
}

/** The items of `value`, which must be `count`. */
export function unpacked(out: Printer, value: string, count: number, site?: number): string {
  return `${value}.indexed$===true&&${value}.items.length===${count}?${value}.items:${out.at(out.call('unpack', value, count), site)}`;
}

export function unpack(site: Site): Plan {
  const { length } = site.instruction.results;
  const isSequence = isOnly(site.kinds(0), Kind.sequence);
  return {
    needs: [isSequence ? site.kinds(0) : 0],
    observes: !isSequence,
    print(out, value) {
      if (isSequence) out.leaveIf(`(n=${value}.items).length!==${length}`);
      else out.emit(`n=${unpacked(out, value, length)};`);
      for (let i = 0; i < length; i++) out.give(`n[${i}]`, i);
    },
  };
}

export function format(site: Site): Plan {
  const kinds = site.kinds(0);
  if (site.fixed(1) === '' && isOnly(kinds, Kind.string | Kind.int))
    return pure([testable(kinds)], Kind.string, (_, value) => (kinds === Kind.string ? value : `""+${value}`));
  return observing([], Kind.value, (out, value, specification) => out.callAt('format', value, specification));
}

export function concatenate(site: Site): Plan {
  const needs = site.instruction.operands.map((_, i) => site.kinds(i));
  if (needs.every((kinds) => kinds === Kind.string))
    return observing(needs, Kind.string, (out, ...parts) => out.at(parts.join('+')));
  return observing([], Kind.value, (out, ...parts) => out.callAt('joinParts', `[${parts.join()}]`));
}
