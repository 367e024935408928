// The entry `glasspy/node`: granting a folder of the real disk.
import { realpathSync } from 'node:fs';
import { grantedVolume } from '../host/granted-folder.ts';
import type { Folder } from './api.ts';

/** A folder for the option `folders`. No path or link leads Python out of it. */
export function hostFolder(path: string, { writable = false }: { writable?: boolean } = {}): Folder {
  const folder = realpathSync.native(path);
  return { path: folder, isWritable: writable, source: grantedVolume(folder) };
}
