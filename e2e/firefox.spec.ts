// Playwright cannot drive a stock Firefox ESR, so this one test goes through Puppeteer.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { launch } from 'puppeteer-core';
import { findFirefox } from './support/browsers';
import { CONTAINS_AB } from './support/samples';
import { serveSite } from './support/site';

const executablePath = findFirefox();

test('the main flow works in Firefox', async () => {
  test.skip(!executablePath, 'Firefox ESR is not installed.');
  const folder = test.info().outputPath();
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/ends-in-ab.re`, '(a|b)*ab');
  writeFileSync(`${folder}/contains-ab.jff`, CONTAINS_AB);
  const site = await serveSite();
  const extraPrefsFirefox = { 'browser.download.folderList': 2, 'browser.download.dir': folder };
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox,
    timeout: 120_000,
    defaultViewport: { width: 1366, height: 768 },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    const click = (selector: string) => page.locator(selector).click();
    const shows = (selector: string, text: string) =>
      expect
        .poll(() => page.$$eval(selector, (found) => found.map((element) => element.textContent).join()), {
          timeout: 90_000,
        })
        .toContain(text);
    const run = async (operation: string, verdict: string) => {
      await click('[aria-label="Pick an operation"]');
      await click(`[cmdk-item][data-value^="${operation}"]`);
      await page.waitForSelector('[role=dialog]', { hidden: true });
      await click('.operation-bar [type=submit]');
      await shows('.verdict', verdict);
    };

    await page.goto(site.address);
    await page.waitForSelector('.state-button');
    await (await page.$('input[type=file]'))?.uploadFile(
      `${folder}/ends-in-ab.re`,
      `${folder}/contains-ab.jff`,
    );
    await shows('.description', 'NFA with 3 states');
    await run('determinize', 'DFA with 4 states');
    await click('[aria-label="Next step"]');
    await page.waitForSelector('[data-step="1"]');
    await click('[aria-label="Previous step"]');
    await page.waitForSelector('[data-step="0"]');
    await run('minimize', '3 states');
    await click('.stage-bar [aria-haspopup]');
    await click('[role=menuitem] ::-p-text(.jff)');
    const saved = `${folder}/contains-ab-minimize.jff`;
    await expect.poll(() => existsSync(saved) && readFileSync(saved, 'utf8')).toMatch(/<final\/>/);
    await run('equivalent', 'Replay on');
    await click('.verdict button');
    await shows('.verdict', 'accepts');

    await shows('[data-testid=save-status]', 'Saved');
    await page.reload();
    await shows('.verdict', 'accepts');
    await shows('.monaco-editor', 'structure');
    await page.waitForSelector('.state-button');
    await page.screenshot({ path: `${folder}/firefox.png` });
  } finally {
    await browser.close();
    site.close();
  }
});
