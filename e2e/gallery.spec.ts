import { readChapters } from '../app/gallery/chapters-on-disk';
import { expect, test } from './support/workbench';

// NERODE_SHOTS names a folder for screenshots in both themes. NERODE_LESSONS limits the walk to some lessons or folders.
const { NERODE_SHOTS: shots, NERODE_LESSONS: only } = process.env;
const isWanted = (...names: string[]) => !only || names.some((name) => only.split(' ').includes(name));

for (const { folder, title, lessons: all } of readChapters()) {
  const lessons = all.filter(({ id }) => isWanted(id, folder));
  if (lessons.length === 0) continue;

  test(`every lesson of "${title}" can be stepped through`, async ({ bench, page }) => {
    test.setTimeout(60_000 * (1 + lessons.length));
    for (const lesson of lessons) {
      await test.step(lesson.id, async () => {
        const look = async (moment: string) => {
          await bench.settled();
          await expect(page.getByRole('alert').filter({ hasText: /\S/ })).toHaveCount(0);
          if (!shots) return;
          for (const [theme, other] of [
            ['light', 'Dark theme'],
            ['dark', 'Light theme'],
          ]) {
            await page.screenshot({ path: `${shots}/${lesson.id}-${theme}-${moment}.png` });
            await bench.button(other).click();
          }
        };
        await page.goto(`${bench.address}#lesson=${lesson.id}`);
        await expect(page.locator('.lesson-note')).toContainText(`${lesson.title}.`);
        await bench.finished();
        await bench.atStep(0);
        await expect(bench.verdict).not.toContainText(/^(Error|Unsupported|Timeout)\./);
        await look('1');

        await bench.button('Next step').click();
        await bench.atStep(1);
        await expect(page.locator('.pseudocode [aria-current=step]')).toHaveCount(1);
        const count = await bench.stepCount();
        await bench.seek(count >> 1);
        await look('2');
        await bench.button('Last step').click();
        await bench.atStep(count - 1);
        await look('3');

        const result = page.getByRole('tab', { name: 'Result', exact: true });
        if ((await result.count()) === 0) return;
        await result.click();
        await look('4');
      });
    }
  });
}
