import { mkdir, writeFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { CONTAINS_AB, EVEN_A, jflap } from './support/samples';
import { expect, test, type Workbench } from './support/workbench';

async function centreOf(locator: Locator) {
  const box = await locator.boundingBox();
  if (!box) throw new Error('The element is not on screen.');
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

async function drag(page: Page, from: Locator, to: { x: number; y: number }) {
  const start = await centreOf(from);
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 30, start.y + 30);
  await page.mouse.move(to.x, to.y, { steps: 2 });
  await page.mouse.up();
}

async function enterLabel(bench: Workbench, from: string, to: string, label: string) {
  await bench.page.getByLabel('Label of the edge').fill(label);
  await bench.page.keyboard.press('Enter');
  await expect(bench.button(`Edge from ${from} to ${to} on ${label}`)).toBeVisible();
}

test('a DFA is drawn with the mouse, and drawing and typing share one undo history', async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.menu('New', 'Blank drawing');
  await expect(bench.description).toContainText('0 states');
  for (const [name, x] of [
    ['q0', 180],
    ['q1', 440],
  ] as const) {
    await page.locator('.figure').dblclick({ position: { x, y: 260 } });
    await expect(bench.state(name)).toBeVisible();
  }
  for (const [from, to, label] of [
    ['q0', 'q1', 'a'],
    ['q1', 'q0', 'a'],
    ['q0', 'q0', 'b'],
    ['q1', 'q1', 'b'],
  ]) {
    await drag(page, bench.button(`Draw an edge from ${from}`), await centreOf(bench.state(to)));
    await enterLabel(bench, from, to, label);
  }
  await bench.state('q0').click();
  await bench.button('Accepting').click();
  await expect(bench.editor).toContainText('accept: q0');
  await expect(page.locator('.badge')).toHaveText(['deterministic', 'complete', 'minimal']);

  const before = await centreOf(bench.state('q1'));
  await drag(page, bench.state('q1'), { x: before.x, y: before.y + 90 });
  await expect.poll(async () => (await centreOf(bench.state('q1'))).y - before.y).toBeCloseTo(90, -1);

  await bench.button('Edge from q1 to q0 on a').click();
  await page.getByLabel('Label of the edge').fill('[z-a]');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert').filter({ hasText: 'runs backwards' })).toBeVisible();
  await page.keyboard.press('Escape');

  await bench.editor.click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText('state:q2');
  await expect(bench.state('q2')).toBeVisible();
  await bench.button('Undo').click();
  await expect(bench.state('q2')).toHaveCount(0);
  await bench.editor.click();
  await page.keyboard.press('ControlOrMeta+z');
  const drop = async () => (await centreOf(bench.state('q1'))).y - (await centreOf(bench.state('q0'))).y;
  await expect.poll(drop).toBeCloseTo(0, -1);

  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.locator('.transition-table tbody td')).toHaveText([
    '→ * q0',
    'q1',
    'q0',
    'q1',
    'q0',
    'q1',
  ]);
});

test('the keyboard alone adds, joins, renames and deletes states', async ({ bench, page }) => {
  await bench.visit();
  await bench.open('keys.fa', EVEN_A);
  await bench.state('odd').press('n');
  await bench.state('q0').press('a');
  await expect(bench.state('q0')).toHaveAccessibleName('State q0, accepting');
  await bench.state('odd').press('e');
  await bench.state('q0').press('Enter');
  await enterLabel(bench, 'odd', 'q0', 'c');
  await bench.state('q0').press('r');
  await page.keyboard.type('done\n');
  await expect(bench.editor).toContainText('odd -> done: c');
  await bench.state('done').press('Delete');
  await expect(bench.editor).not.toContainText('done');
  await bench.button('Tidy the layout').click();
  await expect(bench.editor).not.toContainText('state:');
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });

  test('an imported drawing keeps its positions and notes, and taps add an edge', async ({ bench }) => {
    await bench.visit();
    await bench.open('imported.jff', CONTAINS_AB);
    await bench.button('Draw on a copy').tap();
    await expect(bench.editor).toContainText('state: q1 at 210, 190');
    await expect(bench.editor).toContainText('note: "a remark"');
    await bench.state('q2').tap();
    await bench.button('Edge').tap();
    await bench.state('q0').tap();
    await enterLabel(bench, 'q2', 'q0', 'ε');
  });
});

test('test words follow the edits, and a badge points at its cause', async ({ bench, page }) => {
  await bench.visit();
  await bench.type(EVEN_A);
  await page.getByRole('tab', { name: 'Test' }).click();
  await expect(page.getByText('Shortest accepted')).toHaveText('Shortest accepted: ε');
  await expect(page.getByText('Shortest rejected')).toHaveText('Shortest rejected: a');
  await page.getByLabel('New test word').fill('ab');
  await page.keyboard.press('Enter');
  await page.getByLabel('Expected for test word 1').selectOption('reject');
  const words = page.getByRole('table', { name: 'Test words' });
  await expect(words).toContainText('✓ rejected');

  await bench.type(`${EVEN_A}odd -> even: b`);
  await expect(words).toContainText('✗ accepted');
  await bench.button('not deterministic').click();
  await expect(page.locator('.badges')).toContainText('odd has more than one edge on b');
  await bench.button('Step through test word 1').click();
  await expect(bench.verdict).toContainText('accepts ab');
});

