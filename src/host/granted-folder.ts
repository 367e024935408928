// A folder of the real disk, as an interpreter that is not trusted may use it. mounts.ts keeps each path
// inside the folder; this keeps the folder where it was, and its files from gaining privileges.
import { realpathSync } from 'node:fs';
import { HostError, OPEN_FLAGS, type HostFile } from './host.ts';
import type { Volume } from './mounts.ts';
import { translating } from './node-files.ts';
import { createNodeHost } from './node.ts';
import { findStatus } from './whole-files.ts';

/** Set-user-ID and set-group-ID. */
const PRIVILEGE_BITS = 0o6000;

/** Closes the files that an interpreter had open when it was dropped. */
const dropped = new FinalizationRegistry<HostFile>((file) => {
  try {
    file.close();
  } catch {
    // Nobody is left to tell.
  }
});

function guardedFile(file: HostFile): HostFile {
  const guarded: HostFile = Object.assign(Object.create(file) as HostFile, {
    changeMode: (mode: number) => file.changeMode?.(mode & ~PRIVILEGE_BITS),
    close() {
      dropped.unregister(file);
      file.close();
    },
  });
  dropped.register(guarded, file, file);
  return guarded;
}

/** `folder` has no link in it. */
export function grantedVolume(folder: string): Volume {
  const real = createNodeHost();
  // Whoever was granted a folder above this one can put a link on the way to it.
  const disk = (): Volume => {
    if (translating(() => realpathSync.native(folder)) !== folder) throw new HostError('ENOENT');
    return real;
  };
  return {
    open(path, flags, mode) {
      const isWriting = (flags & (OPEN_FLAGS.O_ACCMODE | OPEN_FLAGS.O_TRUNC)) !== 0;
      // The system does not clear these bits when it is root who writes.
      if (isWriting && (findStatus(disk(), path, false)?.mode ?? 0) & PRIVILEGE_BITS) throw new HostError('EPERM');
      return guardedFile(disk().open(path, flags, mode & ~PRIVILEGE_BITS));
    },
    makeDirectory: (path, mode) => disk().makeDirectory(path, mode & ~PRIVILEGE_BITS),
    changeMode: (path, mode) => disk().changeMode(path, mode & ~PRIVILEGE_BITS),
    status: (...args) => disk().status(...args),
    allows: (...args) => disk().allows(...args),
    listDirectory: (...args) => disk().listDirectory(...args),
    removeDirectory: (...args) => disk().removeDirectory(...args),
    removeFile: (...args) => disk().removeFile(...args),
    rename: (...args) => disk().rename(...args),
    makeHardLink: (...args) => disk().makeHardLink(...args),
    makeSymbolicLink: (...args) => disk().makeSymbolicLink(...args),
    readLink: (...args) => disk().readLink(...args),
    changeTimes: (...args) => disk().changeTimes(...args),
  };
}
