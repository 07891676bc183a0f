import { CONTAINS_AB, EVEN_A, jflap } from './support/samples';
import { expect, test } from './support/workbench';

test('from a JFLAP file through subsets and Hopcroft to a counterexample, a download and a reload', async ({
  bench,
  page,
}) => {
  const stepBothWays = async () => {
    await bench.atStep(0);
    const first = await bench.sentence.innerText();
    await bench.button('Next step').click();
    await bench.atStep(1);
    await expect(bench.sentence).not.toHaveText(first);
    await bench.button('Previous step').click();
    await expect(bench.sentence).toHaveText(first);
  };
  await bench.visit();
  await bench.open('ends-in-ab.re', '(a|b)*ab');
  await bench.open('contains-ab.jff', CONTAINS_AB);
  await expect(bench.description).toContainText('NFA with 3 states');

  await bench.pick('determinize');
  await bench.run();
  await expect(bench.verdict).toContainText('DFA with 4 states');
  await expect(bench.state('{q0,q1}')).toHaveCount(0);
  await stepBothWays();
  await bench.button('Last step').click();
  await expect(bench.state('{q0,q1}')).toHaveCount(1);

  await bench.pick('minimize', 'hopcroft');
  await bench.run();
  await expect(bench.verdict).toContainText('3 states');
  await stepBothWays();
  const minimal = await bench.exported(/\.jff/);
  expect(minimal.match(/<state /g)).toHaveLength(3);

  await bench.pick('equivalent');
  await page.getByLabel('Input 2').selectOption({ label: 'ends-in-ab.re' });
  await bench.run();
  const witness = await bench.verdict.locator('code').first().innerText();
  expect(['aba', 'abb']).toContain(witness);
  await bench.button(/^Replay on minimize/).click();
  await expect(bench.verdict).toContainText(`accepts ${witness}`);
  await expect(page.locator('.tape td')).toHaveText([...witness]);

  await bench.saved();
  const items = await bench.items.allInnerTexts();
  await page.reload();
  await expect(bench.items).toHaveText(items);
  await expect(bench.verdict).toContainText(`accepts ${witness}`);
  await expect(bench.editor).toContainText('structure');
});

test('the first visit is one click from a running algorithm, and the keyboard drives the player', async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.run();
  const last = (await bench.stepCount()) - 1;
  for (const [key, step] of [
    ['ArrowRight', 1],
    ['End', last],
    ['ArrowLeft', last - 1],
    ['Home', 0],
  ] as const) {
    await page.keyboard.press(key);
    await bench.atStep(step);
  }
  await bench.button('Breakpoint on line 6').click();
  await page.getByLabel('Speed').selectOption('32');
  await bench.button('Play').click();
  await expect(page.locator('.pseudocode [aria-current=step]')).toContainText('add the edge');
  await expect(bench.button('Play')).toBeVisible();
  const stoppedAt = Number(await bench.sentence.getAttribute('data-step'));
  await page.keyboard.press('c');
  await expect(bench.sentence).not.toHaveAttribute('data-step', String(stoppedAt));
  await expect(page.locator('.pseudocode [aria-current=step]')).toContainText('add the edge');
});

test('step over skips the steps of a sub-algorithm', async ({ bench, page }) => {
  await page.goto(`${bench.address}#lesson=double-reversal`);
  await bench.finished();
  const last = (await bench.stepCount()) - 1;
  let presses = 0;
  for (let step = 0; step < last; presses++) {
    await bench.button('Step over').click();
    await expect(bench.sentence).not.toHaveAttribute('data-step', String(step));
    step = Number(await bench.sentence.getAttribute('data-step'));
  }
  expect(presses).toBeLessThan(last / 2);
});

test('the picture follows the text, outlasts a syntax error, and is linked to the cursor', async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.type(EVEN_A);
  await expect(bench.state('even')).toHaveAccessibleName('State even, initial, accepting');
  await page.keyboard.insertText('odd => even');
  await expect(page.locator('.diagnostics')).toContainText('Line 7, column 5: Expected ->');
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await expect(bench.state('odd')).toBeVisible();

  await bench.type(`${EVEN_A}od`);
  await page.keyboard.press('Control+Space');
  await expect(page.locator('.suggest-widget')).toContainText('odd');

  await bench.open('linked.jff', CONTAINS_AB);
  await bench.state('q1').click();
  await expect(bench.state('q1')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.locator('.selected-text').first()).toBeVisible();
  await bench.editor.getByText(/"q2"/).first().click();
  await expect(bench.state('q2')).toHaveAttribute('aria-pressed', 'true');
  await expect(bench.state('q1')).toHaveAttribute('aria-pressed', 'false');
});

