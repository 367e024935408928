// Launches the system's Chromium, and installs Debian's if there is none.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';

const PLACES = ['/usr/bin/chromium', '/usr/bin/chromium-browser', '/usr/bin/google-chrome'];

export function findOrInstallChromium() {
  const found = process.env.CHROMIUM ?? PLACES.find((path) => existsSync(path));
  if (found !== undefined) return found;
  if (!existsSync('/usr/bin/apt-get')) throw new Error('the browser tests need Chromium: set CHROMIUM to its path');
  for (const step of [['update'], ['install', '--yes', '--no-install-recommends', 'chromium']]) {
    const [command, ...args] = [...(process.getuid() === 0 ? [] : ['sudo']), 'apt-get', ...step];
    execFileSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  }
  return PLACES[0];
}

export const launchChromium = () => chromium.launch({ executablePath: findOrInstallChromium(), timeout: 300_000 });
