import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { isInstalled, simulate } from '../engine/fpga/testing/hardware';
import { expect, test, type Workbench } from './support/workbench';

const gallery = (name: string) => readFileSync(`public/gallery/fpga/${name}`);

async function follow(bench: Workbench, title: string, answer: RegExp) {
  await bench.button(`Then: ${title}`).click();
  await expect(bench.button('Pick an operation')).toHaveText(title);
  await bench.button('Run').click();
  await expect(bench.verdict).toContainText(answer);
  await bench.finished();
}

function expectGhdlAccepts(files: Record<string, string | Uint8Array>, benches: number) {
  test.skip(!isInstalled('ghdl'), 'GHDL is not installed.');
  const { passed, output } = simulate(files);
  expect(passed, output).toBe(true);
  expect(output.match(/All [1-9]\d* answers are right/g)).toHaveLength(benches);
}

test('rules and traffic lead, step by step, to an archive that GHDL accepts', async ({ bench, page }) => {
  await bench.visit();
  await bench.open('monday.pcap', gallery('monday.pcap'));
  await bench.open('site.rules', gallery('site.rules'));
  await bench.pick('Rules to NFA');
  await bench.run();
  await follow(bench, 'Scan traffic', /packets match, of 400/);
  await follow(bench, 'Reduce approximately', /states remain/);

  await page.getByRole('slider', { name: 'Ratio' }).fill('1');
  await expect(bench.verdict).toContainText('with 0 false positives');
  await page.getByRole('slider', { name: 'Ratio' }).fill('0.6');
  await expect(bench.verdict).toContainText(/with [1-9]\d* false positive/);

  await follow(bench, 'Measure accuracy', /It loses no match/);
  await follow(bench, 'Choose stages', /→ .* LUTs and leaves/);
  await follow(bench, 'Generate VHDL', /The design needs 64 × stage_1/);
  const files = unzipSync(await bench.download(() => bench.menu('Export', /All stages/)));
  expect(Object.keys(files)).toEqual(expect.arrayContaining(['stages.csv', 'stage_1.vhd', 'stage_2.vhd']));
  expectGhdlAccepts(files, (Object.keys(files).length - 1) / 2);
});

test('a state finds its lines of VHDL, and the entity passes its downloaded test bench', async ({
  bench,
  page,
}) => {
  await page.goto(`${bench.address}#lesson=fpga-ring`);
  await bench.finished();
  await page.getByRole('tab', { name: 'Result', exact: true }).click();
  await bench.settled();
  await expect(bench.editor).toContainText('Packet matcher made by Nerode');
  await bench.state('q9').press('Enter');
  await expect(bench.editor).toContainText('r(9) := s(8) and c(7);');

  const entity = await bench.exported(/VHDL entity/);
  const testBench = await bench.exported(/Self-checking test bench/);
  expect(testBench).toContain('12 payloads');
  expectGhdlAccepts({ 'matcher.vhd': entity, 'matcher_tb.vhd': testBench }, 1);
});
