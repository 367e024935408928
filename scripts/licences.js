// Gathers the licences of the npm packages whose code or data a build ships.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The packages that went into one of esbuild's bundles. */
export function bundledPackages({ metafile }) {
  return Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
}

export function licencesOf(root, folders) {
  const notices = [...new Set(folders)].map((folder) => {
    const read = (name) => readFileSync(join(root, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const texts = readdirSync(join(root, folder)).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
  });
  return notices.join('\n\n');
}
