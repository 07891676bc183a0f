import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { show } from '../../core/trace/changes';
import { graphOf } from '../../core/trace/graph-source';
import type { GraphView } from '../../core/trace/views';
import { writeDot } from '../../formats/dot/write';
import { currentAutomaton } from '../../logic/automata/formula-steps';
import { titleWithTracks } from '../../logic/automata/picture';
import { DEFAULT_METHOD, type Method } from '../../logic/presburger/backends';
import { inductionCode } from '../../logic/presburger/constructions';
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
  run.trace?.step({
    line: inductionCode.answer,
    text: `Without its rejecting sink the automaton has ${plural(nfa.stateCount, 'state')}. A \`*\` is either bit, and states that lie on a common cycle share a colour.`,
    changes: [isDrawable && show(currentAutomaton.view, compact())],
  });
  const dot = {
    name: 'solutions.dot',
    title: 'DOT with don’t-care bits and components',
    content: () => writeDot(compact()),
  };
  return {
    result: wordKind.of(nfa),
    details: { tracks: namesOf(declared) },
    views: () => [...(isDrawable ? [compact()] : []), ...plotViews(problem, solutions)],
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
