import { ANY_LETTER } from '../../algebra/algebra';
import { type Diagram, FALSE } from '../../algebra/bdd/diagrams';
import { guardsByLeaf } from '../../algebra/bdd/inspect';
import { diagramGraph } from '../../algebra/bdd/picture';
import { GuardedAlgebra, HALT } from '../../algebra/guarded-letters';
import { plural, shorten } from '../../core/prose';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { Labels, type Nfa, NfaBuilder, type State } from '../../word/nfa';
import { type KatAutomaton, STUCK } from './automaton';
import { endingText } from './compare';
import { closePreparation } from './prepare';
import { testText } from './text';

export const exploreCode = pseudocode('Automaton of an expression', {
  start: 'queue the start',
  take: 'while the queue has a state x:',
  output: '  ε(x) ← the atoms on which x may end',
  derive: '  for each action p: δ(x,p) ← what is left, by atom',
  edge: '    add an edge to each state at a leaf',
  end: 'the outputs become halt edges to one last state',
});

/** All states that the first start reaches, as a word automaton whose letters are an atom and an action. */
export function wordAutomatonOf(automaton: KatAutomaton): Nfa {
  const { expressions, configurations } = automaton;
  const { bdds, run, actions, tests } = expressions;
  const algebra = new GuardedAlgebra();
  for (const test of tests.all) algebra.atoms.indexOf(test);
  const importAtoms = algebra.atoms.importer(bdds, tests.all);
  const labels = new Labels(algebra);
  const builder = new NfaBuilder();
  const end = builder.addState(true);
  const numbers = new Map<number, State>();
  const numberOf = (state: number): State => {
    const known = numbers.get(state) ?? builder.addState();
    numbers.set(state, known);
    return known;
  };
  const addEdge = (source: State, atoms: Diagram, action: string, target: State): string => {
    const guard = algebra.guardOf(importAtoms(atoms), action);
    builder.addEdge(source, labels.of(guard), target);
    return run.trace ? algebra.describe(guard) : '';
  };
  const steps = new ExploreSteps(automaton, numbers);

  for (const state of configurations.members(automaton.starts[0])) builder.addInitial(numberOf(state));
  run.trace?.step(steps.started());
  for (const [state, source] of numbers) {
    run.grow('states', numbers.size);
    const output = automaton.output(state);
    const ending = output === FALSE ? undefined : addEdge(source, output, HALT, end);
    run.trace?.step(steps.taken(state, ending));
    for (const [action, actionName] of actions.all.entries()) {
      const derivative = automaton.derivative(state, action);
      if (derivative === STUCK) continue;
      run.trace?.step(steps.derived(state, actionName, derivative));
      for (const [configuration, atoms] of guardsByLeaf(bdds, derivative, bdds)) {
        for (const next of configurations.members(configuration)) {
          const label = addEdge(source, atoms, actionName, numberOf(next));
          run.trace?.step(steps.linked(state, label, next));
        }
      }
    }
  }
  run.trace?.step(steps.ended());
  return builder.build(labels.alphabet(ANY_LETTER), nameOf);
}

const END = 0;

function nameOf(state: State): string {
  return state === END ? 'end' : `s${state}`;
}

const graph = new GraphPanel('automaton');
const diagram = new GraphPanel('diagram');
const table = new TablePanel('states');

class ExploreSteps {
  private readonly drawn = new Set<number>();

  constructor(
    private readonly automaton: KatAutomaton,
    private readonly numbers: ReadonlyMap<number, State>,
  ) {}

  started(): Step {
    const [start] = this.numbers.keys();
    return {
      line: exploreCode.start,
      text:
        start === undefined
          ? 'The expression is `0`, so there is no state to start in.'
          : `The automaton starts in s1, which stands for \`${this.automaton.text(start)}\`.`,
      changes: [
        ...closePreparation(),
        graph.open('Automaton', { nodes: [{ id: END, label: nameOf(END), accepting: true }] }),
        table.open('States', ['State', 'Stands for', 'Output']),
        ...(start === undefined ? [] : [...this.added(start, true), graph.focus([this.idOf(start)], 'new')]),
      ],
    };
  }

  taken(state: number, ending: string | undefined): Step {
    const id = this.idOf(state);
    const output = this.automaton.output(state);
    return {
      line: exploreCode.output,
      text: `Take ${nameOf(id)}. A guarded string ${endingText(this.automaton, output)}${ending === undefined ? '' : ', which gives a `halt` edge'}.`,
      changes: [
        this.drawing(`Output of ${nameOf(id)}`, output, String),
        graph.mark([id], undefined),
        graph.focus([id]),
        table.focus([id]),
        ending !== undefined && graph.addEdge(id, END, ending),
      ],
    };
  }

  derived(state: number, action: string, derivative: Diagram): Step {
    const { configurations, text } = this.automaton;
    const id = this.idOf(state);
    const leafText = (configuration: number): string =>
      shorten(Array.from(configurations.members(configuration), text).join(', '), 24) || '∅';
    return {
      line: exploreCode.derive,
      text: `For each atom, the diagram shows what is left of \`${text(state)}\` after \`${action}\`.`,
      changes: [
        this.drawing(`δ(${nameOf(id)}, ${action})`, derivative, leafText),
        graph.focus([id]),
        table.focus([id]),
      ],
    };
  }

  linked(state: number, label: string, next: number): Step {
    const [from, to] = [this.idOf(state), this.idOf(next)];
    const isNew = !this.drawn.has(next);
    return {
      line: exploreCode.edge,
      depth: 1,
      text: `On \`${label}\`, what is left is \`${this.automaton.text(next)}\`: ${isNew ? 'the new state' : 'that is'} ${nameOf(to)}.`,
      question: {
        prompt: `On \`${label}\`, ${nameOf(from)} leaves \`${this.automaton.text(next)}\`. Is that a new state?`,
        choices: ['Yes', 'No'],
        correct: isNew ? 0 : 1,
      },
      changes: [
        ...(isNew ? this.added(next, false) : []),
        graph.addEdge(from, to, label),
        graph.focusEdges([[from, to]], 'new'),
        table.focus([to], 'new'),
      ],
    };
  }

  ended(): Step {
    return {
      line: exploreCode.end,
      text: `Nothing new is left: ${plural(this.numbers.size, 'state')}, and \`end\`, which the last atom of a guarded string leads to.`,
      changes: [diagram.close(), graph.focus([END], 'good')],
    };
  }

  private drawing(title: string, root: Diagram, leaf: (value: number) => string): Change {
    const { bdds, tests } = this.automaton.expressions;
    return diagram.open(title, {
      ...diagramGraph(bdds, [{ diagram: root }], { variable: (test) => tests.all[test], leaf }),
      place: 'side',
    });
  }

  private added(state: number, initial: boolean): Change[] {
    const { expressions, text, output } = this.automaton;
    const id = this.idOf(state);
    this.drawn.add(state);
    return [
      graph.addNode({ id, label: nameOf(id), initial, tone: 'pending' }),
      table.put(id, [nameOf(id), text(state), testText(expressions, output(state))]),
    ];
  }

  private idOf(state: number): State {
    return this.numbers.get(state) ?? END;
  }
}
