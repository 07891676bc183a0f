import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { readChapters } from '../gallery/chapters-on-disk.ts';

/** Serves and emits gallery/index.json, the chapters of all the gallery's folders in course order. */
export const galleryIndex: Plugin = {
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

export const contentSecurityPolicy: Plugin = {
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

export const offline = VitePWA({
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
