import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** What packages carry in compiled form, and their own licence files do not all say. */
const EMBEDDED: Record<string, string> = {
  '@viz-js/viz':
    'Contains Graphviz (Eclipse Public License, source at https://graphviz.org/download/source/) and Expat (MIT), compiled to WebAssembly.',
  'cadical-wasm': 'Contains the CaDiCaL SAT solver (MIT), compiled to WebAssembly.',
};

function noticeOf(name: string): string {
  const folder = `node_modules/${name}`;
  const { version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Record<
    string,
    string
  >;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|third.?party)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  return [`${name} ${version} (${license})`, EMBEDDED[name], ...texts].filter(Boolean).join('\n\n');
}

/** `collect` goes into each bundle of a build, its workers' too, and `emit` then writes the notices of all that they hold. */
export function thirdPartyNotices(alsoShipped: string[] = []): { collect: () => Plugin; emit: Plugin } {
  const packages = new Set(alsoShipped);
  const collect = (): Plugin => ({
    name: 'collect-packages',
    buildEnd(): void {
      for (const id of this.getModuleIds()) {
        const name = /node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(id)?.[1];
        if (name) packages.add(name);
      }
    },
  });
  const emit: Plugin = {
    name: 'third-party-notices',
    generateBundle(): void {
      const source = `${[...packages]
        .sort()
        .map(noticeOf)
        .join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
    },
  };
  return { collect, emit };
}
