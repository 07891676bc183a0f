import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';

/** The SAT solver looks for its binary beside its own chunk. Vite puts it there only when it builds a page. */
export const satBinary: Plugin = {
  name: 'sat-binary',
  generateBundle(): void {
    const source = readFileSync(createRequire(import.meta.url).resolve('cadical-wasm/cadical.wasm'));
    this.emitFile({ type: 'asset', fileName: 'assets/cadical.wasm', source });
  },
};
