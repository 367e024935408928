// os.stat_result.
import { makeStructSequence, structSequenceType } from '../../builtins/classes/struct-sequence.ts';
import type { FileStatus } from '../../host/host.ts';
import { makeFloat, makeInt, type PyValue } from '../../objects/index.ts';

const BILLION = 1_000_000_000n;
export const BLOCK_SIZE = 4096;

export const statResultType = structSequenceType(
  'os.stat_result',
  [
    'st_mode',
    'st_ino',
    'st_dev',
    'st_nlink',
    'st_uid',
    'st_gid',
    'st_size',
    '',
    '',
    '',
    'st_atime',
    'st_mtime',
    'st_ctime',
    'st_atime_ns',
    'st_mtime_ns',
    'st_ctime_ns',
    'st_blksize',
    'st_blocks',
    'st_rdev',
  ],
  10,
);

const wholeSeconds = (time: bigint): bigint => time / BILLION - (time % BILLION < 0 ? 1n : 0n);

export function makeStatResult(status: FileStatus): PyValue {
  const times = [status.accessed, status.modified, status.changed];
  return makeStructSequence(statResultType, [
    status.mode,
    makeInt(status.inode),
    makeInt(status.device),
    status.links,
    status.user,
    status.group,
    status.size,
    ...times.map((time) => makeInt(wholeSeconds(time))),
    ...times.map((time) => makeFloat(Number(wholeSeconds(time)) + Number(time - wholeSeconds(time) * BILLION) * 1e-9)),
    ...times.map(makeInt),
    BLOCK_SIZE,
    Math.ceil(status.size / BLOCK_SIZE) * 8,
    0,
  ]);
}
