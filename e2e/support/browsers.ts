import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

// The headless shell starts a page several times faster than the whole browser.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** Keeps the browser from calling home while it is tested. */
export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function onPath(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

export function findFirefox(): string | undefined {
  return process.env.NERODE_FIREFOX ?? onPath(['firefox-esr']);
}

function installed(): string | undefined {
  return onPath(NAMES) ?? [chromium.executablePath()].find((path) => existsSync(path));
}

/** NERODE_CHROMIUM, or one on PATH, or Playwright's own. With none of them, one is installed. */
export function findChromium(): string | undefined {
  const found = process.env.NERODE_CHROMIUM ?? installed();
  if (found) return found;
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  execSync(canUseApt ? 'apt-get update && apt-get install -y chromium' : 'npx playwright install chromium', {
    stdio: 'inherit',
  });
  return installed();
}
