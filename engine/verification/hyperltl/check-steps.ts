import { range } from '../../core/int-list';
import { listText, plural, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, show, TablePanel } from '../../core/trace/changes';
import { graphOf } from '../../core/trace/graph-source';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Row } from '../../core/trace/views';
import type { Buchi, Edge, LazyBuchi } from '../../omega/buchi';
import { buchiGraph, Growth, markRun } from '../../omega/picture';
import { blockText, bodyText, type HyperFormula, type QuantifierBlock } from './formula';
import type { Projection } from './projection';
import { type System, systemSource } from './system';
import { type Witness, witnessTape } from './witness';

export const checkCode = pseudocode('HyperLTL model checking', {
  start: 'merge states that the formula cannot tell apart',
  translate: 'M ← the body, negated if the last block is ∀',
  block: 'for each block but the first, from the inside:',
  project: '  run its systems beside M; drop their letters',
  complement: '  M ← complement(M), as the quantifier changes',
  include: 'inclusion: skip the last complement; is each',
  compose: '  tuple of traces of the first block in M?',
  empty: 'otherwise: project the first block; is M empty?',
  end: 'traces found refute a ∀, and prove an ∃',
});

const systemGraph = new GraphPanel('system');
const current = new GraphPanel('current');
const growing = new GraphPanel('projection');
const prefix = new TablePanel('prefix');
const values = new TablePanel('values');

/** A projection shows this many of its edges one by one. */
const EDGES_SHOWN = 60;
const STATES_LISTED = 20;

export class CheckSteps {
  constructor(
    private readonly formula: HyperFormula,
    private readonly blocks: readonly QuantifierBlock[],
    private readonly systems: readonly System[],
    private readonly quotients: readonly Buchi[],
    private readonly run: Run,
  ) {}

  started(): void {
    if (!this.run.trace) return;
    const { formula, blocks, systems, quotients } = this;
    const rows = [...blocks.map((block) => blockText(formula, block)), shorten(bodyText(formula), 90)];
    const sizes = listText(
      [...formula.prefix.entries()],
      ([index, { trace }]) => `${quotients[index].stateCount} of ${systems[index].stateCount} for ${trace}`,
    );
    const merging = systems.every((system, index) => system.stateCount === quotients[index].stateCount)
      ? 'The formula can tell all system states apart, so none are merged'
      : `Merging the states that the formula cannot tell apart leaves ${sizes}`;
    this.run.trace.step({
      line: checkCode.start,
      text: `The quantifiers form ${plural(blocks.length, 'block')}, ${listText(blocks, (block) => blockText(formula, block))}, to be removed from the inside out. ${merging}.`,
      changes: [
        prefix.open('Prefix and body', ['Part', 'States'], {
          pinned: true,
          rows: rows.map((text, id) => ({ id, cells: [text, ''] })),
        }),
        this.showSystem(systems.length - 1),
        prefix.mark([blocks.length], 'active'),
      ],
    });
  }

  translated(automaton: Buchi, isNegated: boolean): void {
    const prompt = `The innermost block is ${this.block(this.blocks.length - 1)}. Was the body negated before its translation?`;
    this.run.trace?.step({
      line: checkCode.translate,
      text: `M has ${plural(automaton.stateCount, 'state')} and accepts the tuples of traces on which the body ${isNegated ? 'fails: under a ∀, one looks for a counterexample' : 'holds'}.`,
      question: { prompt, choices: ['Yes', 'No'], correct: isNegated ? 0 : 1 },
      changes: [
        current.open(isNegated ? 'M: the negated body' : 'M: the body', buchiGraph(automaton)),
        ...this.finish(this.blocks.length, automaton),
      ],
    });
  }

  /** The same projection, which shows its first edges as they are built. */
  watching(projection: Projection, index: number): LazyBuchi {
    const { run } = this;
    const { automaton } = projection;
    if (!run.trace) return automaton;
    const growth = new Growth(growing, automaton);
    const { traces } = this.blocks[index];
    run.trace.step({
      line: checkCode.block,
      text: `Next is ${this.block(index)}. A new state pairs one of M with a system state for ${this.traces(index)}, whose values are filled into the labels of M.`,
      changes: [
        systemGraph.close(),
        growth.open(`Removing ${this.block(index)}`),
        growing.focus(automaton.initial, 'new'),
        prefix.mark([index], 'active'),
        values.open(`States for ${this.traces(index)}`, ['State', 'Shows', 'Goes to'], {
          rows: traces.flatMap((trace) => this.stateRows(trace)),
        }),
      ],
    });
    let shown = 0;
    return {
      ...automaton,
      expand: (state, emit) =>
        automaton.expand(state, (label, target, marks) => {
          emit(label, target, marks);
          if (++shown > EDGES_SHOWN) return;
          run.trace?.step(this.linked(projection, traces, growth, state, { label, target, marks }));
        }),
    };
  }

  projected(automaton: Buchi, index: number): void {
    const fate = this.blocks[index].quantifier === 'exists' ? 'hold' : 'fail';
    this.run.trace?.step({
      line: checkCode.project,
      text: `Trimmed, M has ${plural(automaton.stateCount, 'state')}. It accepts the outer traces for which some choice of ${this.traces(index)} makes the rest ${fate}.`,
      changes: [
        growing.close(),
        values.close(),
        current.open(`M after ${this.block(index)}`, buchiGraph(automaton)),
        ...this.finish(index, automaton),
      ],
    });
  }

