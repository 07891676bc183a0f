import { range } from '../../core/int-list';
import { listText, plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, type IdPair, TablePanel, TextPanel } from '../../core/trace/changes';
import { type Change, pseudocode } from '../../core/trace/step';
import type { Cnf, Gate } from '../../solvers/cnf';
import type { Alphabet, Nfa } from '../nfa';
import { nfaGraph } from '../picture';
import { candidateName } from './blueprint';
import type { CodedPath, Encoding } from './encoding';
import type { Sample } from './least';
import type { Pin, Word } from './lower-bounds';

export const leastCode = pseudocode('Least automaton by a solver', {
  start: 'Acc ← ∅; Rej ← ∅',
  best: 'best ← the smallest cheap reduction',
  bound: 'N ← a lower bound; add its words to Acc',
  size: 'while N < states(best):',
  solve: '  C ← N states that accept Acc, reject Rej',
  grow: '  if there is no such C: N ← N + 1',
  learn: '  else if a word w tells C from the input:',
  encode: '    add w to Acc or Rej, and encode it',
  found: '  else best ← C',
  end: 'best has the fewest states',
});

const input = new GraphPanel('input');
const candidate = new GraphPanel('candidate');
const words = new TablePanel('words');
const formula = new TextPanel('formula');

const room = { width: 400, height: 260 };
const LEGEND = 'I[q], F[q]: q is initial, accepting\nT[q,a,r]: there is an edge q —a→ r';
const MAX_SHOWN_CLAUSES = 6;
const MAX_SHOWN_GATES = 6;
const MAX_SHOWN_REFUTATIONS = 5;

export class LeastSteps {
  private size = 0;
  private round = 0;
  private proposal: Nfa | undefined;
  private refutations = 0;
  private readonly rowOfWord = new Map<string, number>();

  constructor(
    private readonly alphabet: Alphabet,
    private readonly run: Run,
  ) {}

