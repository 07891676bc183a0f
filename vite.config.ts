import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';

const page: UserConfig = {
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/web', chunkSizeWarningLimit: 4000 },
};

function forNode(outDir: string, input: Record<string, string>, noExternal?: true): UserConfig {
  return {
    publicDir: false,
    ssr: { noExternal },
    build: { ssr: true, target: 'node20', outDir, rolldownOptions: { input } },
  };
}

export default defineConfig(({ mode }) => {
  if (mode === 'cli') return forNode('dist/cli', { nerode: 'app/cli/main.ts' }, true);
  if (mode === 'bench') return forNode('dist/bench', { bench: 'e2e/bench/main.ts' });
  return page;
});
