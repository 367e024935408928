import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Most tests start a process, so a slow machine gets time rather than failures.
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/browser/setup.ts',
    testTimeout: 120_000,
    // Only for Playwright's own time-outs, since a headless browser can stall.
    retry: { count: 1, condition: /Timeout \d+ms exceeded/ },
    // One more than there are cores, since the browser tests mostly wait.
    maxWorkers: availableParallelism() + 1,
    maxConcurrency: availableParallelism(),
  },
});
