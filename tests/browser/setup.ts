// Runs once before the tests, so that two of them never install the browser at the same time.
import { findOrInstallChromium } from '../../scripts/chromium.js';

export function setup() {
  findOrInstallChromium();
}
