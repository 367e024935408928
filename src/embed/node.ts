// The entry `glasspy/node`: granting a folder of the real disk.
import { realpathSync } from 'node:fs';
import { createNodeHost } from '../host/node.ts';
import type { Folder } from './api.ts';

/** A folder for the option `folders`. No path or link leads Python out of it. */
export function hostFolder(path: string, { writable = false }: { writable?: boolean } = {}): Folder {
  return { path: realpathSync(path), isWritable: writable, source: createNodeHost() };
}
