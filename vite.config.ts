import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';

const page: UserConfig = {
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/web', chunkSizeWarningLimit: 4000 },
};

/** The SAT solver looks for its binary beside its own chunk. Vite puts it there only when it builds a page. */
const satBinary: Plugin = {
  name: 'sat-binary',
  generateBundle(): void {
    const source = readFileSync(createRequire(import.meta.url).resolve('cadical-wasm/cadical.wasm'));
    this.emitFile({ type: 'asset', fileName: 'assets/cadical.wasm', source });
  },
};

function forNode(outDir: string, input: Record<string, string>, noExternal?: true): UserConfig {
  return {
    publicDir: false,
    plugins: [satBinary],
    ssr: { noExternal },
    build: { ssr: true, target: 'node20', outDir, rolldownOptions: { input } },
  };
}

export default defineConfig(({ mode }) => {
  if (mode === 'cli') return forNode('dist/cli', { nerode: 'app/cli/main.ts' }, true);
  if (mode === 'bench') return forNode('dist/bench', { bench: 'e2e/bench/main.ts' });
  return page;
});