  complementing(index: number): void {
    this.run.trace?.step({
      line: checkCode.complement,
      text: `The next block, ${this.block(index - 1)}, asks the opposite question, so M is complemented.`,
      changes: [prefix.focus([index - 1])],
    });
  }

  complemented(automaton: Buchi, index: number): void {
    const fate = this.blocks[index].quantifier === 'exists' ? 'fails' : 'holds';
    this.run.trace?.step({
      line: checkCode.complement,
      text: `Complemented and reduced, M has ${plural(automaton.stateCount, 'state')}. It accepts the outer traces for which the formula from ${this.block(index)} on ${fate}.`,
      changes: [current.open(`Complement of M after ${this.block(index)}`, buchiGraph(automaton))],
    });
  }

  including(composition: Buchi): void {
    const outcome = this.blocks[0].quantifier === 'forall' ? 'refutes' : 'proves';
    this.run.trace?.step({
      line: checkCode.include,
      text: `Only ${this.block(0)} is left. A choice of ${this.traces(0)} that M rejects ${outcome} the formula. So an inclusion test follows, which calls these choices A, and M it calls B.`,
      changes: [
        systemGraph.open(`Choices of ${this.traces(0)}`, buchiGraph(composition)),
        prefix.mark([0], 'active'),
      ],
    });
  }

  searching(): void {
    const outcome = this.blocks[0].quantifier === 'forall' ? 'refutes' : 'proves';
    this.run.trace?.step({
      line: checkCode.empty,
      text: `Removing ${this.block(0)} leaves an automaton over one letter. An accepting cycle in it ${outcome} the formula.`,
      changes: [prefix.mark([0], 'active')],
    });
  }

  ended(holds: boolean, witness: Witness | undefined): void {
    const fate = this.blocks[0].quantifier === 'forall' ? 'fail' : 'hold';
    const [trace] = this.blocks[0].traces;
    const paths = (witness?.traces ?? []).filter(({ system }) => system === this.systems[trace]);
    const found = `${witness ? 'Some' : 'No'} choice of ${this.traces(0)} makes the rest ${fate}`;
    this.run.trace?.step({
      line: checkCode.end,
      text: `${found}, so the formula ${holds ? 'holds' : 'fails'}.`,
      question: {
        prompt: `${found}. Does the formula hold?`,
        choices: ['Yes', 'No'],
        correct: holds ? 0 : 1,
      },
      changes: [
        prefix.mark([0], holds ? 'good' : 'bad'),
        current.close(),
        this.showSystem(trace),
        ...paths.flatMap(({ path }) =>
          markRun(systemGraph, { states: [...path.letters], loopStart: path.loopStart }),
        ),
        witness && show('witness', witnessTape(witness)),
      ],
    });
  }

  private showSystem(trace: number): Change {
    const { systems, formula } = this;
    return systemGraph.open(
      new Set(systems).size > 1 ? `System of ${formula.prefix[trace].trace}` : 'System',
      graphOf(systemSource({ ...systems[trace], span: undefined })),
    );
  }

  /** All edges of a system state read its values. */
  private valuesText(trace: number, state: number): string {
    const { alphabet, label, edgeStart } = this.quotients[trace];
    return alphabet.describe(label[edgeStart[state]]);
  }

  private stateRows(trace: number): Row[] {
    const { stateCount, name, target, edgeStart } = this.quotients[trace];
    return range(Math.min(stateCount, STATES_LISTED)).map((state) => ({
      id: `${trace} ${state}`,
      cells: [
        name(state),
        this.valuesText(trace, state),
        listText(target.subarray(edgeStart[state], edgeStart[state + 1]), name),
      ],
    }));
  }

  private linked(
    projection: Projection,
    traces: readonly number[],
    growth: Growth,
    state: number,
    edge: Edge,
  ): Step {
    const { name, alphabet } = projection.automaton;
    const [own, ...states] = projection.partsOf(state);
    const filled = listText(
      [...traces.entries()],
      ([at, trace]) =>
        `${this.quotients[trace].name(states[at])} shows \`${this.valuesText(trace, states[at])}\``,
    );
    const rest = alphabet.describe(edge.label);
    const asked = rest === 'true' ? 'nothing more' : `only \`${rest}\``;
    return {
      line: checkCode.project,
      text: `The system state ${filled}, so the edge of M asks ${asked}: (${name(state)}) goes to (${name(edge.target)}).`,
      depth: 1,
      changes: [
        ...growth.addEdge(state, edge),
        current.focus([own]),
        current.focusEdges([[own, projection.partsOf(edge.target)[0]]]),
        values.focus(
          traces.flatMap((trace, at) => (states[at] < STATES_LISTED ? `${trace} ${states[at]}` : [])),
        ),
      ],
    };
  }

  private block(index: number): string {
    return blockText(this.formula, this.blocks[index]);
  }

  private traces(index: number): string {
    return listText(this.blocks[index].traces, (trace) => this.formula.prefix[trace].trace);
  }

  private finish(index: number, automaton: Buchi): Change[] {
    const text = index < this.blocks.length ? this.block(index) : shorten(bodyText(this.formula), 90);
    return [prefix.put(index, [text, `${automaton.stateCount}`], { tone: 'done' })];
  }
}
