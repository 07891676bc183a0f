import { type Guard, NO_LETTER } from '../algebra/algebra';
import { plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, type IdPair, TablePanel } from '../core/trace/changes';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import { dfaPanel } from './complete';
import { EPSILON, labelText, type Nfa, type State } from './nfa';
import { nfaGraph } from './picture';
import { SubsetAutomaton } from './subset-automaton';
import { NO_STATES, type Subset } from './subset-store';

export const determinizeCode = pseudocode('Subset construction', {
  start: 'S₀ ← ε-closure(initial states); queue S₀',
  take: 'while the queue has a set S:',
  letter: '  for each letter a that leaves S:',
  move: '    T ← ε-closure({ r | q ∈ S, q —a→ r })',
  add: '    if T is new: make it a state; queue T',
  edge: '    add the edge S —a→ T',
  end: 'a set accepts if one of its states does',
});

const SETS_AT_ONCE = 16;

export interface SubsetDfa extends Nfa {
  /** The states of the NFA that make up a state, ascending. */
  readonly members: (state: State) => Int32Array;
}

/** The reachable, non-empty subsets in breadth-first order (Rabin and Scott). The DFA is partial; see `complete`. */
export function determinize(nfa: Nfa, run: Run): SubsetDfa {
  const subsets = new SubsetAutomaton(nfa, run);
  const { sets } = subsets;
  const start = sets.of(nfa.initial);
  const steps = run.trace && new SubsetSteps(nfa, subsets);
  if (steps) run.trace?.step(steps.started(start));

  // The store numbers sets as it meets them, so it is the queue too.
  for (let subset = 0; subset < sets.size; ) {
    const end = Math.min(sets.size, subset + SETS_AT_ONCE);
    subsets.expandAll(subset, end);
    run.grow('DFA states', sets.size);
    for (; subset < end; subset++) steps?.expanded(subset, run);
  }
  const dfa = frozen(subsets);
  if (steps) run.trace?.step(steps.ended(dfa));
  return dfa;
}

function frozen(subsets: SubsetAutomaton): SubsetDfa {
  const { sets } = subsets;
  const stateCount = sets.size;
  const accepting = new Uint8Array(stateCount);
  const edgeStart = new Int32Array(stateCount + 1);
  for (let subset = 0; subset < stateCount; subset++) {
    accepting[subset] = sets.accepts(subset) ? 1 : 0;
    edgeStart[subset + 1] = subsets.endMove(subset);
  }
  return {
    alphabet: subsets.alphabet(),
    stateCount,
    initial: new Int32Array(Math.min(stateCount, 1)),
    accepting,
    edgeStart,
    label: subsets.moveLabel.view(),
    target: subsets.moveTarget.view(),
    name: (state) => subsets.name(state),
    members: (state) => sets.members(state),
  };
}

const input = new GraphPanel('nfa');
const output = dfaPanel;
const table = new TablePanel('subsets');
const MAX_LETTER_COLUMNS = 3;
const MAX_LISTED_MOVES = 6;

class SubsetSteps {
  private shown = 1;
  /** The textbook's table has a column a letter, which fits only small alphabets. */
  private readonly letters: string[] | undefined;

  constructor(
    private readonly nfa: Nfa,
    private readonly subsets: SubsetAutomaton,
  ) {
    const { alphabet } = nfa;
    const fits = alphabet.isDisjoint && alphabet.guards.length <= MAX_LETTER_COLUMNS;
    this.letters = fits ? alphabet.guards.map((_, label) => labelText(alphabet, label)) : undefined;
  }

  started(start: Subset): Step {
    const members = this.subsets.sets.members(start);
    const closure = members.length > this.nfa.initial.length ? ' and what ε-moves reach from there' : '';
    return {
      line: determinizeCode.start,
      text:
        start === NO_STATES
          ? 'The NFA has no initial state, so the DFA has no state at all.'
          : `The DFA starts in ${this.subsets.name(start)}, which holds the NFA's initial ${this.nfa.initial.length === 1 ? 'state' : 'states'}${closure}.`,
      changes: [
        input.open('NFA', nfaGraph(this.nfa)),
        output.open('DFA'),
        table.open('Subsets', ['Set', ...(this.letters ?? ['Moves'])]),
        ...(start === NO_STATES ? [] : [...this.added(start), output.focus([start], 'new')]),
        input.focus(members),
      ],
    };
  }

  expanded(subset: Subset, run: Run): void {
    run.trace?.step(this.taken(subset));
    for (let move = this.subsets.firstMove(subset); move < this.subsets.endMove(subset); move++) {
      run.trace?.step(this.moved(subset, move));
    }
  }

