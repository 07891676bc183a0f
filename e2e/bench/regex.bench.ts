// From the text of a regex to its minimal DFA, beside refa and dk.brics.automaton.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DFA, JS, NFA } from 'refa';
import { intersectRanges } from '../../engine/algebra/ranges';
import { failureOf } from '../../engine/core/errors';
import { sourceOf } from '../../engine/core/source';
import { hasInnerAssertions, withoutOuterAnchors } from '../../engine/regex/outer-anchors';
import { parseRegex } from '../../engine/regex/parse/programmer';
import { printRegex, quantifierText } from '../../engine/regex/print';
import type { Regex } from '../../engine/regex/syntax';
import { corpusPath, timeOperation } from './corpus';
import { regexInput, type Sample, timeEveryAlgorithm } from './every-algorithm';
import { geometricMean, hasPeer, printTable, printTarget, time, timeCommand } from './measure';

const BRICS_JAR = '/usr/share/java/automaton.jar';
const SLOW_PEER_MS = 20;

const OWN_REGEXES = {
  '12th letter from the end': '[ab]*a[ab]{11}',
  '15th letter from the end': '[ab]*a[ab]{14}',
  'two gaps': '.*a.{0,7}b.{0,5}c',
  'long field': '[a-z][\\w.-]{0,400}@[a-z]{2,60}',
  keywords: `.*(${'abstract boolean continue default extends finally implements interface private return synchronized volatile'.replaceAll(' ', '|')}).{0,3}`,
};

interface Subject {
  name: string;
  tree: Regex;
  /** Without anchors and leniencies, so that refa reads it too. */
  text: string;
}

interface Timing {
  ms: number;
  states?: number;
}

/** Neither peer has assertions, so regexes with inner ones are left out. */
function subjects(): Subject[] {
  const folder = corpusPath('symbolic', 're');
  const files = existsSync(folder) ? readdirSync(folder) : [];
  const real = files.map((file) => [
    file.replace('.re', ''),
    readFileSync(join(folder, file), 'utf8').replace(/\n$/, ''),
  ]);
  return [...real, ...Object.entries(OWN_REGEXES)].flatMap(([name, written]) => {
    try {
      const tree = withoutOuterAnchors(parseRegex(written));
      return hasInnerAssertions(tree)
        ? []
        : [{ name, tree, text: printRegex(tree, { notation: 'programmer' }) }];
    } catch (error) {
      console.log(`Left out ${name}: ${failureOf(error).message}`);
      return [];
    }
  });
}

async function timeOurs({ text }: Subject): Promise<Timing> {
  const { ms, answer } = await timeOperation({ operation: 'minimize' }, [sourceOf('a.re', `/${text}/`)]);
  return { ms, states: answer.states };
}

async function timeRefa({ text }: Subject): Promise<Timing> {
  const { ms, value } = await time(() => {
    const parser = JS.Parser.fromLiteral({ source: text, flags: 'u' });
    const { expression, maxCharacter } = parser.parse({ maxNodes: Infinity });
    const dfa = DFA.fromFA(NFA.fromRegex(expression, { maxCharacter }, {}, NFA.nodeFactory), DFA.nodeFactory);
    dfa.minimize();
    return dfa;
  });
  return { ms, states: value.countNodes() };
}

/** dk.brics has 16-bit characters, so classes are cut off there. */
function bricsText(node: Regex): string {
  if (node.type === 'concat') return node.items.map(bricsText).join('');
  if (node.type === 'union') return `(${node.items.map(bricsText).join('|')})`;
  if (node.type === 'repeat') return `(${bricsText(node.body)})${quantifierText(node)}`;
  if (node.type !== 'set') return '()';
  const bounds = intersectRanges(node.characters, [0, 0x10000]).map((boundary, index) => {
    const isLast = index % 2 === 1;
    return `${isLast ? '-' : ''}%${(boundary - Number(isLast)).toString(16).padStart(4, '0')}`;
  });
  return bounds.length > 0 ? `[${bounds.join('')}]` : '#';
}

