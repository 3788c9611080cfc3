import { defineConfig } from 'vitest/config';

// Tests that need a browser, a scheduler or a package install. `.ci/run` provides those; `npm test` leaves them out.
export default defineConfig({
  test: { include: ['test/system/**/*.test.ts'], fileParallelism: false, testTimeout: 900_000, hookTimeout: 900_000 },
});
