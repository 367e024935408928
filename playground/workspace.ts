// Which program is open, and where its edits are kept. The draft lasts; edits to an example or to a shared program
// last as long as the tab, so that no link can overwrite the draft.
import { EXAMPLES, WELCOME, type Example } from './gallery/index.ts';
import { LinkError, programIn } from './links.ts';
import { programFrom, type Program } from './program.ts';

const DRAFT_KEY = 'glasspy.draft.v1';

export interface Workspace {
  program: Program;
  /** The fragment that it came from. The draft has none. */
  fragment?: string;
  example?: Example;
  /** What is wrong with the link that was followed. */
  problem?: string;
}

function placeOf(fragment: string | undefined): [storage: Storage, key: string] {
  return fragment === undefined ? [localStorage, DRAFT_KEY] : [sessionStorage, `glasspy.edits${fragment}`];
}

function stored(fragment?: string): Program | undefined {
  try {
    const [storage, key] = placeOf(fragment);
    return programFrom(JSON.parse(storage.getItem(key) ?? ''));
  } catch {
    return undefined;
  }
}

/** Tells whether the browser kept it. */
export function save({ program, fragment }: Workspace): boolean {
  try {
    const [storage, key] = placeOf(fragment);
    storage.setItem(key, JSON.stringify(program));
    return true;
  } catch {
    return false;
  }
}

export const hasDraft = (): boolean => stored() !== undefined;
export const hasEdits = ({ fragment }: Workspace): boolean => stored(fragment) !== undefined;

export function discardEdits(fragment: string): void {
  const [storage, key] = placeOf(fragment);
  storage.removeItem(key);
}

export async function workspaceFor(fragment: string): Promise<Workspace> {
  const draft = (): Workspace => ({ program: stored() ?? structuredClone(WELCOME) });
  if (fragment === '') return draft();
  try {
    if (!fragment.startsWith('#example='))
      return { fragment, program: stored(fragment) ?? (await programIn(fragment)) };
    const example = EXAMPLES.find(({ id }) => fragment === `#example=${id}`);
    if (example === undefined) throw new LinkError('This link names an example that does not exist.');
    return { fragment, example, program: stored(fragment) ?? structuredClone(example.program) };
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    return { ...draft(), problem: `${error.message} Your draft is shown instead.` };
  }
}
