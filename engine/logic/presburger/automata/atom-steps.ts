import { GraphPanel, TablePanel } from '../../../core/trace/changes';
import { type Change, pseudocode, type Question, type Step } from '../../../core/trace/step';
import { titleWithTracks } from '../../automata/picture';
import { atomText, namesOf, numberText } from '../text';
import { type Move, mayEnd, type Residual, type Residuals, targetOf } from './residuals';
import type { ColumnClasses } from './sums';

const code = pseudocode('Automaton of an atom', {
  start: 'a state is a right-hand side k',
  loop: 'for each state k and column σ, with s = a·σ:',
  '≤': '  ≤: go to ⌊(k−s)/2⌋',
  '=': '  =: go to (k−s)/2, if k−s is even',
  even: '  ≡, m even: the same, and m halves',
  odd: '  ≡, m odd: add m if k−s is odd, then halve',
  naturals: 'over ℕ, k accepts if the atom holds at 0',
  integers: 'over ℤ, σ also leads to ✓ if it holds at −σ',
});

const END = 'end';
const graph = new GraphPanel('atom');
const worklist = new TablePanel('worklist');

export class AtomSteps {
  private shownCount = 0;
  private readonly labels: Map<number, string>;

  constructor(
    private readonly residuals: Residuals,
    private readonly classes: ColumnClasses,
  ) {
    this.labels = classes.labels();
  }

  started(): Step {
    const { atom, domain } = this.residuals;
    const ending =
      domain === 'naturals'
        ? 'It accepts if that holds when they are all 0'
        : 'A column of bits also leads to ✓ if it may be the last, whose weight is negative';
    return {
      line: code.start,
      text: `A state is what the remaining bits must satisfy, at first \`${atomText(atom)}\`, and is named by ${atom.relation === '≡' ? 'its residue and modulus' : 'its right-hand side'}. ${ending}.`,
      changes: [
        graph.open(titleWithTracks(atomText(atom), namesOf(atom.free))),
        worklist.open('Worklist', ['State', 'Still to satisfy']),
        ...this.reveal(),
        domain === 'integers' && graph.addNode({ id: END, label: '✓', accepting: true }),
        graph.focus([0]),
      ],
    };
  }

  moved(state: number, index: number, move: Move): Step {
    const { atom, domain, states } = this.residuals;
    const from = states[state] ?? atom;
    const target = targetOf(move);
    const to = states[target];
    const [sum] = this.classes.sums[index];
    const label = this.labels.get(index) ?? '';
    const ends = domain === 'integers' && mayEnd(move);
    const isLast = index === this.classes.sums.length - 1;
    const ending = ends
      ? ` As the last column it is worth ${numberText(-sum)}, which satisfies the atom, so it also leads to ✓.`
      : '';
    return {
      line: atom.relation === '≡' ? code[from.modulus % 2n === 0n ? 'even' : 'odd'] : code[atom.relation],
      text: `In state ${this.name(from)}, \`${label}\` makes the left side ${numberText(sum)}: ${this.calculation(from, sum, to)}.${ending}`,
      question: to && this.question(from, label, to),
      changes: [
        ...this.reveal(),
        to && graph.addEdge(state, target, label),
        to && graph.focusEdges([[state, target]]),
        ends && graph.addEdge(state, END, label, { dashed: true }),
        ends && graph.focusEdges([[state, END]], 'good'),
        isLast && graph.mark([state], undefined),
        isLast && worklist.mark([state], 'done'),
        graph.focus([state]),
        worklist.focus([state]),
      ],
    };
  }

  private calculation(from: Residual, sum: bigint, to: Residual | undefined): string {
    const { relation } = this.residuals.atom;
    const difference = `${numberText(from.constant)} ${sum < 0n ? '+' : '−'} ${numberText(sum < 0n ? -sum : sum)}`;
    if (!to) return `${difference} is odd, so the lowest bit is wrong and the column leads nowhere`;
    const result = numberText(to.constant);
    if (relation === '≤') return `⌊(${difference})/2⌋ = ${result}`;
    if (relation === '=') return `(${difference})/2 = ${result}`;
    const modulus = numberText(to.modulus);
    if (to.modulus !== from.modulus)
      return `the modulus halves, and (${difference})/2 ≡ ${result} mod ${modulus}`;
    return `(${difference}${(from.constant - sum) % 2n === 0n ? '' : ` + ${modulus}`})/2 ≡ ${result} mod ${modulus}`;
  }

  private question(from: Residual, label: string, to: Residual): Question | undefined {
    if (this.residuals.atom.relation === '≡') return undefined;
    const correct = this.shownCount % 3;
    return {
      prompt: `Where does \`${label}\` lead from state ${this.name(from)}?`,
      choices: [0, 1, 2].map((choice) => numberText(to.constant + BigInt(choice - correct))),
      correct,
    };
  }

  private name({ constant, modulus }: Residual): string {
    return modulus === 0n ? numberText(constant) : `(${numberText(constant)},${numberText(modulus)})`;
  }

  private reveal(): Change[] {
    const { atom, domain, states } = this.residuals;
    const changes: Change[] = [];
    for (; this.shownCount < states.length; this.shownCount++) {
      const id = this.shownCount;
      const residual = states[id];
      if (!residual) continue;
      const { constant, modulus } = residual;
      const accepting = domain === 'naturals' && this.residuals.holdsAtZero(constant, modulus);
      const label = this.name(residual);
      changes.push(
        graph.addNode({ id, label, initial: id === 0, accepting, tone: 'pending' }),
        worklist.put(id, [label, atomText(atom, constant, modulus)], { tone: 'pending' }),
      );
    }
    return changes;
  }
}
