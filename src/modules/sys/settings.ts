// What an interpreter was started with.
import { interpreterLocal } from '../../objects/index.ts';

export const PYTHON_VERSION = [3, 14, 2] as const;
export const GLASSPY_VERSION = [0, 1, 0] as const;
export const VERSION_LINE = `Python ${PYTHON_VERSION.join('.')}`;
export const FULL_VERSION = `${PYTHON_VERSION.join('.')} (glasspy ${GLASSPY_VERSION.join('.')}) [JavaScript]`;

export interface Settings {
  argv: string[];
  originalArgv: string[];
  executable: string;
  /** The folder, on the host, that holds `lib` and `resources`. */
  home: string;
  /** The entries of `sys.path` before the library. */
  path: string[];
  optimize: number;
  warningOptions: string[];
  extraOptions: string[];
  /** The members of `sys.flags` that are not as usual. */
  flags: Record<string, number | boolean>;
}

const holder = interpreterLocal(() => ({ settings: undefined as Settings | undefined }));

export function configure(chosen: Settings): void {
  holder().settings = chosen;
}

export const settings = (): Settings => holder().settings!;
export const libraryPath = (): string => `${settings().home}/lib`;

/** The settings of an interpreter that was given no flags. */
export function plainSettings(argv: string[], home: string, path: string[]): Settings {
  return {
    argv,
    originalArgv: argv,
    executable: '',
    home,
    path,
    optimize: 0,
    warningOptions: [],
    extraOptions: [],
    flags: {},
  };
}
