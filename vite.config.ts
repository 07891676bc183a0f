import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';
import { thirdPartyNotices } from './app/build/notices.ts';
import { contentSecurityPolicy, galleryIndex, offline } from './app/build/page-plugins.ts';
import { satBinary } from './app/build/sat-binary.ts';

function page(): UserConfig {
  // The service worker is generated outside the bundles.
  const notices = thirdPartyNotices(['workbox-core']);
  return {
    base: './',
    plugins: [react(), galleryIndex, contentSecurityPolicy, notices.collect(), notices.emit, offline],
    worker: { format: 'es', plugins: () => [notices.collect()] },
    build: { outDir: 'dist/web', chunkSizeWarningLimit: 4000, reportCompressedSize: false },
  };
}

const PROGRAMS: Record<string, Record<string, string>> = {
  cli: { nerode: 'app/cli/main.ts' },
  api: { api: 'engine/operations/api.ts' },
  bench: { bench: 'e2e/bench/main.ts' },
};

/** The command and the API hold all their libraries, so the package installs nothing else. */
function program(mode: string): UserConfig {
  const notices = thirdPartyNotices();
  return {
    publicDir: false,
    plugins: [satBinary, notices.collect(), notices.emit],
    ssr: {
      noExternal: mode !== 'bench' || undefined,
      // The API also goes into bundles for browsers, so it takes the libraries' builds that need nothing of Node.
      ...(mode === 'api' && { resolve: { conditions: ['module', 'browser'] } }),
    },
    build: {
      ssr: true,
      target: 'node20',
      outDir: `dist/${mode}`,
      rolldownOptions: {
        input: PROGRAMS[mode],
        ...(mode === 'api' && { output: { polyfillRequire: false } }),
        // Node takes longer to load dozens of small chunks than one that holds what the families share.
        ...(mode === 'cli' && {
          output: {
            codeSplitting: { groups: [{ name: 'shared', test: /[\\/]engine[\\/]/, minShareCount: 3 }] },
          },
        }),
      },
    },
  };
}

export default defineConfig(({ mode }) => (mode in PROGRAMS ? program(mode) : page()));
