// The packages that the real programs use. They are not part of this project, and may be absent.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PACKAGES_FOLDER = process.env.BENCH_PACKAGES ?? '/usr/lib/python3/dist-packages';

const PACKAGES = ['attr', 'click', 'jinja2', 'markdown', 'markupsafe', 'mpmath', 'pygments', 'sympy', 'yaml'];

export const missingPackages = () => PACKAGES.filter((name) => !existsSync(join(PACKAGES_FOLDER, name)));

/** Their source by path, for an interpreter that has no disk. */
export function packageFiles() {
  const paths = PACKAGES.flatMap((name) =>
    readdirSync(join(PACKAGES_FOLDER, name), { recursive: true }).map((path) => `${name}/${path}`),
  );
  return Object.fromEntries(
    paths
      .filter((path) => path.endsWith('.py') && !path.includes('/tests/'))
      .map((path) => [path, readFileSync(join(PACKAGES_FOLDER, path), 'utf8')]),
  );
}
