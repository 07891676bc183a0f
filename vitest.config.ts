import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{app,engine,workers}/**/*.test.ts'],
    setupFiles: ['engine/core/testing/seed.ts'],
    // Sharing one module graph between files more than halves the run; no test changes global state.
    isolate: false,
    // Only a guard against hanging: speed is measured by the benchmarks.
    testTimeout: 180_000,
  },
});
