import { PairTable } from '../core/pair-table';
import { setText, shorten } from '../core/prose';
import { type GraphPanel, type IdPair, tapeOf } from '../core/trace/changes';
import { type Graph, type GraphSource, graphOf } from '../core/trace/graph-source';
import type { Change } from '../core/trace/step';
import type { GraphNode, TapeView } from '../core/trace/views';
import type { Alphabet, Label } from './alphabet';
import { type Buchi, type Edge, edgesOf, type LazyBuchi, lazyOf } from './buchi';
import type { Lasso, LassoRun } from './lasso';
import { listMarks, type Marks } from './marks';

const LONGEST_NAME_IN_A_CIRCLE = 4;
const LONGEST_NAME_ON_A_LINE = 9;

export function marksText(marks: Marks): string {
  return setText(listMarks(marks));
}

/** "no mark", "mark 0", "marks {0,2}". */
export function marksPhrase(marks: Marks): string {
  const list = listMarks(marks);
  if (list.length === 0) return 'no mark';
  return list.length === 1 ? `mark ${list[0]}` : `marks ${setText(list)}`;
}

/** Marks stand in braces after the label, as in HOA. Where acceptance is on states, double circles show it instead. */
function edgeText(lazy: LazyBuchi, { label, marks }: Edge): string {
  const text = lazy.alphabet.describe(label);
  return marks === 0 || lazy.isAccepting ? text : `${text} ${marksText(marks)}`;
}

/** A macrostate gets a second line after its first set, since figures run out of width before height. */
function stacked(name: string): string {
  return name.length > LONGEST_NAME_ON_A_LINE && !name.includes('\n') ? name.replace(/(?<=}) /, '\n') : name;
}

function nodeOf(lazy: LazyBuchi, state: number, initial: boolean, labelOf = lazy.name): GraphNode {
  const label = stacked(shorten(labelOf(state), 80));
  const accepting = lazy.markCount === 0 || lazy.isAccepting?.(state) === true;
  return {
    id: state,
    label,
    initial,
    accepting,
    shape: label.length > LONGEST_NAME_IN_A_CIRCLE ? 'box' : 'state',
  };
}

export function buchiSource(buchi: Buchi): GraphSource {
  const lazy = lazyOf(buchi);
  const initial = new Set(buchi.initial);
  return {
    nodeCount: buchi.stateCount,
    node(state) {
      const span = buchi.span?.(state);
      return { ...nodeOf(lazy, state, initial.has(state)), ...(span && { spans: [span] }) };
    },
    edgesFrom: (from) =>
      edgesOf(lazy, from).map((edge) => ({ from, to: edge.target, label: edgeText(lazy, edge) })),
  };
}

/** For `GraphPanel.open` in a step. The spans are left out, since they belong to another document. */
export function buchiGraph(buchi: Buchi): Graph {
  return graphOf(buchiSource({ ...buchi, span: undefined }));
}

export function lassoTape(title: string, alphabet: Alphabet, { letters, loopStart }: Lasso): TapeView {
  return tapeOf(title, [{ letters: letters.map((letter) => alphabet.letterText(letter)) }], { loopStart });
}

/** Marks the way to the cycle as done and the cycle as good. */
export function markRun(panel: GraphPanel, { states, loopStart }: Omit<LassoRun, 'labels'>): Change[] {
  const edges = states.map((state, index): IdPair => [state, states[index + 1] ?? states[loopStart]]);
  return [
    panel.mark(states.slice(0, loopStart), 'done'),
    panel.markEdges(edges.slice(0, loopStart), 'done'),
    panel.mark(states.slice(loopStart), 'good'),
    panel.markEdges(edges.slice(loopStart), 'good'),
  ];
}

/** The picture of a lazy automaton, which gains states as steps mention them. */
export class Growth {
  private readonly shown = new Set<number>();
  private readonly shownEdges = new PairTable();

  constructor(
    readonly panel: GraphPanel,
    private readonly lazy: LazyBuchi,
    /** For a label that differs from the state's name in sentences. */
    private readonly labelOf?: (state: number) => string,
  ) {}

  open(title: string): Change {
    for (const state of this.lazy.initial) this.shown.add(state);
    return this.panel.open(title, { nodes: [...this.shown].map((state) => this.node(state, true)) });
  }

  has(state: number): boolean {
    return this.shown.has(state);
  }

  /** Draws the edge, and its target if that is new, and highlights both. */
  addEdge(source: number, edge: Edge): Change[] {
    const { panel, lazy } = this;
    const isNew = !this.shown.has(edge.target);
    this.shown.add(edge.target);
    this.shownEdges.intern(source, edge.target);
    return [
      ...(isNew ? [panel.addNode(this.node(edge.target, false))] : []),
      panel.addEdge(source, edge.target, edgeText(lazy, edge)),
      panel.focus([source]),
      panel.focus([edge.target], isNew ? 'new' : 'active'),
      panel.focusEdges([[source, edge.target]]),
    ];
  }

  /** Draws an edge between two shown states, unless there is one. */
  ensureEdge(source: number, target: number, label: Label): Change[] {
    if (this.shownEdges.find(source, target) >= 0) return [];
    return [this.panel.addEdge(source, target, this.lazy.alphabet.describe(label))];
  }

  private node(state: number, initial: boolean): GraphNode {
    return nodeOf(this.lazy, state, initial, this.labelOf);
  }
}