  ended(dfa: Nfa): Step {
    const accepting = [...dfa.accepting.keys()].filter((state) => dfa.accepting[state]);
    const sizes = `${plural(this.nfa.stateCount, 'NFA state')} became ${plural(dfa.stateCount, 'set')}`;
    return {
      line: determinizeCode.end,
      text: `The queue is empty: ${sizes}, of which ${accepting.length} ${accepting.length === 1 ? 'holds' : 'hold'} an accepting state.`,
      changes: [output.focus(accepting, 'good'), table.focus(accepting, 'good')],
    };
  }

  private taken(subset: Subset): Step {
    const { subsets } = this;
    const isStuck = subsets.firstMove(subset) === subsets.endMove(subset);
    return {
      line: determinizeCode.take,
      text: `Take ${subsets.name(subset)} from the queue${isStuck ? '; no letter leaves it' : ''}.`,
      changes: [
        input.focus(subsets.sets.members(subset)),
        output.mark([subset], undefined),
        output.focus([subset]),
        table.put(subset, this.row(subset, subsets.firstMove(subset), isStuck), { tone: undefined }),
        table.focus([subset]),
      ],
    };
  }

  private moved(subset: Subset, move: number): Step {
    const { subsets } = this;
    const target = subsets.moveTarget.data[move];
    const letter = this.nfa.alphabet.algebra.describe(subsets.guard(move));
    const [from, to] = [subsets.name(subset), subsets.name(target)];
    const [before, after] = [subsets.sets.members(subset), subsets.sets.members(target)];
    const isNew = target >= this.shown;
    const changes = isNew ? this.addedUpTo(target) : [];
    const accepts = subsets.sets.accepts(target) ? 'accepting ' : '';
    const news = isNew ? `a new ${accepts}state of the DFA` : 'which the DFA has already';
    return {
      line: isNew ? determinizeCode.add : determinizeCode.edge,
      text: `On \`${letter}\`, ${from} moves to ${to}, ${news}.`,
      question: {
        prompt: `Which NFA states does ${from} reach on \`${letter}\`?`,
        view: input.view,
        nodes: [...after],
      },
      changes: [
        ...changes,
        input.focus(before),
        input.focus(after, 'new'),
        input.focusEdges(edgesOn(this.nfa, before, subsets.guard(move))),
        output.addEdge(subset, target, letter),
        output.focus([subset]),
        output.focus([target], 'new'),
        output.focusEdges([[subset, target]]),
        table.put(subset, this.row(subset, move + 1, move + 1 === subsets.endMove(subset))),
        table.focus([subset]),
      ],
    };
  }

  private addedUpTo(subset: Subset): Change[] {
    const changes: Change[] = [];
    while (this.shown <= subset) changes.push(...this.added(this.shown++));
    return changes;
  }

  private added(subset: Subset): Change[] {
    const label = this.subsets.name(subset);
    const accepting = this.subsets.sets.accepts(subset);
    return [
      output.addNode({ id: subset, label, initial: subset === 0, accepting, tone: 'pending' }),
      table.put(subset, [label, ...(this.letters ?? ['']).map(() => '')], { tone: 'pending' }),
    ];
  }

  /** The set's row, with its moves before `end`. */
  private row(subset: Subset, end: number, isFinished: boolean): string[] {
    const { subsets, letters } = this;
    const first = subsets.firstMove(subset);
    const cells = letters?.map((): string => (isFinished ? '∅' : '')) ?? [];
    for (let move = first; move < Math.min(end, first + MAX_LISTED_MOVES); move++) {
      const target = subsets.name(subsets.moveTarget.data[move]);
      if (letters) cells[subsets.moveLabel.data[move]] = target;
      else cells.push(`${this.nfa.alphabet.algebra.describe(subsets.guard(move))} → ${target}`);
    }
    if (end > first + MAX_LISTED_MOVES) cells.push('…');
    return [subsets.name(subset), ...(letters ? cells : [cells.join('; ')])];
  }
}

function edgesOn(nfa: Nfa, states: Int32Array, guard: Guard): IdPair[] {
  const { algebra, guards } = nfa.alphabet;
  const edges: IdPair[] = [];
  for (const state of states) {
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
      const reads = nfa.label[edge] !== EPSILON && algebra.and(guards[nfa.label[edge]], guard) !== NO_LETTER;
      if (reads) edges.push([state, nfa.target[edge]]);
    }
  }
  return edges;
}
