// Deciding when a routine, or one of its loops, is worth JavaScript of its own, and when that is to be made again.
//
// The evaluator counts calls and turns. Once there have been enough, a form is printed for what the profile has seen.
// A form that keeps handing back to the evaluator is dropped, and printed anew from the fuller profile.
import { Liveness, printForm, WHOLE } from '../compiler/index.ts';
import { instructionAt, loopEnd } from '../compiler/ir/instructions.ts';
import { Note, type Profile } from '../compiler/ir/profile.ts';
import type { Routine } from '../compiler/ir/routine.ts';
import { copyOfWords, newWords } from '../compiler/ir/words.ts';
import { CodeFlag, isResumable, type CodeDescription } from '../objects/index.ts';

/** Tests lower these, to run all code through generated forms. They change no result. */
export const thresholds = {
  /** The calls and turns that come before a routine has a profile. Most have no more. */
  unprofiled: 10,
  calls: 140,
  /** Optimised code calls an evaluated function slowly for ever after, so one that generated code calls comes sooner. */
  callsFromForms: 8,
  turns: 200,
  /** It grows fourfold with each form that is dropped. */
  handovers: 16,
};

/** From the runtime, a link and a form's exits, to the form's entry. */
export type Factory = (runtime: object, link: object, exits: object) => unknown;

/** The one place where text becomes code. */
export const evaluation = {
  factoryFrom: (source: string): Factory => new Function('R', 'L', 'E', source) as Factory,
  /** False where a program may not evaluate JavaScript. */
  isAllowed: true,
  usesStoredForms: true,
  /** Hears of each form that is made. */
  listener: undefined as
    ((description: CodeDescription, routine: Routine, start: number, source: string) => void) | undefined,
};

/** What a cache keeps of a routine's forms. */
export interface StoredForms {
  profile: Profile | undefined;
  /** By where each starts. */
  factories: Readonly<Record<number, Factory>>;
}

/** Takes the notes of code that has no profile yet. Nobody reads it, and a store beyond its end does nothing. */
export const NO_PROFILE: Profile = new Int32Array(1 << 14);

/** A module or a class body runs once, and each step of a watched generator must be ready to report. Only their loops get forms. */
export function hasWholeForm(description: CodeDescription, { isWatched }: Routine): boolean {
  return (description.flags & CodeFlag.optimized) !== 0 && !(isWatched && isResumable(description));
}

export class Form {
  isDropped = false;
  handoverCount = 0;
  readonly handovers = new Map<number, number>();

  /** `basis` is the profile as it was. `length` is that of the JavaScript, if this process has had to print it. */
  constructor(
    readonly start: number,
    readonly factory: Factory,
    readonly basis: Profile,
    readonly length: number,
  ) {}
}

/** How often a loop waits for the code around it, which has a form or is about to, before it gets its own. */
const PATIENCE = 5;
/** A loop or a function that has been round this often has shown what it does. */
const FAMILIAR = 3;
/** How much longer the evaluator runs code whose form has been dropped. */
const RELEARNING = 8;

export class Tiers {
  profile = NO_PROFILE;
  calls = 0;
  whole: Form | undefined = undefined;
  private known: Map<number, Form> | undefined = undefined;
  private dropped: Form[] | undefined = undefined;
  private waits: Map<number, number> | undefined = undefined;
  private liveness: Liveness | undefined = undefined;

  /** `stored` gives the forms that a cache has. */
  constructor(
    private readonly description: CodeDescription,
    private readonly routine: Routine,
    private stored: (() => StoredForms) | undefined,
  ) {}

  /** The forms that are in use. */
  get forms(): Iterable<Form> {
    return this.known?.values() ?? [];
  }

  /** The same, with any that a cache has and this run has not needed. */
  allForms(): Iterable<Form> {
    if (this.stored !== undefined) this.startProfile();
    return this.forms;
  }

  /** Counts a call or a turn of code that has no profile. */
  warmUp(): void {
    if (this.calls++ >= thresholds.unprofiled) this.startProfile();
  }

  /** Counts a call, or a step of a generator. Gives the form to run it, if there is one by now. */
  countCall(isFromForm: boolean): Form | undefined {
    if (this.profile !== NO_PROFILE) this.calls++;
    // A generator's form must know how each step was reached, so its profile cannot start midway.
    else if (isFromForm || isResumable(this.description) || !evaluation.isAllowed) this.startProfile();
    else this.warmUp();
    if (this.whole !== undefined || this.profile === NO_PROFILE) return this.whole;
    const isHot = this.calls > (isFromForm ? thresholds.callsFromForms : thresholds.calls);
    return isHot && this.mayPrintWhole ? this.print(WHOLE) : undefined;
  }

