// Finding a module's source in plain folders, as importlib's stock finders would. Run cold, their Python
// code costs more than most modules do. Anything unusual is left to them.
import { FILE_KINDS, HostError, kindOf } from '../../host/host.ts';
import { findStatus } from '../../host/whole-files.ts';
import { libraryPath } from '../../modules/sys/settings.ts';
import {
  asText,
  getAttribute,
  interpreterLocal,
  makeStr,
  None,
  PyDict,
  PyList,
  state,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';
import { leadsIntoFile, machinery } from './machinery.ts';

export interface SourceFile {
  path: string;
  /** The folder of a package. */
  folder?: string;
}

/** "unsure" leaves the question to importlib. */
export type Finding = SourceFile | 'missing' | 'unsure';

/** A folder changed this recently may change again with no change of its time stamp. */
const SETTLING_MILLISECONDS = 2500;

const listings = interpreterLocal(() => new Map<string, { names: Set<string>; modified: bigint }>());

/** The names in a folder. Looking names up one by one would ignore their case on some file systems. */
function namesIn(folder: string): ReadonlySet<string> | undefined {
  const { host } = state.interpreter;
  const known = listings().get(folder);
  if (known !== undefined && folder.startsWith(libraryPath())) return known.names;
  const status = findStatus(host, folder);
  if (status === undefined || kindOf(status.mode) !== FILE_KINDS.S_IFDIR) return undefined;
  if (known?.modified === status.modified) return known.names;
  const names = new Set(host.listDirectory(folder));
  const isSettled = host.now() - Number(status.modified / 1_000_000n) > SETTLING_MILLISECONDS;
  listings().set(folder, { names, modified: isSettled ? status.modified : -1n });
  return names;
}

function findFile(folder: string, names: ReadonlySet<string>, stem: string): Finding {
  if (names.has(`${stem}.so`)) return 'unsure';
  if (!names.has(`${stem}.py`)) return names.has(`${stem}.pyc`) ? 'unsure' : 'missing';
  const path = `${folder}/${stem}.py`;
  const isFile =
    folder.startsWith(libraryPath()) ||
    kindOf(findStatus(state.interpreter.host, path)?.mode ?? 0) === FILE_KINDS.S_IFREG;
  return isFile ? { path } : 'unsure';
}

/** The absolute folder that a path entry stands for, or None if importlib has given up on it. */
function folderOf(entry: string, finders: PyDict): string | typeof None | undefined {
  const { host } = state.interpreter;
  const key = entry || host.currentDirectory();
  const finder = finders.get(makeStr(key));
  if (finder === None) return None;
  if (finder !== undefined)
    return typeOf(finder) === machinery().external!.dict.get('FileFinder')
      ? asText(getAttribute(finder, 'path'))
      : undefined;
  if (entry === '' || entry.startsWith('/')) return key;
  return entry === '.' ? host.currentDirectory() : `${host.currentDirectory()}/${entry}`;
}

function search(stem: string, entries: readonly PyValue[], finders: PyDict): Finding {
  let outcome: Finding = 'missing';
  for (const entry of entries) {
    const text = asText(entry);
    const place = text === undefined ? None : folderOf(text, finders);
    if (place === None) continue;
    if (typeof place !== 'string') return 'unsure';
    const names = namesIn(place);
    if (names === undefined && (leadsIntoFile(place) || machinery().isExtended)) return 'unsure';
    if (names === undefined) continue;
    const parent = place.replace(/\/+$/, '');
    const folder = `${parent}/${stem}`;
    const inner = names.has(stem) ? namesIn(folder) : undefined;
    const initializer = inner === undefined ? 'missing' : findFile(folder, inner, '__init__');
    if (initializer !== 'missing') return initializer === 'unsure' ? initializer : { ...initializer, folder };
    const file = findFile(parent, names, stem);
    if (file !== 'missing') return file;
    // Unless a later entry has the module, this folder is part of a namespace package.
    if (inner !== undefined) outcome = 'unsure';
  }
  return machinery().isExtended ? 'unsure' : outcome;
}

/** Looks for the last part of a module's name in `path`, which is `sys.path` or a package's `__path__`. */
export function findSource(stem: string, path: PyValue | undefined): Finding {
  const finders = state.interpreter.sys.get('path_importer_cache');
  if (!(path instanceof PyList) || !(finders instanceof PyDict)) return 'unsure';
  try {
    return search(stem, path.items, finders);
  } catch (thrown) {
    if (thrown instanceof HostError) return 'unsure';
    throw thrown;
  }
}
