import { subtractRanges } from '../../algebra/ranges';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { ChartPanel, TablePanel, TapePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { letterText, pickLetter } from '../letters';
import { countingGraph } from '../picture';
import type { Flat } from '../sets/flat';
import { type Subset, statesOf } from '../sets/subsets';
import { automatonPanel } from './scan-steps';
import type { SetMachine } from './set-machine';
import { SetNarrator } from './set-machine-steps';

export const stressCode = pseudocode('Text that makes the sets large', {
  start: 'start a line in the initial state',
  try: 'try one character of each class; take the one',
  size: '  that leaves the most values in the sets,',
  near: '  or else comes nearest to starting a count,',
  rare: '  or else was tried least often here',
  end: 'end the line just before it must match or die',
});

interface Candidate {
  letter: number;
  size: number;
  distance: number;
  tries: number;
}

/** Line breaks would split the line or be lost in an editor, and surrogates have no UTF-8. */
const UNUSABLE = [10, 11, 13, 14, 0x2028, 0x202a, 0xd800, 0xe000];

/** A greedy search through the matcher's configurations, after the sketch in Veanes et al., Section 7.3. */
export function stressText(machine: SetMachine, length: number, run: Run): { text: string; largest: number } {
  const letters = machine.minterms.cells
    .map((cell) => subtractRanges(cell, UNUSABLE))
    .filter((cell) => cell.length > 0)
    .map(pickLetter);
  const distances = distancesToCounting(machine.flat);
  const tries = new Map<string, number>();
  const text: string[] = [];
  let largest = 0;
  machine.restart();
  run.trace?.step(started(machine));

  for (let subset = machine.subset; subset && text.length < length; subset = machine.subset) {
    const saved = machine.registers.save(subset.registers.length);
    const here = statesOf(subset).join();
    const candidates: Candidate[] = [];
    for (const letter of letters) {
      run.tick(5 + (saved.length >> 5));
      machine.read(letter);
      const next = machine.subset;
      if (next) {
        const distance = Math.min(...next.plain.map((state) => distances.get(state) ?? Infinity));
        candidates.push({
          letter,
          size: sizeOf(machine, next),
          distance,
          tries: tries.get(`${here} ${letter}`) ?? 0,
        });
      }
      machine.resume(subset, saved);
    }
    candidates.sort(
      (left, right) => right.size - left.size || left.distance - right.distance || left.tries - right.tries,
    );
    const best = candidates.at(0);
    if (best) {
      tries.set(`${here} ${best.letter}`, best.tries + 1);
      largest = Math.max(largest, best.size);
      machine.read(best.letter);
      text.push(String.fromCodePoint(best.letter));
      run.trace?.step(chosen(machine, text.length - 1, candidates));
      continue;
    }
    // The last character may have completed a match already, which the machine sees one character late.
    if (hasJustMatched(machine, letters)) text.pop();
    if (text.length === 0 || text.at(-1) === '\n') break;
    text.push('\n');
    machine.restart();
    run.trace?.step(lineEnded(text.length - 1));
  }
  if (hasJustMatched(machine, letters)) text.pop();
  return { text: text.join(''), largest };
}

/** Whether the line matches however it goes on. */
function hasJustMatched(machine: SetMachine, letters: readonly number[]): boolean {
  const { subset, accepts } = machine;
  if (!subset || !accepts) return false;
  const saved = machine.registers.save(subset.registers.length);
  return letters.every((letter) => {
    machine.read(letter);
    const isMatched = machine.isDecided && machine.accepts;
    machine.resume(subset, saved);
    return isMatched;
  });
}

function sizeOf({ registers }: SetMachine, subset: Subset): number {
  return subset.registers.reduce((sum, _, register) => sum + registers.sets[register].size, 0);
}

/** For each state, the fewest characters until an edge puts a new value into a set. */
function distancesToCounting({ states }: Flat): Map<number, number> {
  const edges = states.flatMap((state) => state.edges);
  const sources = states.map((): number[] => []);
  for (const { from, to } of edges) sources[to].push(from);
  const distances = new Map(
    edges.filter(({ operation }) => operation?.startsWith('RST')).map(({ from }) => [from, 1]),
  );
  for (const [state, distance] of distances) {
    for (const source of sources[state]) if (!distances.has(source)) distances.set(source, distance + 1);
  }
  return distances;
}

const tape = new TapePanel('text');
const table = new TablePanel('candidates');
const chart = new ChartPanel('sizes');

function started(machine: SetMachine): Step {
  return {
    line: stressCode.start,
    text: 'The text is to keep many runs alive without matching, since each new set of runs is a new state for a DFA.',
    changes: [
      automatonPanel.open('Counting automaton of the search', countingGraph(machine.automaton)),
      tape.open('Text', [{ letters: [] }]),
      chart.open('Values in the sets', 'characters', 'values', {
        place: 'stage',
        points: [{ series: 'values', x: 0, y: 0 }],
      }),
      ...new SetNarrator(machine).views(),
    ],
  };
}

function chosen(machine: SetMachine, position: number, candidates: readonly Candidate[]): Step {
  const [best, second] = [candidates[0], candidates.at(1)];
  const reason =
    !second || best.size > second.size ? 'size' : best.distance < second.distance ? 'near' : 'rare';
  const reasons = {
    size: 'more than any other character that keeps the line open',
    near: 'as others do, but comes nearest to starting a count',
    rare: 'as others do, and none was tried less often here',
  };
  const rows = candidates
    .slice(0, 8)
    .map(({ letter, size }, id) => ({ id, cells: [letterText(letter), `${size}`] }));
  return {
    line: stressCode[reason],
    text: `\`${letterText(best.letter)}\` leaves ${plural(best.size, 'value')} in the sets, ${reasons[reason]}.`,
    changes: [
      tape.set(0, position, letterText(best.letter)),
      tape.head(position),
      table.open('Characters tried', ['Character', 'Values after it'], { rows }),
      table.focus([0]),
      chart.add({ series: 'values', x: position + 1, y: best.size }),
      ...new SetNarrator(machine).views(),
    ],
  };
}

function lineEnded(position: number): Step {
  return {
    line: stressCode.end,
    text: 'Every further character would settle this line, so it ends short of a match and a new one starts.',
    changes: [tape.set(0, position, '↵'), tape.head(position)],
  };
}
