// Puts a form's JavaScript together: how it is entered, its body, and how it hands over to the evaluator.
import { CodeFlag, dialect, isResumable, parameterCount, type CodeDescription } from '../../objects/index.ts';
import type { Liveness } from '../analysis/liveness.ts';
import { findResidues } from '../analysis/residues.ts';
import { select, type Selection } from '../analysis/selection.ts';
import { Observations, type Profile } from '../ir/profile.ts';
import type { Register } from '../ir/routine.ts';
import { planOf } from './operations.ts';
import { Site, type Plan } from './plan.ts';
import { Printer } from './printer.ts';
import { withoutRepeats } from './repeats.ts';
import { deferred, residue } from './residues.ts';
import { quote } from './text.ts';

const numbers = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);
const variable = (register: Register): string => `v${register}`;

/** Fills in the parameters that a fixed-arity call leaves out, and makes the cells. */
function prologue(out: Printer, description: CodeDescription): string {
  const { argumentCount, keywordOnlyCount, defaultCount, varnames, flags } = description;
  let code = '';
  let slot = argumentCount - defaultCount;
  for (; slot < argumentCount; slot++) code += `v${slot}??=this.defaultAt(${argumentCount - slot});`;
  for (; slot < argumentCount + keywordOnlyCount; slot++)
    code += `v${slot}??=this.keywordDefault(${quote(varnames[slot]!)});`;
  if (flags & CodeFlag.varargs) code += `v${slot++}??=${out.helper('emptyTuple')};`;
  if (flags & CodeFlag.varKeywords) code += `v${slot}??=${out.call('makeDict')};`;
  return code + out.routine.cells.map((cell) => `v${cell}=${out.call('makeCell', variable(cell))};`).join('');
}

function declarations(out: Printer, first: Register): string {
  const registers = numbers(first, out.routine.registerCount).map(variable);
  // A double that starts as a number stays unboxed in the engine too.
  return `var ${[...out.scratch, ...registers, ...[...out.doubles].map((register) => `f${register}=0`)].join()};`;
}

const boxed = (out: Printer, register: Register): string =>
  out.doubles.has(register)
    ? `v${register}===null?${out.call('makeFloat', `f${register}`)}:v${register}`
    : `v${register}`;

/** The statements that take what a form uses from the frame's registers, and those that put back what it changes. */
function transfers(out: Printer, { steps, liveness }: Selection<Plan>): [loads: string, stores: string] {
  const kept = steps.filter(({ plan }) => plan !== undefined).map(({ instruction }) => instruction);
  const written = new Set(kept.flatMap(({ results }) => results));
  const used = new Set([...written, ...kept.flatMap(({ operands }) => operands)]);
  const { variableCount, registerCount } = out.routine;
  const start = steps[0]!.instruction.place;
  const isLoaded = (register: Register): boolean =>
    register < variableCount || (out.kind === 'loop' && register < registerCount && liveness.isLive(register, start));
  return [
    [...used].map((register) => (isLoaded(register) ? `v${register}=G[${register}];` : '')).join(''),
    [...written]
      .map((register) => (register < variableCount ? `G[${register}]=${boxed(out, register)};` : ''))
      .join(''),
  ];
}

function functionForm(out: Printer, description: CodeDescription, name: string): string {
  const count = parameterCount(description);
  const variables = numbers(0, out.passesAll ? out.routine.registerCount : out.routine.variableCount).map((register) =>
    boxed(out, register),
  );
  const start = `var F${out.passesAll ? ',q=-1' : ''};${declarations(out, count)}${prologue(out, description)}`;
  const body = `B:{if(S.depth>=S.depthLimit)break B;${out.body}}return E.finishCall(this,F,${out.passesAll ? 'p??q' : 'p'},[${variables.join()}])`;
  return `return(function ${name}(${numbers(0, count).map(variable).join()}){${start}${body}})`;
}

function generatorForm(out: Printer, selection: Selection<Plan>, description: CodeDescription, name: string): string {
  const count = parameterCount(description);
  const { cells, registerCount } = out.routine;
  const [loads, stores] = transfers(out, selection);
  const known = selection.steps.flatMap(({ instruction: { operation, place }, plan }) =>
    operation === 'suspend' && plan !== undefined ? [`&&r!==${place}`] : [],
  );
  const divert = `if(thrown!==undefined||S.interpreter.isObserved||r>=0${known.join('')})return E.evaluateStep(self,sent,thrown);`;
  const start = `var r=self.place,F=self.frame,G=F.registers;${divert}${declarations(out, 0)}${loads}`;
  const step = `(function ${name}(self,sent,thrown){${start}B:{${out.body}}${stores}return E.finishStep(self,p)})`;
  const ownCells = cells.filter((cell) => cell >= count).map((cell) => `var v${cell};`);
  const first = numbers(0, registerCount).map((each) =>
    each < count || cells.includes(each) ? `v${each}` : 'undefined',
  );
  const made = out.call('startResumable', 'this', out.array(first), 'step', `${out.routine.guards.length > 0}`);
  const entry = `(function ${name}(${numbers(0, count).map(variable).join()}){${ownCells.join('')}${prologue(out, description)}return ${made}})`;
  return `var step=L.compiledStep=${step};return${entry}`;
}

function loopForm(out: Printer, selection: Selection<Plan>, name: string): string {
  const [loads, stores] = transfers(out, selection);
  return `return(function ${name}(F,G){${declarations(out, 0)}${loads}B:{${out.body}}${stores}return E.leaveLoop(G,p)})`;
}

/** The `start` of the form of a whole function or generator. Any other is the top of a loop. */
export const WHOLE = 0;

/**
 * The JavaScript of a routine or of one of its loops, for what `profile` has seen, or with none for anything. It is the
 * body of a function of the runtime `R`, a link `L` and its exits `E`, which returns the form's entry.
 */
export function printForm(
  description: CodeDescription,
  liveness: Liveness,
  profile: Profile | undefined,
  start: number,
): string {
  const kind = start !== WHOLE ? 'loop' : isResumable(description) ? 'generator' : 'function';
  const observations = new Observations(profile);
  const residues = dialect.remembersLength ? undefined : findResidues(liveness, observations);
  const chosen = select(kind, start, liveness, observations, (instruction) => {
    const site = new Site(instruction, liveness, observations);
    const found = residues?.get(instruction.place);
    return found === undefined ? planOf(site) : (found.isRoot ? residue : deferred)(site, found.term);
  });
  const selection = { ...chosen, steps: withoutRepeats(chosen.steps) };
  const out = new Printer(selection, parameterCount(description));
  // The name is for JavaScript profilers. The parentheses around each function make the engine compile it at once.
  const name = `$${description.name.replace(/\W/g, '')}`;
  if (kind === 'loop') return out.linked(loopForm(out, selection, `${name}$loop`));
  return out.linked(
    kind === 'function' ? functionForm(out, description, name) : generatorForm(out, selection, description, name),
  );
}