function timeBrics(all: readonly Subject[]): Timing[] {
  if (!hasPeer('java', 'default-jdk-headless')) return [];
  if (!existsSync(BRICS_JAR)) {
    console.log('\nSkipped: dk.brics.automaton is not installed (Debian: libautomaton-java).');
    return [];
  }
  const folder = mkdtempSync(join(tmpdir(), 'nerode-brics-'));
  const list = join(folder, 'regexes.txt');
  writeFileSync(list, all.map(({ tree }) => `${bricsText(tree)}\n`).join(''));
  const { output, status } = timeCommand(
    'java',
    ['-Xss64m', '-cp', BRICS_JAR, 'e2e/bench/peers/BricsMinimize.java', list],
    120,
  );
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`dk.brics failed: ${output}`);
  const rows = output
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  return rows.map(([ms, states]) => ({ ms, states }));
}

/** Some short regexes come first, untimed, to warm the compiler up. */
async function warmed(
  all: readonly Subject[],
  timing: (subject: Subject) => Promise<Timing>,
): Promise<Timing[]> {
  for (const subject of all.filter(({ text }) => text.length < 200).slice(0, 25)) await timing(subject);
  const timings = [];
  for (const subject of all) timings.push(await timing(subject));
  return timings;
}

const SAMPLES: Sample[] = [
  {
    name: '`[ab]*a[ab]{11}`',
    inputs: [regexInput('[ab]*a[ab]{11}')],
    runs: { convert: ['glushkov', 'thompson', 'antimirov', 'brzozowski'] },
  },
  {
    name: 'the same, length 200',
    inputs: [regexInput('[ab]*a[ab]{11}')],
    runs: { 'count-words': [], sample: [] },
    options: { length: 200 },
  },
  {
    name: 'the DFA of `[ab]*a[ab]{3}`',
    inputs: [{ operation: 'minimize', inputs: [regexInput('[ab]*a[ab]{3}')] }],
    runs: { convert: ['state-elimination'] },
  },
  {
    name: 'three lookaheads, 100,000 letters',
    inputs: [regexInput('(?=.*[a-z])(?=.*\\d)(?=.*\\W)[!-~]+')],
    runs: { accepts: ['lookaround-tables'] },
    options: { word: 'pass-w0rd!'.repeat(10_000) },
  },
];

export async function benchmark(): Promise<void> {
  const all = subjects();
  const ours = await warmed(all, timeOurs);
  const peers = { refa: await warmed(all, timeRefa), 'dk.brics': timeBrics(all) };
  const ratio = (peer: readonly Timing[], index: number): number | undefined =>
    peer[index]?.ms >= SLOW_PEER_MS ? ours[index].ms / peer[index].ms : undefined;

  const rows = all.flatMap(({ name }, index) => {
    for (const [peerName, peer] of Object.entries(peers)) {
      const { states } = peer[index] ?? ours[index];
      if (states !== ours[index].states)
        console.log(`${name}: ${peerName} has ${states} states, and we have ${ours[index].states}.`);
    }
    if (Object.values(peers).every((peer) => ratio(peer, index) === undefined)) return [];
    return [
      [
        name,
        ours[index].states,
        ours[index].ms,
        ...Object.values(peers).flatMap((peer) => [peer[index]?.ms, ratio(peer, index)]),
      ],
    ];
  });
  const title = `Regex to minimal DFA: the ${rows.length} of ${all.length} regexes on which a peer needs ${SLOW_PEER_MS} ms`;
  printTable(title, ['regex', 'states', 'Nerode, ms', 'refa, ms', 'ratio', 'dk.brics, ms', 'ratio'], rows);
  for (const [peerName, peer] of Object.entries(peers)) {
    const meanOver = (chosen: readonly Subject[]): number =>
      geometricMean(chosen.flatMap((subject) => ratio(peer, all.indexOf(subject)) ?? []));
    printTarget(`Against ${peerName}, geometric mean`, meanOver(all), 0.25);
    printTarget(
      `Against ${peerName}, RegExLib alone`,
      meanOver(all.filter(({ name }) => !(name in OWN_REGEXES))),
      0.25,
    );
  }
  await timeEveryAlgorithm('symbolic', ['regex'], SAMPLES);
}
