// What the later families need of the page, beyond stepping through their lessons.
import { expect, test } from './support/workbench';

test('a formula includes another document, and a click on a subformula shows its automaton', async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.open('library.mona', 'pred before(var1 x, var1 y) = x < y;');
  await bench.open(
    'main.mona',
    'include "library.mona";\nvar2 A;\nex1 p, q: before(p, q) & p in A & q notin A;',
  );
  await bench.pick('decide');
  await bench.run();
  await expect(bench.verdict).toContainText(/satisfiable/i);
  await page.locator('.outline button').filter({ hasText: 'p in A' }).last().click();
  await expect(bench.sentence).toContainText('p in A');
  await expect(page.locator('.state-button').first()).toBeVisible();

  await bench.items.filter({ hasText: 'library.mona' }).click();
  await bench.type('pred before(var1 x, var1 y) = x = y;');
  await bench.items.filter({ hasText: 'decide' }).click();
  await expect(bench.verdict).toContainText(/unsatisfiable/i);
});

test('a file of several megabytes opens as statistics, a table and a neighbourhood', async ({
  bench,
  page,
}) => {
  const count = 100_000;
  const edges = Array.from(
    { length: count },
    (_, at) => `q${at} a q${(at + 1) % count}\nq${at} b q${(at * 7) % count}`,
  );
  await bench.visit();
  await bench.open('large.mata', `@NFA-explicit\n%Initial q0\n%Final q5\n${edges.join('\n')}\n`);
  await expect(bench.description).toContainText('100,000 states and 200,000 transitions');
  await page.getByLabel('Find a state').fill('q77777');
  await page.locator('.transition-table').getByRole('button', { name: 'q77777' }).click();
  await expect(bench.state('q77778')).toBeVisible();
  await bench.pick('empty');
  await bench.run();
  await expect(bench.verdict).toContainText('a a a a a');
});

test('the formula of a search for the least NFA downloads as DIMACS', async ({ bench, page }) => {
  await page.goto(`${bench.address}#lesson=least-nfa-sat`);
  await bench.finished();
  expect(await bench.exported(/\.cnf|\.dimacs/)).toMatch(/^p cnf \d+ \d+$/m);
});

test('the witness of a HyperLTL formula replays on its system', async ({ bench, page }) => {
  await page.goto(`${bench.address}#lesson=hyper-leak`);
  await bench.button(/^Replay on/).click();
  await expect(page.locator('.tape td[data-loop]').first()).toBeVisible();
  await expect(bench.verdict).toHaveAttribute('data-tone', 'good');
});

test('a member of a portfolio answers from a spare core, with its steps', async ({ bench, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
  await page.goto(`${bench.address}#lesson=afa-iic`);
  await bench.finished();
  // The portfolio's own worker hangs as soon as it has named its members.
  const worker = page.workers().find((candidate) => candidate.url().includes('compute'));
  await worker?.evaluate(() => {
    const post = Reflect.get(MessagePort.prototype, 'postMessage');
    MessagePort.prototype.postMessage = function (message: { path?: string[] }) {
      Reflect.apply(post, this, [message]);
      while (message.path?.includes('portfolio'));
    };
  });
  await page.getByLabel('Algorithm', { exact: true }).selectOption('portfolio');
  await bench.button('Run').click();
  await expect(page.locator('.about h2')).toContainText('IC3');
  await expect(bench.verdict).toContainText('empty');
  await bench.button('Next step').click();
  await bench.atStep(1);
});

test('a figure too large to read is followed from close by, or shown whole on request', async ({
  bench,
  page,
}) => {
  await page.goto(`${bench.address}#lesson=omega-michel`);
  await bench.finished();
  await bench.seek(200);
  const figure = page.getByRole('group', { name: 'Complement' });
  const state = figure.getByRole('button', { name: /highlighted/ }).first();
  const height = async () => (await state.boundingBox())?.height;
  await expect(state).toBeInViewport();
  await expect.poll(height).toBeGreaterThan(14);
  await figure.getByRole('button', { name: 'Show the whole picture' }).click();
  await expect.poll(height).toBeLessThan(12);
  await figure.getByRole('button', { name: 'Follow the steps from close by' }).click();
  await expect.poll(height).toBeGreaterThan(14);
});
