import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { readChapters } from './app/gallery/chapters-on-disk.ts';

/** Serves and emits gallery/index.json, the chapters of all the gallery's folders in course order. */
const galleryIndex: Plugin = {
  name: 'gallery-index',
  configureServer(server): void {
    server.middlewares.use('/gallery/index.json', (_, response) =>
      response.end(JSON.stringify(readChapters())),
    );
  },
  generateBundle(): void {
    this.emitFile({ type: 'asset', fileName: 'gallery/index.json', source: JSON.stringify(readChapters()) });
  },
};

// Monaco and Cytoscape set styles inline, and Graphviz and the SAT solver are WebAssembly.
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

const offline = VitePWA({
  injectRegister: 'script-defer',
  manifest: {
    name: 'Nerode',
    description: 'An automata workbench',
    theme_color: '#4f46c8',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
  workbox: {
    globPatterns: ['**/*'],
    maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
    ignoreURLParametersMatching: [/^embed$/],
    // The first visit must already work offline. A later version waits until the old one's tabs are closed.
    clientsClaim: true,
  },
});

const page: UserConfig = {
  base: './',
  plugins: [react(), galleryIndex, contentSecurityPolicy, offline],
  worker: { format: 'es' },
  build: { outDir: 'dist/web', chunkSizeWarningLimit: 4000, reportCompressedSize: false },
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