  /** For a loop that has had its turns. Gives its form, unless the evaluator is to go on for now. */
  formOfLoop(start: number): Form | undefined {
    const known = this.known?.get(start);
    if (known !== undefined) return known;
    const { profile } = this;
    profile[start + 1] = 0;
    if (!evaluation.isAllowed) return undefined;
    const waits = (this.waits ??= new Map()).get(start) ?? 0;
    this.waits.set(start, waits + 1);
    const outer = waits < PATIENCE ? this.familiarCodeAround(start) : undefined;
    if (outer !== undefined && !this.known?.has(outer)) this.print(outer);
    return outer === undefined && this.canStandAlone(start) ? this.print(start) : undefined;
  }

  /** Notes that a form has handed over at `place`, because of what it met there. */
  noteHandover(form: Form, place: number): void {
    if (form.isDropped || !evaluation.isAllowed) return;
    form.handovers.set(place, (form.handovers.get(place) ?? 0) + 1);
    if (++form.handoverCount < thresholds.handovers * 4 ** this.dropCount(form.start)) return;
    form.isDropped = true;
    (this.dropped ??= []).push(form);
    this.known!.delete(form.start);
    if (form.start !== WHOLE) this.profile[form.start + 1] = Math.max(0, thresholds.turns - RELEARNING);
    else [this.whole, this.calls] = [undefined, Math.max(FAMILIAR, thresholds.calls - RELEARNING)];
  }

  private get mayPrintWhole(): boolean {
    return evaluation.isAllowed && hasWholeForm(this.description, this.routine);
  }

  private startProfile(): void {
    const stored = this.stored?.();
    this.stored = undefined;
    this.calls = 0;
    this.profile = stored?.profile ?? newWords(this.routine.code.length);
    if (stored === undefined) return;
    const basis = copyOfWords(this.profile);
    for (const [start, factory] of Object.entries(stored.factories))
      this.adopt(new Form(Number(start), factory, basis, 0));
  }

  private dropCount(start: number): number {
    return this.dropped?.filter((form) => form.start === start).length ?? 0;
  }

  /** A loop that suspends belongs to its generator's form. */
  private canStandAlone(start: number): boolean {
    const end = loopEnd(this.routine.code, start);
    const { instructions } = (this.liveness ??= new Liveness(this.routine));
    return !instructions.some(({ operation, place }) => operation === 'suspend' && place > start && place < end);
  }

  /** The start of the outermost code around a loop that is run again and again. One form of that will serve for both. */
  private familiarCodeAround(start: number): number | undefined {
    if (this.calls >= FAMILIAR && this.mayPrintWhole) return WHOLE;
    const { instructions } = (this.liveness ??= new Liveness(this.routine));
    return instructions.find(
      ({ operation, place }) =>
        operation === 'turn' &&
        place < start &&
        loopEnd(this.routine.code, place) > start &&
        this.profile[place + 1]! >= FAMILIAR &&
        this.canStandAlone(place),
    )?.place;
  }

  /** An instruction that kept handing over, and showed the evaluator nothing new, must stop relying on its tests. */
  private giveUpOnFailures({ handovers, basis }: Form): void {
    const { profile } = this;
    for (const [place, count] of handovers) {
      const { next } = instructionAt(this.routine.code, place);
      const isSame = basis.slice(place, next).every((word, i) => word === profile[place + i]);
      if (isSame && count * FAMILIAR >= thresholds.handovers) profile[place + 1]! |= Note.general;
    }
    handovers.clear();
  }

  private print(start: number): Form {
    const { description, routine, profile } = this;
    for (const form of this.dropped ?? []) this.giveUpOnFailures(form);
    const source = printForm(description, (this.liveness ??= new Liveness(routine)), profile, start);
    evaluation.listener?.(description, routine, start, source);
    return this.adopt(new Form(start, evaluation.factoryFrom(source), copyOfWords(profile), source.length));
  }

  private adopt(form: Form): Form {
    (this.known ??= new Map()).set(form.start, form);
    if (form.start === WHOLE) this.whole = form;
    else this.profile[form.start + 1] = thresholds.turns;
    return form;
  }
}
