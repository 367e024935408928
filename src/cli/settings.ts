// An interpreter's settings, from the flags and the PYTHON* environment variables.
import { delimiter, resolve } from 'node:path';
import type { Settings } from '../modules/sys/settings.ts';
import type { Options } from './options.ts';

export type Environment = Record<string, string | undefined>;

/** The variables that stand for a flag. */
const FLAG_VARIABLES = {
  i: 'PYTHONINSPECT',
  O: 'PYTHONOPTIMIZE',
  P: 'PYTHONSAFEPATH',
  u: 'PYTHONUNBUFFERED',
};

export const environmentFor = ({ counts }: Options): Environment => (counts.E || counts.I ? {} : process.env);

/** How many times a flag counts as given. */
export function levelOf(options: Options, flag: keyof typeof FLAG_VARIABLES): number {
  const text = environmentFor(options)[FLAG_VARIABLES[flag]] || '0';
  return Math.max(options.counts[flag] ?? 0, /^\d+$/.test(text) ? Number(text) : 1);
}

export function settingsFor(options: Options, executable: string, args: string[], home: string): Settings {
  const { counts, argv, warningOptions, extraOptions } = options;
  const environment = environmentFor(options);
  const isDevelopment = extraOptions.includes('dev') || Boolean(environment.PYTHONDEVMODE);
  const filters = [
    isDevelopment ? 'default' : '',
    ...(environment.PYTHONWARNINGS?.split(',') ?? []),
    ...warningOptions,
    counts.b ? `${counts.b > 1 ? 'error' : 'default'}::BytesWarning` : '',
  ];
  return {
    argv,
    originalArgv: [executable, ...args],
    executable,
    home,
    path: environment.PYTHONPATH ? environment.PYTHONPATH.split(delimiter).map((entry) => resolve(entry)) : [],
    optimize: levelOf(options, 'O'),
    warningOptions: [...new Set(filters.filter(Boolean))],
    extraOptions,
    flags: {
      inspect: levelOf(options, 'i'),
      interactive: counts.i ?? 0,
      quiet: counts.q ?? 0,
      no_site: counts.S ?? 0,
      isolated: counts.I ?? 0,
      ignore_environment: Number(environment !== process.env),
      bytes_warning: counts.b ?? 0,
      dev_mode: isDevelopment,
      safe_path: Boolean(levelOf(options, 'P') || counts.I),
    },
  };
}
