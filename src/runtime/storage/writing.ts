// Writing compiled code for a cache. See format.ts.
import { Liveness, printForm, WHOLE } from '../../compiler/index.ts';
import { loopEnd } from '../../compiler/ir/instructions.ts';
import type { PyCode } from '../../objects/index.ts';
import type { CompiledProgram } from '../program.ts';
import { hasWholeForm } from '../tiers.ts';
import { ABSENT, IS_CELL, IS_HIDDEN, SEPARATOR, toAscii, type Header, type Reference } from './format.ts';
import { fold, pack } from './packing.ts';

/** A site's lines are close to the last one's, and its end is close to its start. */
const packPositions = (positions: readonly number[]): string =>
  pack(
    positions.map((number, i) =>
      fold(number - (i % 2 === 1 ? positions[i - 1]! : i % 4 === 0 ? (positions[i - 4] ?? 0) : 0)),
    ),
  );

function serialize(
  code: PyCode,
  includes: (program: CompiledProgram) => boolean,
  addForms?: (program: CompiledProgram, offset: number) => boolean,
): string {
  let text = '';
  const append = (lines: string): number => {
    const offset = text.length;
    text += toAscii(`${lines}\n`);
    return offset;
  };
  const writeUnit = (program: CompiledProgram): number => {
    const { routine } = program;
    const { constants, extras, names, guards, cells, variableCount, registerCount, hasLoop, isWatched } = routine;
    const children = program.children.map(write);
    const header: Header = [
      constants,
      extras,
      names,
      guards,
      cells,
      variableCount,
      registerCount,
      +hasLoop,
      +isWatched,
      children,
      routine.code.length,
      routine.positions.length,
      Number(addForms?.(program, text.length) ?? false),
    ];
    const variables = routine.variables.map(
      ({ name, isCell, isHidden }) => +isCell * IS_CELL + +isHidden * IS_HIDDEN + name,
    );
    const lines = [
      JSON.stringify(header),
      pack(routine.code),
      JSON.stringify(variables.join(SEPARATOR)),
      packPositions(routine.positions),
    ];
    return append(lines.join('\n'));
  };
  const write = ({ description, program }: PyCode): Reference => [
    description.name,
    description.qualifiedName,
    description.firstLine,
    description.flags,
    description.argumentCount,
    description.positionalOnlyCount,
    description.keywordOnlyCount,
    description.defaultCount,
    description.varnames.join(SEPARATOR),
    description.cellvars.join(SEPARATOR),
    description.freevars.join(SEPARATOR),
    description.docstring === null ? ABSENT : append(JSON.stringify(description.docstring)),
    includes(program as CompiledProgram) ? writeUnit(program as CompiledProgram) : ABSENT,
  ];
  const root = JSON.stringify(write(code));
  return text + toAscii(root);
}

export function serializeCode(code: PyCode): string {
  return serialize(code, () => true);
}

/** The text of some code, and the source of its `forms`. */
export interface Written {
  text: string;
  script: string;
}

type Forms = [profile: string, sources: [start: number, factory: string][]];

function withScript(
  code: PyCode,
  includes: (program: CompiledProgram) => boolean,
  formsOf: (program: CompiledProgram) => Forms,
): Written {
  let entries = '';
  const text = serialize(code, includes, (program, offset) => {
    const [profile, sources] = formsOf(program);
    // The parentheses make the engine compile each function at once.
    const factories = sources.map(([start, factory]) => `${start}:(${factory})`);
    if (sources.length > 0) entries += `${offset}:[${JSON.stringify(profile)},{${factories.join()}}],\n`;
    return sources.length > 0;
  });
  return { text, script: entries === '' ? '' : toAscii(`({${entries}})`) };
}

/** Leaves out the units that neither this run nor an earlier excerpt has needed, which are most of them. */
export function writeExcerpt(code: PyCode): Written {
  return withScript(
    code,
    (program) => program.isLowered || program.unit.isExcerpted === true,
    ({ tiers }) => {
      const sources: Forms[1] = [...tiers.allForms()].map(({ start, factory }) => [start, factory.toString()]);
      return [sources.length === 0 ? '' : pack(tiers.profile), sources];
    },
  );
}

/** Writes all the code, with forms that are ready for anything, for where none can be printed later. */
export function writeWithForms(code: PyCode): Written {
  return withScript(
    code,
    () => true,
    ({ routine, unit }) => {
      const liveness = new Liveness(routine);
      const suspends = liveness.instructions.some(({ operation }) => operation === 'suspend');
      const loops = liveness.instructions.flatMap(({ operation, place }) =>
        operation === 'turn' && !suspends ? [place] : [],
      );
      const outermost = loops.filter(
        (start) => !loops.some((other) => other < start && loopEnd(routine.code, other) > start),
      );
      const starts = hasWholeForm(unit.description, routine) ? [WHOLE] : outermost;
      return [
        '',
        starts.map((start) => [start, `function(R,L,E){${printForm(unit.description, liveness, undefined, start)}}`]),
      ];
    },
  );
}

/** How many characters of JavaScript this process has printed for some code. */
export function printedLength(code: PyCode): number {
  const program = code.program as CompiledProgram;
  if (!program.hasRun) return 0;
  const own = [...program.tiers.forms].reduce((total, { length }) => total + length, 0);
  return program.children.reduce((total, child) => total + printedLength(child), own);
}
