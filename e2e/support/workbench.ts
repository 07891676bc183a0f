// Acts on the page as a user does.
import { readFile } from 'node:fs/promises';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { serveSite } from './site';

export class Workbench {
  readonly verdict: Locator;
  readonly sentence: Locator;
  readonly position: Locator;
  readonly description: Locator;
  readonly editor: Locator;
  readonly items: Locator;

  constructor(
    readonly page: Page,
    readonly address: string,
  ) {
    this.verdict = page.getByTestId('verdict');
    this.sentence = page.getByTestId('sentence');
    this.position = page.getByTestId('position');
    this.description = page.getByTestId('description');
    this.editor = page.locator('.monaco-editor .view-lines');
    this.items = page.getByRole('navigation', { name: 'Workspace' }).locator('.item');
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  state(name: string): Locator {
    return this.page.locator(`[aria-label="State ${name}"], [aria-label^="State ${name}, "]`);
  }

  async visit(): Promise<void> {
    await this.page.goto(this.address);
    await expect(this.button('Run')).toBeEnabled();
    await this.settled();
  }

  async open(name: string, content: string | Buffer): Promise<void> {
    await this.page
      .getByLabel('Open files')
      .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
    if (!name.endsWith('.nerode'))
      await expect(this.items.and(this.page.locator('[aria-current=true]'))).toHaveText(name);
  }

  async type(text: string): Promise<void> {
    await this.editor.click();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  async pick(search: string, algorithm?: string): Promise<void> {
    await this.button('Pick an operation').click();
    await this.page.getByPlaceholder('Search operations').fill(search);
    await this.page.keyboard.press('Enter');
    await expect(this.page.getByRole('dialog')).toBeHidden();
    if (algorithm) await this.page.getByLabel('Algorithm', { exact: true }).selectOption(algorithm);
  }

  async run(): Promise<void> {
    await this.button('Run').click();
    await this.finished();
  }

  async finished(): Promise<void> {
    await expect(this.verdict).toHaveAttribute('data-status', 'finished', { timeout: 200_000 });
  }

  async stepCount(): Promise<number> {
    return Number(await this.page.getByLabel('Position in the steps').getAttribute('max')) + 1;
  }

  /** Steps count from 0. */
  async atStep(step: number): Promise<void> {
    await expect(this.sentence).toHaveAttribute('data-step', String(step));
  }

  async seek(step: number): Promise<void> {
    await this.page.getByLabel('Position in the steps').fill(String(step));
    await this.atStep(step);
  }

  /** Waits until every figure has its layout. */
  async settled(): Promise<void> {
    await expect(this.page.locator('.figure, .view').filter({ visible: true }).first()).toBeVisible();
    await expect(this.page.locator('[aria-busy=true]')).toHaveCount(0);
  }

  async saved(): Promise<void> {
    await expect(this.page.getByTestId('save-status')).toHaveText('Saved');
  }

  async menu(trigger: string, item: string | RegExp): Promise<void> {
    await this.button(trigger).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async download(action: () => Promise<void>): Promise<Buffer> {
    const [file] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFile(await file.path());
  }

  async exported(item: string | RegExp): Promise<string> {
    return (await this.download(() => this.menu('Export', item))).toString();
  }

  async copied(): Promise<string> {
    await expect(this.page.getByText(/is copied/)).toBeVisible();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

/** Every test also fails on an uncaught error, a broken security policy, or a request to another host. */
export const test = base.extend<{ bench: Workbench }, { site: string }>({
  site: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const { address, close } = await serveSite();
      await provide(address);
      close();
    },
    { scope: 'worker' },
  ],
  bench: async ({ page, site }, provide) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on(
      'request',
      (request) =>
        request.url().startsWith('http') && !request.url().startsWith(site) && faults.push(request.url()),
    );
    await provide(new Workbench(page, site));
    expect(faults).toEqual([]);
  },
});

export { expect };