test('a result follows its source', async ({ bench }) => {
  await bench.visit();
  await bench.run();
  await bench.type(EVEN_A);
  await expect(bench.verdict).toContainText('DFA with 2 states');
});

test('bad input is refused by name, and an explosion ends in a limit with the text kept', async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.open('stack.jff', jflap(1, [0], [], 'pda'));
  await expect(page.locator('.diagnostics')).toContainText('pushdown automaton');
  await bench.open('explosive.re', '[ab]*a[ab]{40}');
  await bench.pick('minimize');
  await bench.button('Run').click();
  await expect(bench.verdict).toContainText(/Limit\. .*states grew past/, { timeout: 200_000 });
  await expect(bench.editor).toContainText('[ab]*a[ab]{40}');
  await bench.type('[ab]*a[ab]{2}');
  await expect(bench.verdict).toContainText('8 states');
});

test('Stop ends a long run, and a stopped incremental minimization resumes from what it had', async ({
  bench,
  page,
}) => {
  // Every pair of states is told apart only at the end of a long chain.
  const length = 12_000;
  const edges = Array.from(
    { length },
    (_, at) => `s${at} -> s${(at + 1) % length}: a\ns${at} -> t${at}: b\nt${at} -> t${at}: a`,
  );
  const accepting = Array.from({ length }, (_, at) => `t${at}`);
  await bench.visit();
  await bench.open('ring.fa', `start: s0\naccept: s0 ${accepting.join(' ')}\n${edges.join('\n')}`);
  await expect(page.getByText('too large to read whole')).toBeVisible();
  await bench.pick('minimize', 'incremental');
  await bench.button('Run').click();
  await expect(bench.verdict).toContainText(/Working… [\d,]+ (states left|assumed pairs), \d/);
  await expect(page.locator('.chart')).toBeVisible();
  await bench.button('Stop').click();
  await expect(bench.verdict).toContainText('kept as ring-so-far.fa');
  await bench.button('Resume from it').click();
  await expect(page.getByLabel('Input 1').locator('option:checked')).toHaveText('ring-so-far.fa');
  await bench.button('Stop').click();
  await page.getByLabel('Algorithm', { exact: true }).selectOption('hopcroft');
  await bench.run();
  await expect(bench.verdict).toContainText('12,001 states');
});

test('figures export as SVG, PNG, TikZ and DOT, and names stay text everywhere', async ({ bench, page }) => {
  const name = '<img onerror=alert(1) src=x>';
  await bench.visit();
  await bench.open('names.fa', `start: "${name}"\naccept: "\\\\input"\n"${name}" -> "\\\\input": '"; }'`);
  await expect(page.getByRole('button', { name: `State ${name}, initial` })).toBeVisible();
  const svg = await bench.exported(/SVG/);
  expect(svg).toContain('&lt;img');
  const texts = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('svg text').length,
    svg,
  );
  expect(texts).toBeGreaterThanOrEqual(3);
  expect(await bench.exported(/TikZ/)).toMatch(/\\textbackslash\{\}\W+mathit\{input/);
  expect(await bench.exported(/\.dot/)).toContain('\\"; }');
  expect((await bench.download(() => bench.menu('Export', /PNG/))).subarray(1, 4).toString()).toBe('PNG');

  await bench.pick('determinize');
  await bench.run();
  const handout = await bench.exported(/Handout/);
  expect(handout).toContain('Step 2');
  expect(handout).toContain('<svg');
  expect(handout).not.toContain('<img');
  await expect(page.locator('img[onerror]')).toHaveCount(0);
});

test('a dropped file opens, and a regex can switch to textbook notation', async ({ bench, page }) => {
  await bench.visit();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['(a+ba)*ba'], 'dropped.re'));
    return transfer;
  });
  await page.locator('main').dispatchEvent('drop', { dataTransfer });
  await bench.button('Switch to it').click();
  await expect(bench.description).toContainText('Textbook regex');
  await bench.saved();
  await page.reload();
  await expect(page.getByLabel('Notation')).toHaveValue('textbook');
});

test('a worker that dies is replaced, with a message and no work lost', async ({ bench, page }) => {
  await bench.visit();
  await bench.run();
  await page
    .workers()
    .find((worker) => worker.url().includes('compute'))
    ?.evaluate(() => {
      setTimeout(() => {
        throw new Error('crash');
      });
    });
  await expect(page.getByRole('alert').filter({ hasText: 'worker died' })).toBeVisible();
  await bench.run();
  await expect(bench.verdict).toContainText('DFA with');
});
