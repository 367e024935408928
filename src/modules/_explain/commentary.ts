// The running commentary of `--explain`, on standard error.
import { writeFully } from '../../host/whole-files.ts';
import { attempt, BaseExceptionType, peekFrame, state, type PyBaseException } from '../../objects/index.ts';
import { libraryPath } from '../sys/settings.ts';
import { describeHop } from './calls.ts';
import { brokenChain, diagnose, toDiagnosis, type Diagnosis } from './diagnoses.ts';
import { addListener } from './explanation.ts';
import { classList } from './words.ts';

/** Goes straight to the host, since the program may have replaced `sys.stderr` with a stream that it reads. */
function say(text: string): void {
  writeFully(state.interpreter.host.standardStreams[2], new TextEncoder().encode(`${text}\n`));
}

const describeDiagnosis = ({ cause, fix, filename, line }: Diagnosis): string =>
  `Diagnosis (${filename}, line ${line}): ${cause}\n  Fix: ${fix}`;

export function startCommentary(isLibraryFile = (path: string): boolean => path.startsWith(libraryPath())): void {
  const said = new Set<string>();
  const sayOnce = (text: string): void => void (said.has(text) || (said.add(text), say(text)));
  addListener((event) => {
    const filename = event.kind === 'class' || event.kind === 'hop' ? peekFrame()?.code.filename : undefined;
    if (filename === undefined || isLibraryFile(filename) || filename.startsWith('<frozen')) return;
    if (event.kind === 'class' && event.type.bases.length > 1)
      sayOnce(`explain: the MRO of ${event.type.name} is ${classList(event.type.mro, ' > ')}`);
    // Making a class asks `super` for `__init_subclass__`, which is no hop of the program's.
    if (event.kind !== 'hop' || (event.name === '__init_subclass__' && event.start === event.selfClass)) return;
    sayOnce(`explain: super().${event.name} in ${event.start.name} ${describeHop(event)}`);
    const finding = event.owner && brokenChain(event.selfClass, event.owner, event.name);
    if (finding) sayOnce(describeDiagnosis(toDiagnosis(finding)));
  });
}

export function commentOnError(error: PyBaseException): void {
  for (const diagnosis of attempt(() => diagnose(error), BaseExceptionType) ?? []) say(describeDiagnosis(diagnosis));
}
