import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { show } from '../../core/trace/changes';
import { graphOf } from '../../core/trace/graph-source';
import type { Step } from '../../core/trace/step';
import type { GraphView } from '../../core/trace/views';
import { writeDot } from '../../formats/dot/write';
import { currentAutomaton } from '../../logic/automata/formula-steps';
import { titleWithTracks } from '../../logic/automata/picture';
import { DEFAULT_METHOD, type Method } from '../../logic/presburger/backends';
import { inductionCode, type Solutions } from '../../logic/presburger/constructions';
import { compactGraph, wordAutomaton } from '../../logic/presburger/export';
import type { Problem } from '../../logic/presburger/formula';
import { Solver } from '../../logic/presburger/solver';
import { namesOf } from '../../logic/presburger/text';
import { defineConversion } from '../family';
import { defineOperation, type Outcome } from '../operation';
import { wordKind } from '../word/kind';
import { backendAlgorithms, methodOptions } from './backends';
import { presburgerKind } from './kind';
import { plotViews } from './plot';

const MAX_COMPACT_STATES = 500;

function answered(stateCount: number, { dfa }: Solutions, graph: GraphView | undefined): Step {
  const opening = stateCount < dfa.values.length ? 'Without its rejecting sink the' : 'The';
  const star = graph?.edges.some(({ label }) => label.includes('*')) ? ' A `*` is either bit.' : '';
  const colours = graph?.nodes.some(({ group }) => group !== undefined)
    ? ' States on a common cycle share a colour.'
    : '';
  return {
    line: inductionCode.answer,
    text: `${opening} automaton of the solutions has ${plural(stateCount, 'state')}.${star}${colours}`,
    changes: [graph && show(currentAutomaton.view, graph)],
  };
}

function convert(problem: Problem, method: Method, run: Run): Outcome {
  const { declared } = problem;
  const solutions = new Solver(problem, method, run).solutions();
  const nfa = wordAutomaton(solutions, declared, run);
  const isDrawable = nfa.stateCount <= MAX_COMPACT_STATES;
  const compact = (): GraphView => ({
    ...graphOf(compactGraph(solutions, declared)),
    kind: 'graph',
    title: titleWithTracks('Solutions', namesOf(declared)),
  });
  run.trace?.step(answered(nfa.stateCount, solutions, isDrawable ? compact() : undefined));
  const dot = {
    name: 'solutions.dot',
    title: 'DOT with don’t-care bits and components',
    content: () => writeDot(compact()),
  };
  return {
    result: wordKind.of(nfa),
    details: { tracks: namesOf(declared) },
    // With one track, the compact picture would repeat the result's own.
    views: () => [
      ...(isDrawable && declared.length > 1 ? [compact()] : []),
      ...plotViews(problem, solutions),
    ],
    attachments: isDrawable ? [dot] : [],
  };
}

export const convertOperation = defineOperation({
  id: 'convert',
  title: 'Convert to a DFA',
  summary: 'The DFA of all solutions in binary, lowest bit first, with one track a free variable.',
  inputs: [presburgerKind],
  gives: wordKind,
  options: methodOptions,
  algorithms: backendAlgorithms(convert),
});

export const wordConversion = defineConversion({
  from: presburgerKind,
  to: wordKind,
  cost: 2,
  convert: (problem, { run }) =>
    wordAutomaton(new Solver(problem, DEFAULT_METHOD, run).solutions(), problem.declared, run),
});
