import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from './e2e/support/browsers';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  fullyParallel: true,
  workers: 2,
  reporter: 'dot',
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only the second time is listed as flaky, and is a fault to look into.
  retries: process.env.CI ? 1 : 0,
  // Only guards against hanging: speed is measured by the benchmarks.
  timeout: 240_000,
  expect: { timeout: 40_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 40_000,
    serviceWorkers: 'block',
    permissions: ['clipboard-read', 'clipboard-write'],
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
  },
});
