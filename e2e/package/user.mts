// A program of a user who has installed the package. CI compiles and runs it outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { list, run } from 'nerode';

const COMMAND = 'node_modules/.bin/nerode';
const file = { name: 'third-last.re', content: '[ab]*a[ab]{2}' };

assert.ok((await list()).some((operation) => operation.id === 'minimize'));
assert.equal((await run('minimize', [file], { format: 'fa' })).states, 8);
// This one loads the SAT solver's WebAssembly.
assert.equal((await run('reduce', [file], { algorithm: 'sat' })).states, 4);

writeFileSync(file.name, file.content);
assert.match(execFileSync(COMMAND, ['run', 'minimize', file.name, '--json']).toString(), /"states":8/);
assert.match(readFileSync('node_modules/nerode/dist/web/THIRD-PARTY-NOTICES.txt', 'utf8'), /Graphviz/);

const server = spawn(COMMAND, ['--port', '0']);
try {
  const address = /http:\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';
  assert.match(await (await fetch(address)).text(), /Content-Security-Policy/);
} finally {
  server.kill();
}
console.log('The installed package works.');
