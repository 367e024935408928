// Checking what an embedder passes, so that a mistake is refused by name rather than ignored.

type Check = [expected: string, test: (value: unknown) => boolean];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value: unknown): boolean => typeof value === 'string';
const recordOf =
  (test: Check[1]) =>
  (value: unknown): boolean =>
    isRecord(value) && Object.values(value).every(test);
const oneOf = (...names: string[]): Check => [
  names.map((name) => `'${name}'`).join(' or '),
  (value) => names.includes(value as string),
];

const FUNCTION: Check = ['a function', (value) => typeof value === 'function'];
const AMOUNT: Check = ['a positive number', (value) => typeof value === 'number' && value > 0];

export const LIMIT_CHECKS: Record<string, Check> = { timeMs: AMOUNT, memoryBytes: AMOUNT, outputBytes: AMOUNT };

export const PYTHON_CHECKS: Record<string, Check> = {
  dialect: oneOf('python3', 'python2'),
  stdout: FUNCTION,
  stderr: FUNCTION,
  stdin: ['a string or a function', (value) => isText(value) || typeof value === 'function'],
  args: ['an array of strings', (value) => Array.isArray(value) && value.every(isText)],
  env: ['an object of strings', recordOf(isText)],
  files: ['an object of strings or Uint8Arrays', recordOf((value) => isText(value) || value instanceof Uint8Array)],
  folders: ['an object of results of hostFolder', recordOf((value) => isRecord(value) && isRecord(value.source))],
  limits: ['an object', isRecord],
  interruptBuffer: ['an Int32Array', (value) => value instanceof Int32Array && value.length > 0],
  sleep: FUNCTION,
  shouldInterrupt: FUNCTION,
};

export const RUN_CHECKS: Record<string, Check> = { filename: ['a string', isText], dicts: oneOf('object', 'map') };
export const ASYNC_RUN_CHECKS: Record<string, Check> = {
  ...RUN_CHECKS,
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal],
};

export function checkOptions(options: unknown, checks: Record<string, Check>, prefix = ''): void {
  if (!isRecord(options)) throw new TypeError('options must be an object');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name))
      throw new TypeError(`unknown option ${prefix}${name}; the options are ${Object.keys(checks).join(', ')}`);
    const [expected, test] = checks[name]!;
    if (value !== undefined && !test(value)) throw new TypeError(`the option ${prefix}${name} must be ${expected}`);
  }
}

export function checkText(name: string, value: unknown): void {
  if (!isText(value)) throw new TypeError(`${name} must be a string`);
}
