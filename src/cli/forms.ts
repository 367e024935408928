// The options that show generated code, or change when it is made. None of them changes what a program does.
import { writeSync } from 'node:fs';
import { listingOf } from '../compiler/ir/listing.ts';
import { evaluation, thresholds } from '../runtime/tiers.ts';
import { UsageError, type Options } from './options.ts';

/** The value of `-X name=value`, or else of the variable that stands for it. */
function choiceOf({ extraOptions }: Options, name: string): string | undefined {
  const given = extraOptions.findLast((option) => option.startsWith(`${name}=`));
  return given?.slice(name.length + 1) ?? (process.env[`GLASSPY_${name.toUpperCase()}`] || undefined);
}

export function applyFormOptions(options: Options): void {
  const [when, shown] = [choiceOf(options, 'forms'), choiceOf(options, 'show')];
  if (when === 'early')
    Object.assign(thresholds, { unprofiled: 0, calls: 2, callsFromForms: 2, turns: 2, handovers: 2 });
  else if (when === 'never') evaluation.isAllowed = false;
  else if (when !== undefined) throw new UsageError(`-X forms must be 'early' or 'never', not '${when}'`);
  evaluation.usesStoredForms = when === undefined && shown === undefined;
  if (shown === undefined) return;
  evaluation.listener = ({ name, qualifiedName }, routine, start, source) => {
    if (shown !== name && shown !== qualifiedName && shown !== '*') return;
    writeSync(
      2,
      `# ${qualifiedName}${start === 0 ? '' : `, the loop at ${start}`}\n${listingOf(routine)}${source}\n\n`,
    );
  };
}
