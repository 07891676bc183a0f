import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { EVEN_A } from './support/samples';
import { expect, test, Workbench } from './support/workbench';

const fixture = (name: string) => readFileSync(`e2e/fixtures/${name}`, 'utf8');

/** Reads the stored workspace, after replacing it if one is given. */
function stored(page: Page, replacement?: unknown) {
  return page.evaluate(async (data) => {
    const done = (request: IDBRequest) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = (await done(indexedDB.open('nerode'))) as IDBDatabase;
    const store = database.transaction('workspace', 'readwrite').objectStore('workspace');
    if (data) store.put(data, 'current');
    return done(store.get('current'));
  }, replacement);
}

test('a link reopens at the same step in a fresh profile, and embedded', async ({ bench, browser }) => {
  await bench.visit();
  await bench.run();
  await bench.pick('minimize', 'moore');
  await bench.run();
  await bench.seek(3);
  const sentence = await bench.sentence.innerText();
  await bench.button('Copy link').click();
  const link = await bench.copied();

  const profile = await browser.newContext({ serviceWorkers: 'block' });
  const fresh = new Workbench(await profile.newPage(), link);
  await fresh.page.goto(link);
  await fresh.atStep(3);
  await expect(fresh.sentence).toHaveText(sentence);
  await expect(fresh.items).toHaveText([/\.fa$/, /determinize/, /minimize moore/]);

  await fresh.page.goto(link.replace('#', '?embed#'));
  await fresh.atStep(3);
  await expect(fresh.button('Run')).toHaveCount(0);
  await fresh.button('Next step').click();
  await fresh.atStep(4);
  await profile.close();
});

test('a link never overwrites saved work, and a damaged one leaves it alone', async ({ bench, page }) => {
  await bench.visit();
  await bench.button('Copy link').click();
  const link = await bench.copied();
  await bench.type(EVEN_A);
  await page.goto(link);
  await expect(bench.items).toHaveText([/[^2]\.fa$/, /-2\.fa$/]);
  await page.goto(link.slice(0, -12));
  await expect(page.getByRole('alert').filter({ hasText: 'This link is damaged' })).toBeVisible();
  await bench.items.first().click();
  await expect(bench.editor).toContainText('even -> odd');
});

test('saving a result does not run it again', async ({ bench, page }) => {
  await page.addInitScript(() => {
    Worker.prototype.postMessage = new Proxy(Reflect.get(Worker.prototype, 'postMessage'), {
      apply(post, worker, [message, ...rest]) {
        if (message.path?.[0] === 'run') performance.mark('run');
        return Reflect.apply(post, worker, [message, ...rest]);
      },
    });
  });
  await page.goto(`${bench.address}#lesson=subset-construction`);
  await bench.finished();
  await bench.items.first().click();
  await bench.saved();
  await bench.items.last().click();
  await bench.saved();
  await bench.finished();
  expect(await page.evaluate(() => performance.getEntriesByName('run').length)).toBe(1);
});

test.describe('after one visit', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the workbench reloads and runs offline', async ({ bench, page, context }) => {
    await bench.visit();
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null, undefined, {
      timeout: 200_000,
    });
    await context.setOffline(true);
    await page.reload();
    await expect(bench.editor).toContainText('start');
    await bench.button('Gallery').click();
    await page.getByLabel('Search the gallery').fill('hopcroft');
    await bench.button(/^Hopcroft's algorithm/).click();
    await expect(bench.verdict).toContainText('minimal DFA');
  });
});

test('two tabs keep each other’s work', async ({ bench, context }) => {
  await bench.visit();
  await bench.saved();
  const other = new Workbench(await context.newPage(), bench.address);
  await other.visit();
  await Promise.all([bench.open('first.re', 'a*'), other.open('second.re', 'b*')]);
  for (const tab of [bench, other]) await expect(tab.items).toHaveCount(3);
  await bench.saved();
  await bench.page.reload();
  await expect(bench.items.filter({ hasText: '.re' })).toHaveCount(2);
});

test('a workspace from a newer version is left as it is', async ({ bench, page }) => {
  await bench.visit();
  await bench.saved();
  const newer = { format: 'nerode-workspace', version: 99, treasure: 'kept' };
  await stored(page, newer);
  await page.reload();
  await expect(page.getByRole('alert').filter({ hasText: 'newer version' })).toBeVisible();
  await bench.open('new.re', 'a');
  await expect(page.getByTestId('save-status')).toHaveText('Not saved');
  expect(await stored(page)).toEqual(newer);
});

test('a full store is reported, and what it holds stays', async ({ bench, page }) => {
  await bench.visit();
  await bench.saved();
  const before = await stored(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await bench.type(EVEN_A);
  await expect(page.getByRole('alert').filter({ hasText: 'storage is full' })).toBeVisible();
  expect(await stored(page)).toEqual(before);
});

test('without a store the workbench says so, works, and exports the workspace', async ({ bench, page }) => {
  await page.addInitScript(() => Object.defineProperty(globalThis, 'indexedDB', { value: undefined }));
  await bench.visit();
  await expect(page.getByRole('alert').filter({ hasText: 'storage is unavailable' })).toBeVisible();
  await bench.open('bytes.bin', Buffer.from([0, 0, 0, 0, 7]));
  await bench.open('mine.fa', EVEN_A);
  const file = await bench.download(() => bench.menu('More', 'Export workspace'));
  await page.reload();
  await expect(bench.items).toHaveCount(1);
  await bench.open('workspace.nerode', file);
  await expect(bench.editor).toContainText('even -> odd');
  await bench.items.filter({ hasText: 'bytes.bin' }).click();
  await expect(page.getByText('bytes.bin has 5 bytes')).toBeVisible();
});

test.describe('what version 1 stored', () => {
  const expectWorkspace = async (bench: Workbench) => {
    await expect(bench.verdict).toContainText('3 states');
    await expect(
      bench.items.filter({ hasText: /textbook\.re|drawn\.fa|minimize hopcroft|determinize/ }),
    ).toHaveCount(4);
    await bench.items.filter({ hasText: 'drawn.fa' }).click();
    await expect(bench.page.getByRole('table', { name: 'Test words' })).toContainText('✓ accepted');
  };

  test('opens from the browser’s store', async ({ bench, page }) => {
    await bench.visit();
    await bench.saved();
    await stored(page, JSON.parse(fixture('version-1-workspace.nerode')));
    await page.reload();
    await expectWorkspace(bench);
  });

  test('opens from a link', async ({ bench, page }) => {
    await page.goto(bench.address + fixture('version-1-link.txt').trim());
    await bench.atStep(2);
    await expectWorkspace(bench);
  });

  test('opens from an exercise file', async ({ bench, page }) => {
    await bench.visit();
    await bench.open('exercise.nerode', fixture('version-1-exercise.nerode'));
    await expect(page.getByRole('region', { name: 'Exercise' })).toContainText('a DFA of at most 2 states');
    await bench.type(EVEN_A);
    await bench.button('Check my answer').click();
    await expect(page.getByRole('region', { name: 'Exercise' })).toContainText('Solved.');
  });
});
