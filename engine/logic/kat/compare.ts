import type { Literal } from '../../algebra/bdd/boolean';
import { type Diagram, FALSE, TRUE } from '../../algebra/bdd/diagrams';
import { pickPath } from '../../algebra/bdd/inspect';
import { type GuardedLetter, guardedText } from '../../algebra/guarded-strings';
import { setText } from '../../core/prose';
import { TablePanel } from '../../core/trace/changes';
import { comparePairs, type PairMode } from '../../symbolic/equivalence/pair-search';
import type { Presentation, SymbolicDfa } from '../../symbolic/equivalence/symbolic-dfa';
import { type Configuration, type KatAutomaton, STUCK } from './automaton';
import { closePreparation } from './prepare';
import { testText } from './text';

export interface KatComparison {
  /** A shortest guarded string of just one side. Its atoms name only the tests that matter. */
  difference?: { witness: string; acceptedBy: 1 | 2 };
  compared: number;
  queued: number;
}

export function outputOf(
  { expressions, configurations, output }: KatAutomaton,
  configuration: Configuration,
): Diagram {
  let atoms = FALSE;
  for (const state of configurations.members(configuration))
    atoms = expressions.bdds.or(atoms, output(state));
  return atoms;
}

/** The subset construction, made only where the search goes. */
function determinized(automaton: KatAutomaton): SymbolicDfa {
  const { expressions, configurations } = automaton;
  return {
    store: expressions.bdds,
    variables: expressions.tests.all,
    actionCount: expressions.actions.all.length,
    output: (configuration) => outputOf(automaton, configuration),
    transitions(configuration, action) {
      let diagram = STUCK;
      for (const state of configurations.members(configuration))
        diagram = configurations.uniteDiagrams(diagram, automaton.derivative(state, action));
      return diagram;
    },
  };
}

/** Compares the automaton's two starts. Links are unsound for an order, so x ≤ y is decided as x + y = y. */
export function compareStarts(
  automaton: KatAutomaton,
  claim: 'equivalent' | 'included',
  mode: PairMode,
): KatComparison {
  const { expressions, configurations, starts } = automaton;
  const { bdds, tests, actions, run } = expressions;
  const first = claim === 'included' ? configurations.unite(starts[0], starts[1]) : starts[0];
  const presentation = presentationOf(automaton, claim);
  const { difference, ...counts } = comparePairs(
    determinized(automaton),
    [first, starts[1]],
    mode,
    presentation,
    run,
  );
  if (!difference) return counts;

  const [left, right] = [outputOf(automaton, difference.left), outputOf(automaton, difference.right)];
  const onlyFirst = bdds.minus(left, right);
  const last = pickPath(bdds, onlyFirst === FALSE ? bdds.minus(right, left) : onlyFirst) ?? [];
  const atomOf = (literals: readonly Literal[]): GuardedLetter['atom'] =>
    new Map(literals.map(([test, holds]) => [tests.all[test], holds]));
  const letters = difference.word.map(({ literals, action }) => ({
    atom: atomOf(literals),
    action: actions.all[action],
  }));
  const witness = guardedText([...letters, { atom: atomOf(last) }]);
  return { ...counts, difference: { witness, acceptedBy: onlyFirst === FALSE ? 2 : 1 } };
}

const table = new TablePanel('states');
const INCLUSION: Presentation['claim'] = {
  reason: 'Inclusion means that the sum of both expressions equals the second.',
  conclusion: 'the first expression adds no run to the second',
};

export function endingText(automaton: KatAutomaton, atoms: Diagram): string {
  if (atoms === TRUE || atoms === FALSE)
    return atoms === TRUE ? 'may end on any atom' : 'has no atom to end on';
  return `may end where \`${testText(automaton.expressions, atoms)}\` holds`;
}

function membersText({ configurations, text }: KatAutomaton, configuration: Configuration): string {
  const states = [...configurations.members(configuration)];
  return states.length === 1
    ? text(states[0])
    : setText(states, (state) => (state === states[0] ? '' : ' ') + text(state));
}

function presentationOf(automaton: KatAutomaton, claim: string): Presentation {
  const { expressions } = automaton;
  const names = new Map<Configuration, string>([[0, '∅']]);
  const listed = new Set<Configuration>();
  const name = (configuration: Configuration): string => {
    const known = names.get(configuration) ?? `s${names.size}`;
    names.set(configuration, known);
    return known;
  };
  const cellsOf = (configuration: Configuration): string[] => [
    name(configuration),
    membersText(automaton, configuration),
    testText(expressions, outputOf(automaton, configuration)),
  ];
  const title = claim === 'included' ? 'States; the first is the sum of both sides' : 'States';
  return {
    name,
    claim: claim === 'included' ? INCLUSION : undefined,
    outputText: (configuration) => endingText(automaton, outputOf(automaton, configuration)),
    letterText({ literals, action }) {
      const tests = literals.map(([test, holds]) => (holds ? '' : '!') + expressions.tests.all[test]);
      return [...tests, expressions.actions.all[action]].join(' ');
    },
    opened: () => [
      ...closePreparation(),
      table.open(title, ['State', 'Stands for', 'Output'], { place: 'stage' }),
    ],
    introduced(states) {
      const fresh = [...new Set(states)].filter((configuration) => !listed.has(configuration));
      for (const configuration of fresh) listed.add(configuration);
      return fresh.map((configuration) => table.put(configuration, cellsOf(configuration)));
    },
    shown: (left, right) => [table.focus([left, right])],
  };
}