test('an exercise gives a counterexample, and accepts the mended answer', async ({ bench, page }) => {
  await bench.visit();
  await bench.button('Exercises').click();
  await bench.button(/^Even number of a/).click();
  const exercise = page.getByRole('region', { name: 'Exercise' });
  await expect(bench.editor).toHaveText(/^start:\sq0accept:$/);
  await bench.type(EVEN_A.replace('odd -> odd: b', 'odd -> even: b'));
  await bench.button('Check my answer').click();
  await expect(exercise).toContainText('Your answer accepts ab, but should reject it.');
  await bench.type(`${EVEN_A}state: spare`);
  await bench.button('Check my answer').click();
  await expect(exercise).toContainText('at most 2 are allowed');
  await bench.type(EVEN_A);
  await bench.button('Check my answer').click();
  await expect(exercise).toContainText('Solved.');
});

test('a teacher hands out an exercise as a link', async ({ bench, page }) => {
  await bench.visit();
  await bench.menu('More', 'Write an exercise');
  await page.getByLabel('Title').fill('Homework 1');
  await page.getByLabel('Task').fill('Words that end in aba.');
  await page.getByLabel('Regex only').check();
  await expect(page.getByText('a determined student can extract it')).toBeVisible();
  await bench.button('Copy the exercise’s link').click();
  const link = await bench.copied();
  await page.keyboard.press('Escape');
  await page.goto(link);
  await expect(bench.editor).toHaveText('∅');
  await bench.type('(a+b)*aba');
  await bench.button('Check my answer').click();
  await expect(page.getByRole('region', { name: 'Exercise' })).toContainText('Solved.');
});

test('a prediction is answered wrongly and then rightly', async ({ bench, page }) => {
  await bench.visit();
  await bench.run();
  await bench.button('Practise').click();
  const predict = async (...states: string[]) => {
    await bench.seek(1);
    await bench.button('Next step').click();
    await expect(page.locator('.quiz')).toContainText('Predict:');
    await bench.atStep(1);
    for (const state of states) await bench.state(state).click();
    await bench.button('Check').click();
    await bench.atStep(2);
  };
  await predict('q2');
  await expect(page.locator('.marking')).toContainText('Not quite. You chose q2.');
  await expect(bench.sentence).toContainText('{q0,q1}');
  await predict('q0', 'q1');
  await expect(page.locator('.marking')).toContainText('Right. 1 of 2');
});

test('a folder is graded whole, whatever is in it', async ({ bench, page }, info) => {
  const folder = info.outputPath('submissions');
  await mkdir(folder, { recursive: true });
  const submissions = {
    'a-right.re': '(b|ab*a)*',
    'b-wrong.re': '(b|aa)*',
    'c-broken.fa': 'q0 ->',
    'd-stack.jff': jflap(1, [], [], 'pda'),
    'e-huge.re': '((a{1000}){1000}){1000}',
    'f-formula.re': '(b|ab*a)*|=1',
  };
  for (const [name, text] of Object.entries(submissions)) await writeFile(`${folder}/${name}`, text);
  await bench.visit();
  await bench.open('reference.fa', EVEN_A);
  await bench.menu('More', 'Grade submissions');
  await page.getByLabel('Choose a folder').setInputFiles(folder);
  await expect(page.getByText('1 of 6 are correct.')).toBeVisible();
  const rows = page.getByRole('table', { name: 'Grades' }).locator('tbody tr');
  await expect(rows).toHaveText([
    /correct$/,
    /Wrongly rejects aba/,
    /Line 1, column 6/,
    /pushdown/,
    /limit/,
    /Wrongly accepts =1/,
  ]);
  const csv = (await bench.download(() => bench.button('Save as CSV').click())).toString();
  expect(csv).toContain("submissions/f-formula.re,false,'=1,2,");
});

test('algorithms are compared side by side', async ({ bench, page }) => {
  await bench.visit();
  await bench.pick('minimize');
  await bench.button('Compare the algorithms').click();
  const rows = page.getByRole('table', { name: 'Comparison' }).locator('tbody tr');
  await expect(rows).toHaveText(Array(5).fill(/4 states, 8 transitions\d+.* m?s$/));
  await expect(page.locator('.bar')).toHaveCount(15);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme, and steps are announced`, async ({
    bench,
    page,
  }) => {
    const audit = async () => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(
        serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 150)).join(' | ')}`),
      ).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await bench.visit();
    await expect(bench.editor).toBeVisible();
    await audit();
    await bench.run();
    await bench.seek(4);
    await expect(page.locator('[aria-live=polite]').filter({ has: bench.sentence })).toHaveCount(1);
    await audit();
    await bench.button('Pick an operation').click();
    await expect(page.getByRole('option', { name: /Determinize/ }).last()).toBeVisible();
    await audit();
  });
}

test('the sink can be shown or hidden, and the empty word written λ', async ({ bench, page }) => {
  const setting = async (label: string, value: string) => {
    await bench.menu('More', 'Settings and keys');
    await page.getByLabel(label).selectOption(value);
    await page.keyboard.press('Escape');
  };
  await bench.visit();
  await bench.open('trap.fa', 'start: p\naccept: q\np -> q: a, ε\np -> trap: b');
  await setting('Sink state', 'shown');
  await expect(bench.state('∅')).toBeVisible();
  await setting('Sink state', 'hidden');
  await expect(page.locator('.state-button')).toHaveCount(2);
  await setting('Empty word', 'λ');
  expect(await bench.exported(/SVG/)).toMatch(/>(a, λ|λ, a)</);
});

test('a JFLAP file without an initial state opens and asks for one', async ({ bench, page }) => {
  await bench.visit();
  await bench.open('no-start.jff', CONTAINS_AB.replace('<initial/>', ''));
  await expect(page.locator('.diagnostics')).toContainText('initial');
  await expect(bench.state('q0')).toHaveAccessibleName('State q0');
  await page.locator('.reading-options input[type=text]').fill('q0');
  await expect(bench.state('q0')).toHaveAccessibleName('State q0, initial');
});
