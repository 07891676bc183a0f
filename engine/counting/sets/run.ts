// Running a counting-set automaton that has been built whole.
import { rangesContain } from '../../algebra/ranges';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { GraphPanel, TablePanel, TapePanel } from '../../core/trace/changes';
import { graphOf } from '../../core/trace/graph-source';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { type Nfa, NfaBuilder } from '../../word/nfa';
import { hasLetters } from '../automaton';
import { letterText } from '../letters';
import { guardText } from '../picture';
import { CharacterLabels } from '../unfold';
import {
  type CountingSetAutomaton,
  countingSetSource,
  REGISTER_COLUMNS,
  registerCells,
  type SetEdge,
  type SetTest,
  setSpelling,
  valuesText,
} from './automaton';
import { compile, type Program, Registers } from './registers';

export const runSetsCode = pseudocode('Run a counting-set automaton', {
  start: 'start in the initial state; each register is {0}',
  letter: 'for each letter: take the one enabled edge',
  update: '  c+1 raises the offset; {0} joins the queue',
  stuck: '  if no edge is enabled: reject',
  end: 'accept if a final condition holds',
});

class Memory extends Registers {
  private readonly programs = new Map<SetEdge, Program>();

  constructor(
    readonly automaton: CountingSetAutomaton,
    run: Run,
  ) {
    super(run);
    this.execute(
      compile(
        automaton.registers.map((bounds) => ({ ...bounds, terms: [], constants: [0] })),
        0,
      ),
    );
  }

  holds(guard: readonly SetTest[]): boolean {
    return guard.every((test) => this.answer(test) === test.expected);
  }

  accepts(state: number): boolean {
    return this.automaton.states[state].finals.some((guard) => this.holds(guard));
  }

  take(edge: SetEdge): void {
    const { registers } = this.automaton;
    let program = this.programs.get(edge);
    if (!program) {
      const values = registers.map((bounds, register) => ({
        ...bounds,
        ...(edge.updates.find((update) => update.register === register) ?? { terms: [], constants: [0] }),
      }));
      program = compile(values, registers.length);
      this.programs.set(edge, program);
    }
    this.execute(program);
  }
}

export function acceptsBySets(automaton: CountingSetAutomaton, word: readonly number[], run: Run): boolean {
  const memory = new Memory(automaton, run);
  let [state] = automaton.initial;
  run.trace?.step(started(memory, word));
  for (const [position, letter] of word.entries()) {
    const { edges } = automaton.states[state];
    run.tick(1 + (edges.length >> 4));
    const edge = edges.find(({ letters, guard }) => rangesContain(letters, letter) && memory.holds(guard));
    if (!edge) {
      run.trace?.step(stuck(automaton, state, position, letter));
      return false;
    }
    memory.take(edge);
    state = edge.to;
    run.trace?.step(moved(memory, edge, position, letter));
  }
  run.trace?.step(ended(memory, state));
  return memory.accepts(state);
}

/** The DFA of all reachable pairs of a state and register contents. */
export function unfoldSets(automaton: CountingSetAutomaton, run: Run): Nfa {
  const { states, registers, initial } = automaton;
  const memory = new Memory(automaton, run);
  const configurations = new SequenceTable();
  const builder = new NfaBuilder();
  const labels = new CharacterLabels();
  builder.addInitial(configurations.intern([initial[0], ...memory.save(registers.length)]));
  for (let source = 0; source < configurations.size; source++) {
    const [state, ...saved] = configurations.get(source);
    memory.restore(saved, registers);
    builder.addState(memory.accepts(state));
    for (const edge of states[state].edges.filter((edge) => hasLetters(edge) && memory.holds(edge.guard))) {
      memory.restore(saved, registers);
      memory.take(edge);
      builder.addEdge(
        source,
        labels.ofLetters(edge.letters),
        configurations.intern([edge.to, ...memory.save(registers.length)]),
      );
    }
    run.tick(5);
    run.grow('configurations', configurations.size);
  }
  return builder.build(labels.overCharacters());
}

const graph = new GraphPanel('automaton');
const tape = new TapePanel('word');
const table = new TablePanel('registers');

function registersShown({ automaton, sets }: Memory, registers: readonly number[]): Change {
  const rows = registers.map((id) => ({ id, cells: registerCells(automaton.registers[id].name, sets[id]) }));
  return table.open('Registers: value = offset − entry', REGISTER_COLUMNS, { rows });
}

function started(memory: Memory, word: readonly number[]): Step {
  const { automaton } = memory;
  return {
    line: runSetsCode.start,
    text: `The run starts in ${automaton.states[automaton.initial[0]].name}. A register keeps a queue of entries and one offset, so adding 1 to all its values is a single addition.`,
    changes: [
      graph.open(
        `Counting-set automaton${automaton.isOverApproximation ? ' (an over-approximation)' : ''}`,
        graphOf(countingSetSource(automaton)),
      ),
      tape.open('Word', [{ letters: word.map(letterText) }]),
      registersShown(memory, [...automaton.registers.keys()]),
      graph.focus(automaton.initial),
    ],
  };
}

function moved(
  memory: Memory,
  { from, to, guard, updates }: SetEdge,
  position: number,
  letter: number,
): Step {
  const { states, registers } = memory.automaton;
  const spelling = setSpelling(registers);
  const condition = guard.length > 0 ? `, as \`${guardText(spelling, guard)}\`,` : ',';
  const effects = listText(
    updates,
    (update) => `\`${spelling.update(update)}\` gives ${valuesText(memory.sets[update.register])}`,
  );
  return {
    line: updates.length > 0 ? runSetsCode.update : runSetsCode.letter,
    text: `On \`${letterText(letter)}\`${condition} ${states[from].name} goes to ${states[to].name}${updates.length > 0 ? `, and ${effects}` : ''}.`,
    changes: [
      graph.focus([to]),
      graph.focusEdges([[from, to]]),
      tape.set(0, position, letterText(letter), memory.accepts(to) ? 'good' : 'done'),
      tape.head(position),
      registersShown(
        memory,
        updates.map((update) => update.register),
      ),
    ],
  };
}

function stuck({ states }: CountingSetAutomaton, state: number, position: number, letter: number): Step {
  return {
    line: runSetsCode.stuck,
    text: `No edge of ${states[state].name} is enabled on \`${letterText(letter)}\`, so the word is rejected.`,
    changes: [graph.focus([state], 'bad'), tape.head(position, 1, 'bad')],
  };
}

function ended(memory: Memory, state: number): Step {
  const isAccepted = memory.accepts(state);
  return {
    line: runSetsCode.end,
    text: `The word ends in ${memory.automaton.states[state].name}, where ${isAccepted ? 'a final condition holds: it is accepted' : 'no final condition holds: it is rejected'}.`,
    changes: [graph.focus([state], isAccepted ? 'good' : 'bad')],
  };
}
