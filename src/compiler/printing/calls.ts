// Plans for calls. Each site makes its own JavaScript call, so that the engine learns what it reaches and can inline that.
import { MAX_FIXED_ARITY } from '../../objects/index.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import { Callee, Gathered, Note } from '../ir/profile.ts';
import { intrinsic } from './intrinsics.ts';
import { observing, type Plan, type Site } from './plan.ts';
import type { Printer } from './printer.ts';
import { quote } from './text.ts';

function invoke(callee: string, args: readonly string[], keywords?: string): string {
  if (keywords !== undefined) return `${callee}.call([${args.join()}],${keywords})`;
  return args.length <= MAX_FIXED_ARITY
    ? `${callee}.call${args.length}(${args.join()})`
    : `${callee}.call([${args.join()}])`;
}

/** The operand at `index` as something with entries. */
export function callable(out: Printer, index: number, callee: string): string {
  return isOnly(out.kinds(index), Kind.boxed)
    ? callee
    : `(typeof ${callee}==="object"?${callee}:${out.call('asCallable', callee)})`;
}

/** Chooses by the operand at `index`, which is an object to pass first or `undefined`. */
function withSelf(out: Printer, index: number, self: string, args: string[], call: (args: string[]) => string): string {
  const kinds = out.kinds(index);
  if (kinds === Kind.absent) return call(args);
  const first = call([self, ...args]);
  return kinds & Kind.absent ? `${self}!==undefined?${first}:${call(args)}` : first;
}

/** Makes an instance of a class that has only a Python `__init__` to run, which is in `m`. */
function construct(out: Printer, type: string, initialise: string): string {
  return `(n=new ${type}.plainLayout,(m=${initialise})===${out.helper('None')}?n:${out.call('checkInitResult', 'm')})`;
}

export function call(site: Site): Plan {
  const isMethod = site.instruction.operation === 'callMethod';
  const special = site.maySpeculate && site.result > Callee.intrinsic ? intrinsic(site, isMethod) : undefined;
  if (special !== undefined) return special;
  const direct = (out: Printer, callee: string, args: string[]): string => {
    const general = invoke(callable(out, 0, callee), args);
    if (site.result !== Callee.plainClass || args.length >= MAX_FIXED_ARITY) return general;
    return `(m=${callee}.plainInit)!==undefined?${construct(out, callee, invoke('m', ['n', ...args]))}:${general}`;
  };
  return observing([], Kind.value, (out, callee, ...rest) => {
    const made = out.at(
      isMethod
        ? withSelf(out, 1, rest[0]!, rest.slice(1), (args) => `(${direct(out, callee, args)})`)
        : direct(out, callee, rest),
    );
    return site.notes & Note.raised ? expectingRaise(out, callee, made) : made;
  });
}

/** See `state.expectingDepth`. Only a Python function has no native code between its caller and its form. */
function expectingRaise(out: Printer, callee: string, made: string): string {
  out.scratch.add('d');
  out.emit(`d=S.expectingDepth;if(${callee} instanceof ${out.helper('PyFunction')})S.expectingDepth=F.depth+1;`);
  out.emit(`n=${made};S.expectingDepth=d;`);
  return out.orRaise('n', out.call('takeRaised'));
}

/** The arguments of a function's entry, from those of the call and where each goes. */
function arrange(
  out: Printer,
  args: readonly string[],
  places: readonly number[],
  keywords: readonly string[],
): string {
  const parameters: (string | undefined)[] = [];
  const gathered = (flag: number): number[] => places.flatMap((place, i) => (place & flag ? [i] : []));
  places.forEach((place, i) => (parameters[place & 0xff] = args[i]));
  const [positional, named] = [gathered(Gathered.positional), gathered(Gathered.named)];
  const values = (indexes: number[]): string => out.array(indexes.map((i) => args[i]!));
  if (positional.length > 0)
    parameters[places[positional[0]!]! & 0xff] = `new ${out.call('PyTuple', values(positional))}`;
  if (named.length > 0) {
    const names = named.map((i) => quote(keywords[i - args.length + keywords.length]!));
    parameters[places[named[0]!]! & 0xff] = out.call('dictOfStrings', out.array(names), values(named));
  }
  return Array.from(parameters, (parameter) => parameter ?? 'undefined').join();
}

/** The keywords are matched once for the site. It then checks only that it has reached the same code. */
export function callNamed(site: Site): Plan {
  const keywords = site.fixed(0) as readonly string[];
  const isClass = site.result === Callee.plainClass;
  const hasSelf = site.met(2) !== Kind.absent;
  const isBound = isClass ? !hasSelf : site.result === Callee.function && !(hasSelf && site.met(2) & Kind.absent);
  return observing([], Kind.value, (out, names, callee, self, ...args) => {
    const general = withSelf(out, 2, self, args, (all) => invoke(callable(out, 1, callee), all, names));
    if (!isBound) return out.at(general);
    const leading = isClass ? ['n'] : hasSelf ? [self] : [];
    const places = [...leading.map(() => site.met(1)), ...args.map((_, i) => site.met(3 + i))];
    const binding = out.bind(`new ${out.helper('KeywordSite')}(${JSON.stringify(keywords)},[${places.join()}])`);
    const entry = `.entry(${arrange(out, [...leading, ...args], places, keywords)})`;
    const fits = `${self}${hasSelf ? '!==' : '==='}undefined&&${binding}.accepts(${isClass ? `m=${callee}.plainInit` : callee})`;
    return out.at(`${fits}?${isClass ? construct(out, callee, `m${entry}`) : callee + entry}:${general}`);
  });
}

export function callSpreading(site: Site): Plan {
  return observing([], Kind.value, (out, ...operands) =>
    out.callAt(site.detail(0) ? 'callWithDict' : 'callSpreading', ...operands),
  );
}