  started(nfa: Nfa, isDeterministic: boolean): void {
    const { algebra, guards } = this.alphabet;
    this.run.trace?.step({
      line: leastCode.start,
      text: `The search is for the least ${isDeterministic ? 'DFA' : 'NFA'} with this language. Letters that act alike count as one, so it needs only ${listText(guards, (guard) => `\`${algebra.describe(guard)}\``)}. Sample words to accept go into Acc, and those to reject into Rej.`,
      changes: [
        input.open('Input', nfaGraph(nfa)),
        candidate.open('Candidate', { room }),
        words.open('Sample words', ['Word', 'Set', 'Why']),
      ],
    });
  }

  reduced(best: Nfa, origin: string): void {
    this.run.trace?.step({
      line: leastCode.best,
      text: `The best at hand is ${origin}, with ${plural(best.stateCount, 'state')}.`,
      changes: [candidate.open('Best so far', { ...nfaGraph(best), room })],
    });
  }

  bounded(pins: readonly Pin[], isDeterministic: boolean): void {
    const reason = isDeterministic
      ? 'any two differ in what may follow the dot'
      : 'if any two swap their ends, one is rejected';
    const rows = pins.map((_, state) => `pin ${state}`);
    this.run.trace?.step({
      line: leastCode.bound,
      text:
        pins.length > 1
          ? `The table has ${pins.length} accepted words, cut at a dot, and ${reason}. So each needs a state of its own at its dot: at least ${pins.length}.`
          : `No two words are found that need different states, so the search starts at ${pins.length}.`,
      changes: [
        ...pins.map(({ prefix, suffix }, state) =>
          words.put(rows[state], [
            `${this.spelled(prefix)} · ${this.spelled(suffix)}`,
            'Acc',
            `passes ${candidateName(state)}`,
          ]),
        ),
        words.focus(rows, 'new'),
      ],
    });
  }

  sized(size: number, encoding: Encoding, samples: readonly Sample[]): void {
    const { cnf } = encoding;
    const nodes = range(size).map((id) => ({ id, label: candidateName(id) }));
    const kept =
      samples.length > 0 ? `, and it keeps the ${plural(samples.length, 'counterexample')} so far` : '';
    this.run.trace?.step({
      line: leastCode.size,
      text: `Try ${plural(size, 'state')}: the formula starts with ${plural(cnf.clauseCount, 'clause')} over ${plural(cnf.variableCount, 'variable')}${kept}.`,
      changes: [
        formula.show(
          `Formula for N = ${size}`,
          `${LEGEND}\n${encoding.prefix?.() ?? 'x[u,q]: the word u can reach q'}`,
          { code: true },
        ),
        candidate.open('States to be wired', { nodes, room }),
        candidate.focus(range(size), 'new'),
      ],
    });
    this.size = size;
    if (this.run.trace) encoding.onRefutation = (path, clause) => this.pathRefuted(path, clause);
  }

  proposed(nfa: Nfa, encoding: Encoding): void {
    const more = this.refutations > 0 ? `, after ${plural(this.refutations, 'refuted proposal')}` : '';
    this.round++;
    this.proposal = nfa;
    this.refutations = 0;
    this.run.trace?.step({
      line: leastCode.solve,
      text: `The solver finds candidate ${this.round}, with ${plural(nfa.stateCount, 'state')} and ${plural(nfa.target.length, 'transition')}, which fits every sample word${more}.`,
      changes: [
        candidate.open(`Candidate ${this.round}`, { ...nfaGraph(nfa), room }),
        this.shownPaths(encoding),
      ],
    });
  }

  /** Calls `encode`, and tells what it added to the formula. */
  learnt({ word, isAccepted }: Sample, encoding: Encoding, encode: () => void): void {
    const { cnf } = encoding;
    if (!this.run.trace) {
      encode();
      return;
    }
    const row = this.rowOfWord.size;
    this.rowOfWord.set(word.join(), row);
    const [right, wrong] = isAccepted ? ['accepts', 'rejects'] : ['rejects', 'accepts'];
    const set = isAccepted ? 'Acc' : 'Rej';
    this.run.trace?.step({
      line: leastCode.learn,
      text: `The input ${right} ${this.quoted(word)} and the candidate ${wrong} it, so the word joins ${set}.`,
      question: {
        prompt: `The two differ on ${this.quoted(word)}. Which set does it join?`,
        choices: ['Acc', 'Rej'],
        correct: isAccepted ? 0 : 1,
      },
      changes: [
        words.put(row, [this.spelled(word), set, `candidate ${this.round}`]),
        words.focus([row], isAccepted ? 'good' : 'bad'),
        ...this.litRuns(word),
      ],
    });
    const { mark, clauseCount } = cnf;
    let gateCount = 0;
    cnf.onGate = (gate) => {
      if (gateCount++ < MAX_SHOWN_GATES) this.gateAdded(cnf, gate, row);
    };
    encode();
    cnf.onGate = undefined;
    const isQuantified = !isAccepted && encoding.prefix !== undefined;
    const gates = gateCount > 0 ? ` and ${plural(gateCount, 'gate')}` : '';
    this.run.trace?.step({
      line: leastCode.encode,
      text: isQuantified
        ? `For all values of the path bits Q, the run on ${this.quoted(word)} must now lack a start, an edge or an accepting end.`
        : `Saying that ${isAccepted ? 'some' : 'no'} run on ${this.quoted(word)} accepts takes ${plural(cnf.clauseCount - clauseCount, 'clause')}${gates}.`,
      changes: [
        formula.show(`Formula: ${plural(cnf.clauseCount, 'clause')}`, this.formulaText(encoding, mark), {
          code: true,
        }),
        words.focus([row]),
      ],
    });
  }

  refuted(size: number): void {
    this.refutations = 0;
    this.run.trace?.step({
      line: leastCode.grow,
      text: `The formula is false: no automaton of ${plural(size, 'state')} fits the sample words, so none has this language.`,
      changes: [words.focus(this.rowOfWord.values(), 'bad')],
    });
  }

  ended(best: Nfa): void {
    const isFound = this.size === best.stateCount && this.size > 0;
    const start = isFound
      ? 'No word tells the candidate from the input'
      : 'The best at hand meets the lower bound';
    this.run.trace?.step({
      line: leastCode.end,
      text: `${start}, so ${plural(best.stateCount, 'state is', 'states are')} the fewest possible.`,
      changes: [
        candidate.open('Least automaton', { ...nfaGraph(best), room }),
        candidate.focus(range(best.stateCount), 'good'),
        formula.close(),
      ],
    });
  }

  private gateAdded(cnf: Cnf, { output, operands, isOr, clauses }: Gate, row: number): void {
    const meaning = operands.map((operand) => cnf.literalText(operand)).join(isOr ? ' ∨ ' : ' ∧ ');
    this.run.trace?.step({
      line: leastCode.encode,
      text: `The new variable \`${cnf.literalText(output)}\` stands for \`${meaning}\`, which takes ${plural(clauses.length, 'clause')}.`,
      depth: 1,
      changes: [
        formula.show('Clauses of one gate', clauses.map((clause) => cnf.clauseText(clause)).join('\n'), {
          code: true,
        }),
        words.focus([row]),
      ],
    });
  }

  private pathRefuted({ word, codes }: CodedPath, clause: string): void {
    if (this.refutations++ >= MAX_SHOWN_REFUTATIONS) return;
    this.run.trace?.step({
      line: leastCode.solve,
      text: `A proposal accepts ${this.quoted(word)} along ${this.size > 1 ? `the states coded \`${codes.join(' → ')}\`` : 'its only state'}, so the first solver learns \`${clause}\`.`,
      depth: 1,
      changes: [words.focus([this.rowOfWord.get(word.join()) ?? 0], 'bad')],
    });
  }

  /** The candidate's runs on a word that it gets wrong, and the states in which they end. */
  private litRuns(word: Word): Change[] {
    if (!this.proposal) return [];
    const { initial, edgeStart, label, target } = this.proposal;
    const taken: IdPair[] = [];
    let states = new Set(initial);
    for (const letter of word) {
      const next = new Set<number>();
      for (const state of states) {
        for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
          if (label[edge] !== letter) continue;
          taken.push([state, target[edge]]);
          next.add(target[edge]);
        }
      }
      states = next;
    }
    return [candidate.focusEdges(taken), candidate.focus(states, 'bad')];
  }

  private shownPaths(encoding: Encoding): Change | undefined {
    const paths = encoding.acceptingPaths?.();
    if (!paths) return undefined;
    const lines = paths.map(({ word, codes }) => `${this.spelled(word)}: ${codes.join(' → ')}`);
    return formula.show(
      'Prefix, and accepting paths in bits',
      [encoding.prefix?.(), '', ...lines].join('\n'),
      { code: true },
    );
  }

  private formulaText(encoding: Encoding, mark: number): string {
    const lines: string[] = [];
    for (const clause of encoding.cnf.clausesSince(mark)) {
      if (
        lines.push(lines.length < MAX_SHOWN_CLAUSES ? encoding.cnf.clauseText(clause) : '…') >
        MAX_SHOWN_CLAUSES
      )
        break;
    }
    return [...(encoding.prefix ? [encoding.prefix(), ''] : []), ...lines].join('\n');
  }

  private text(word: Word): string {
    return this.alphabet.algebra.writeWord(word.map((label) => this.alphabet.guards[label]));
  }

  private spelled(word: Word): string {
    return word.length === 0 ? 'ε' : this.text(word);
  }

  private quoted(word: Word): string {
    return wordText(this.text(word));
  }
}
