import { TRUE } from '../../algebra/bdd/diagrams';
import { cover } from '../../algebra/bdd/text';
import { bitsToNumber } from '../../core/bits';
import { range } from '../../core/int-list';
import { inQuotes } from '../../core/names';
import type { Run } from '../../core/run';
import { type Label, type Symbols } from '../../omega/alphabet';
import type { Buchi } from '../../omega/buchi';
import { listMarks } from '../../omega/marks';
import type { Valuations } from '../../omega/valuations';
import { uniqueNames } from '../unique-names';
import { SYMBOLS_HEADER } from './header';

const MAX_NAMED_STATES = 5000;
const MAX_CUBES = 64;

interface Labelling {
  /** It may grow while labels are written. */
  header: string[];
  text(label: Label): string;
}

export function writeHoa(buchi: Buchi, run: Run): string {
  const { alphabet, markCount, accepting } = buchi;
  alphabet.workFor(run);
  const labelling = alphabet.kind === 'symbols' ? symbolLabels(alphabet) : propositionLabels(alphabet);
  const body: string[] = [];
  for (let state = 0; state < buchi.stateCount; state++) {
    const name = buchi.stateCount <= MAX_NAMED_STATES ? buchi.name(state) : `${state}`;
    body.push(
      `State: ${state}${name === `${state}` ? '' : ` ${inQuotes(name)}`}${accepting?.[state] ? ' {0}' : ''}`,
    );
    for (let edge = buchi.edgeStart[state]; edge < buchi.edgeStart[state + 1]; edge++) {
      run.tick();
      const marks =
        accepting || buchi.marks[edge] === 0 ? '' : ` {${listMarks(buchi.marks[edge]).join(' ')}}`;
      body.push(`[${labelling.text(buchi.label[edge])}] ${buchi.target[edge]}${marks}`);
    }
  }
  const condition = range(markCount).map((mark) => `Inf(${mark})`);
  const lines = [
    'HOA: v1',
    `States: ${buchi.stateCount}`,
    ...buchi.initial.map((state) => `Start: ${state}`),
    ...labelling.header,
    `acc-name: ${['all', 'Buchi'][markCount] ?? `generalized-Buchi ${markCount}`}`,
    `Acceptance: ${markCount} ${condition.join(' & ') || 't'}`,
    '--BODY--',
    ...body,
    '--END--',
  ];
  return `${lines.join('\n')}\n`;
}

function namesLine(header: string, names: readonly string[]): string {
  return [header, names.length, ...names.map(inQuotes)].join(' ');
}

/** Other tools see symbols as numbers in binary; the extra header gives their names back to us. */
function symbolLabels({ names }: Symbols): Labelling {
  const bits = range(bitsToNumber(Math.max(names.length, 2)));
  const aliases = uniqueNames(names.map((name) => `@${name.replace(/\W/g, '_') || '_'}`));
  const code = (symbol: number): string =>
    bits.map((bit) => `${(symbol >> bit) & 1 ? '' : '!'}${bit}`).join('&');
  return {
    header: [
      namesLine(
        'AP:',
        bits.map((bit) => `bit${bit}`),
      ),
      namesLine(SYMBOLS_HEADER, names),
      ...aliases.map((alias, symbol) => `Alias: ${alias} ${code(symbol)}`),
    ],
    text: (label) => aliases[label],
  };
}

/** A label is a sum of cubes or, where that would be long, its BDD with an alias for each node. */
function propositionLabels({ names, bdds }: Valuations): Labelling {
  const header = [namesLine('AP:', names)];
  const texts = new Map<Label, string>([[TRUE, 't']]);
  const aliased = new Set<Label>();
  function aliasOf(node: Label): string {
    if (node < 0) return node === TRUE ? 't' : 'f';
    if (!aliased.has(node)) {
      const [variable, high, low] = [bdds.variable(node), aliasOf(bdds.high(node)), aliasOf(bdds.low(node))];
      header.push(`Alias: @n${node} ${variable}&${high} | !${variable}&${low}`);
      aliased.add(node);
    }
    return `@n${node}`;
  }
  function spell(label: Label): string {
    const cubes = cover(bdds, label, MAX_CUBES + 1);
    if (cubes.length > MAX_CUBES) return aliasOf(label);
    return cubes
      .map((cube) => cube.map(([variable, bit]) => `${bit ? '' : '!'}${variable}`).join('&'))
      .join(' | ');
  }
  return {
    header,
    text(label) {
      const text = texts.get(label) ?? spell(label);
      texts.set(label, text);
      return text;
    },
  };
}
