import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Most tests start a process, so a slow machine gets time rather than failures.
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/browser/setup.ts',
    testTimeout: 120_000,
    maxConcurrency: availableParallelism(),
  },
});
