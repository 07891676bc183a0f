// How the built page feels in Chromium. Run `npm run build` first. These are wall times, so keep the machine idle.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from '@playwright/test';
import { run } from '../../engine/operations/api';
import { CHROMIUM_FLAGS, findChromium } from '../support/browsers';
import { serveSite } from '../support/site';
import { Workbench } from '../support/workbench';
import { printTable, printTarget } from './measure';

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** From the next `event` in the page to the frame after the one in which `selector` first matches. */
async function latency(
  page: Page,
  event: string,
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  const watch = await page.evaluateHandle(
    ([type, wanted]) => ({
      ms: new Promise<number>((resolve) => {
        const poll = (started: number): void => {
          if (document.querySelector(wanted)) setTimeout(() => resolve(performance.now() - started));
          else requestAnimationFrame(() => poll(started));
        };
        addEventListener(type, ({ timeStamp }) => poll(timeStamp), { once: true, capture: true });
      }),
    }),
    [event, selector],
  );
  await act();
  return watch.evaluate(({ ms }) => ms);
}

async function typing(bench: Workbench): Promise<number[]> {
  const edges = Array.from(
    { length: 10 },
    (_, at) => `q${at} -> q${(at + 1) % 10}: a\nq${at} -> q${(at * 3) % 10}: b`,
  );
  await bench.type(`start: q0\naccept: q9\n${edges.join('\n')}\nq2 -> q8: c`);
  const times: number[] = [];
  let label = 'c';
  for (const letter of 'defghijklmnopqr') {
    await bench.page.waitForTimeout(400);
    label += letter;
    const drawn = `[aria-label="Edge from q2 to q8 on ${label}"]`;
    times.push(await latency(bench.page, 'keydown', drawn, () => bench.page.keyboard.press(letter)));
  }
  return times;
}

async function seeking(bench: Workbench): Promise<number[]> {
  await bench.open('long-trace.re', '[ab]*a[ab]{14}|c{1000}');
  await bench.pick('determinize');
  await bench.run();
  await bench.settled();
  const steps = await bench.stepCount();
  console.log(`\nThe trace has ${steps} steps.`);
  const times: number[] = [];
  for (let turn = 1; turn <= 21; turn++) {
    await bench.page.waitForTimeout(300);
    const step = Math.floor(((turn * 0.618) % 1) * steps);
    times.push(await latency(bench.page, 'input', `[data-step="${step}"]`, () => bench.seek(step)));
  }
  return times;
}

/** The main thread's tasks of over 50 ms, while a run goes on to its limit. */
async function heavyRun(bench: Workbench): Promise<number[]> {
  await bench.open('explosive.re', '[ab]*a[ab]{40}');
  await bench.pick('minimize');
  await bench.settled();
  const tasks = await bench.page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    ).observe({ type: 'longtask' });
    return durations;
  });
  await bench.run();
  return tasks.jsonValue();
}

async function engineInBoth(bench: Workbench): Promise<void> {
  const file = { name: 'half-a-million.re', content: '[ab]*a[ab]{18}' };
  await bench.open(file.name, file.content);
  await bench.pick('minimize');
  await bench.button('Compare the algorithms').click();
  const cell = bench.page
    .getByRole('table', { name: 'Comparison' })
    .locator('tbody tr:first-child td:last-child');
  const shown = await cell.filter({ hasText: /\d/ }).innerText({ timeout: 120_000 });
  await bench.page.keyboard.press('Escape');
  const inWorker = Number.parseFloat(shown) * (shown.endsWith('ms') ? 1 : 1000);
  const { ms } = await run('minimize', [file], { algorithm: 'hopcroft' });
  printTable(
    'The engine in a worker and in Node',
    ['input', 'Chromium worker, ms', 'Node, ms'],
    [[`minimize ${file.content}`, inWorker, ms]],
  );
}

/** The page's own scripts, and those of the worker that it needs for the first picture. */
function firstScriptKilobytes(): number {
  const scripts = readFileSync('dist/web/index.html', 'utf8').match(/assets\/[\w.-]+\.js/g) ?? [];
  const sources = scripts.map((path) => readFileSync(`dist/web/${path}`));
  const worker = /language\.worker-[\w-]+\.js/.exec(sources.join(''))?.[0];
  return (
    [...sources, readFileSync(`dist/web/assets/${worker}`)].reduce(
      (sum, source) => sum + gzipSync(source).length,
      0,
    ) / 1000
  );
}

export async function benchmark(): Promise<void> {
  printTarget('Gzipped script before Monaco and the layout engine, kB', firstScriptKilobytes(), 350);
  const site = await serveSite();
  const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
  try {
    const bench = new Workbench(
      await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block' }),
      site.address,
    );
    await bench.visit();
    const keys = await typing(bench);
    printTarget(
      `Keystroke to redrawn 10-state graph, ms (median; worst ${Math.round(Math.max(...keys))})`,
      median(keys),
      150,
    );
    const seeks = await seeking(bench);
    printTarget(`Seek, ms (worst; median ${Math.round(median(seeks))})`, Math.max(...seeks), 50);
    printTarget(
      'Longest main-thread task in a heavy run, ms (0 if all are under 50)',
      Math.max(0, ...(await heavyRun(bench))),
      100,
    );
    await engineInBoth(bench);
  } finally {
    await browser.close();
    site.close();
  }
}
