// A program: what is edited, kept, shared and run.

export interface SourceFile {
  name: string;
  text: string;
}

export interface Program {
  dialect: 'python3' | 'python2';
  /** The first is `main.py`, which is the one that runs. */
  files: SourceFile[];
}

/** A line of one of the program's files. */
export interface Place {
  file: string;
  line: number;
}

export const MAIN = 'main.py';
export const MAX_FILES = 20;

export const isFileName = (name: string): boolean => /^\w[\w-]{0,39}\.\w{1,8}$/.test(name);

/** Gives the program that some stored or shared data describes, and throws if it describes none. */
export function programFrom(data: unknown): Program {
  const { dialect, files } = data as Program;
  const isValid =
    (dialect === 'python3' || dialect === 'python2') &&
    files[0]?.name === MAIN &&
    files.length <= MAX_FILES &&
    files.every(({ name, text }) => typeof name === 'string' && isFileName(name) && typeof text === 'string') &&
    new Set(files.map(({ name }) => name)).size === files.length;
  if (!isValid) throw new TypeError('not a program');
  return { dialect, files: files.map(({ name, text }) => ({ name, text })) };
}

/** The file of the program that Python means by `path`. The library may have one of the same name. */
export function fileAt(program: Program, path: string): string | undefined {
  if (path.startsWith('/usr/')) return undefined;
  return program.files.find(({ name }) => path === name || path.endsWith(`/${name}`))?.name;
}
