// What the constructions of Antimirov and Brzozowski share: states that are regexes.
import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import type { Change, CodeLine, Step } from '../../core/trace/step';
import { defaultName, type Nfa, NfaBuilder, type State } from '../../word/nfa';
import { type Atoms, NO_LABEL } from '../atoms';
import { printRegex } from '../print';
import type { Regex } from '../syntax';
import { EMPTY_WORD, NOTHING, type Shape, type Term, Terms } from '../terms';
import { automatonPanel } from './construction';

/** Some letters, and what is left of a regex after one of them. */
export type Move = readonly [guard: Guard, rest: Term];

export interface DerivativeMethod {
  code: Record<'start' | 'take' | 'add' | 'edge' | 'end', CodeLine>;
  result: 'NFA' | 'DFA';
  /** "derivative" or "partial derivative", with its article. */
  noun: string;
  /** Is given the terms once, so that it may keep a memo. */
  movesOver(terms: Terms): (term: Term) => readonly Move[];
}

/** The automaton whose states are the regex and all that is left of it after some word. */
export function derivativeAutomaton(tree: Regex, atoms: Atoms, method: DerivativeMethod, run: Run): Nfa {
  const leaves = new Map<Guard, Regex>();
  const terms = new Terms((guard) => leaves.get(guard) ?? tree);
  const termOf = (node: Regex): Term => {
    run.tick();
    if (node.type === 'empty') return EMPTY_WORD;
    if (node.type === 'concat')
      return terms.sequence(node.items.flatMap((item) => terms.factors(termOf(item))));
    if (node.type === 'union') return terms.union(node.items.map(termOf));
    if (node.type === 'repeat') return terms.repeat(termOf(node.body), node.min, node.max);
    const label = atoms.labelOf(node);
    if (label === NO_LABEL) return NOTHING;
    leaves.set(atoms.labels.guards[label], node);
    return terms.letter(atoms.labels.guards[label]);
  };

  const builder = new NfaBuilder();
  const queue = [termOf(tree)];
  const stateOf = new Map([[queue[0], builder.addState(terms.isNullable(queue[0]))]]);
  const movesOf = method.movesOver(terms);
  const steps = run.trace && new DerivativeSteps(method, atoms, terms, queue);
  builder.addInitial(0);
  if (steps) run.trace?.step(steps.started());

  for (const [source, term] of queue.entries()) {
    const moves = movesOf(term);
    if (steps) run.trace?.step(steps.taken(source, moves));
    for (const [guard, rest] of moves) {
      const known = stateOf.get(rest);
      const target = known ?? builder.addState(terms.isNullable(rest));
      if (known === undefined) stateOf.set(rest, queue.push(rest) - 1);
      builder.addEdge(source, atoms.labels.of(guard), target);
      if (steps) run.trace?.step(steps.moved(source, guard, target, known === undefined));
    }
    // A term is an object, so far fewer of them fit in memory than states do.
    run.grow('transitions', builder.edgeCount, 2 * run.maxStates);
    run.grow('derivatives and their parts', terms.count, run.maxStates / 3);
  }
  if (steps) run.trace?.step(steps.ended());
  return builder.build(atoms.alphabet());
}

const table = new TablePanel('derivatives');

class DerivativeSteps {
  constructor(
    private readonly method: DerivativeMethod,
    private readonly atoms: Atoms,
    private readonly terms: Terms,
    private readonly termOf: readonly Term[],
  ) {}

  started(): Step {
    return {
      line: this.method.code.start,
      text: `A state is the regex that the rest of the word must match; q0 is the whole of \`${this.text(0)}\`.`,
      changes: [
        automatonPanel.open(this.method.result),
        table.open('States', ['State', 'What is left to match']),
        ...this.added(0),
      ],
    };
  }

  taken(state: State, moves: readonly Move[]): Step {
    const letters = moves.reduce((all, [guard]) => this.atoms.algebra.or(all, guard), NO_LETTER);
    const opening =
      moves.length > 0
        ? `its words can begin with \`${this.atoms.algebra.describe(letters)}\``
        : 'no letter can come next';
    return {
      line: this.method.code.take,
      text: `Take ${defaultName(state)} = \`${this.text(state)}\`: ${opening}.`,
      changes: [
        automatonPanel.mark([state], undefined),
        table.mark([state], undefined),
        automatonPanel.focus([state]),
        table.focus([state]),
      ],
    };
  }

  moved(source: State, guard: Guard, target: State, isNew: boolean): Step {
    const { code, noun } = this.method;
    const letter = this.atoms.algebra.describe(guard);
    const accepts = this.terms.isNullable(this.termOf[target])
      ? ', which accepts since it matches the empty word'
      : '';
    const news = isNew ? `the new state ${defaultName(target)}${accepts}` : `${defaultName(target)} again`;
    const prompt = `After \`${letter}\`, ${defaultName(source)} leaves \`${this.text(target)}\`. Is that a new state?`;
    return {
      line: isNew ? code.add : code.edge,
      text: `${noun} of \`${this.text(source)}\` by \`${letter}\` is \`${this.text(target)}\`: ${news}.`,
      question: { prompt, choices: ['New', 'There already'], correct: isNew ? 0 : 1 },
      changes: [
        ...(isNew ? this.added(target) : []),
        automatonPanel.addEdge(source, target, letter),
        automatonPanel.focus([source]),
        automatonPanel.focus([target], 'new'),
        automatonPanel.focusEdges([[source, target]]),
        table.focus([source]),
        table.focus([target], 'new'),
      ],
    };
  }

  ended(): Step {
    const accepting = [...this.termOf.keys()].filter((state) => this.terms.isNullable(this.termOf[state]));
    return {
      line: this.method.code.end,
      text: `No new regex turns up: the ${this.method.result} has ${plural(this.termOf.length, 'state')}, and those that match the empty word accept.`,
      changes: [automatonPanel.focus(accepting, 'good'), table.focus(accepting, 'good')],
    };
  }

  private added(state: State): Change[] {
    const [label, accepting] = [defaultName(state), this.terms.isNullable(this.termOf[state])];
    return [
      automatonPanel.addNode({ id: state, label, initial: state === 0, accepting, tone: 'pending' }),
      table.put(state, [label, this.text(state)], { tone: 'pending' }),
    ];
  }

  private text(state: State): string {
    const { regex } = this.atoms;
    return printRegex(this.terms.tree(this.termOf[state]), {
      notation: regex.notation,
      source: regex,
      shownLength: 60,
    });
  }
}

/** The parts of a term that can read its first letter, each with what must follow that part. */
export function frontsOf(terms: Terms, term: Term): (readonly [part: Term, following: Term])[] {
  const shape = terms.shape(term);
  if (shape.type === 'union') return shape.items.map((item) => [item, EMPTY_WORD]);
  if (shape.type === 'repeat')
    return [[shape.body, terms.repeat(shape.body, Math.max(shape.min - 1, 0), shape.max - 1)]];
  const fronts: [Term, Term][] = [];
  for (let link: Shape = shape; link.type === 'concat'; ) {
    const [head, tail]: Term[] = [link.head, link.tail];
    fronts.push([head, tail]);
    if (!terms.isNullable(head)) break;
    link = terms.shape(tail);
    if (link.type !== 'concat') fronts.push([tail, EMPTY_WORD]);
  }
  return fronts;
}
