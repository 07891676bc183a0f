// `npm run bench -- [NAME...]` runs the named benchmarks, or all of them, and prints Markdown.
import { cpus } from 'node:os';

const benchmarks = import.meta.glob<() => Promise<void>>('./*.bench.ts', { import: 'benchmark' });
const nameOf = (path: string): string => path.slice('./'.length, -'.bench.ts'.length);
const known = Object.keys(benchmarks).map(nameOf);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) {
  const load = benchmarks[`./${name}.bench.ts`];
  if (!load) throw new Error(`There is no benchmark "${name}". There are: ${known.join(', ')}.`);
  console.log(`\n## ${name}`);
  await (await load())();
}
