import { range } from '../../core/int-list';
import { plural } from '../../core/prose';
import { GraphPanel, type IdPair, TablePanel, TextPanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Nfa, State } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { printRegex } from '../print';
import type { Notation } from '../syntax';
import { NOTHING, type Term, type Terms } from '../terms';
import type { RegexGraph } from './state-elimination';

export const stateEliminationCode = pseudocode('State elimination', {
  start: 'add a start and an end, joined on by ε',
  choose: 'while a state is left: take q with least in × out',
  pair: '  for each p → q and q → r:',
  bypass: '    R(p,r) ← R(p,r) | R(p,q) R(q,q)* R(q,r)',
  remove: '  remove q',
  end: 'the regex is R(start, end)',
});

const picture = new GraphPanel('automaton');
const costs = new TablePanel('costs');
const LONGEST_LABEL = 32;

export class EliminationSteps {
  private readonly left: Set<State>;

  constructor(
    private readonly nfa: Nfa,
    private readonly graph: RegexGraph,
    private readonly terms: Terms,
    private readonly notation: Notation,
  ) {
    this.left = new Set(range(nfa.stateCount));
  }

  started(uselessCount: number): Step {
    const { graph } = this;
    const { start, end } = graph;
    const { nodes, oversized } = nfaGraph(this.nfa);
    // The author's positions have no room for the two new states.
    const states = nodes.map(({ id, label }) => ({ id, label }));
    const edges = (oversized ? [] : range(end)).flatMap((from) =>
      [...graph.leaving[from].keys(), ...(graph.loop[from] === NOTHING ? [] : [from])].map((to) => ({
        from,
        to,
        label: this.label(from, to),
      })),
    );
    const ends = [
      { id: start, label: 'start', initial: true },
      { id: end, label: 'end', accepting: true },
    ];
    const dropped =
      uselessCount > 0 ? `, after dropping ${plural(uselessCount, 'state')} that no accepted word uses` : '';
    return {
      line: stateEliminationCode.start,
      text: `Edges now carry regexes; a new start and a new end are joined on by ε${dropped}.`,
      changes: [
        picture.open('Automaton with regexes', { nodes: [...states, ...ends], edges, oversized }),
        costs.open('Paths through each state', ['State', 'In', 'Out', 'In × out']),
        ...(oversized ? [] : this.costRows(this.left)),
        picture.focus([start, end], 'new'),
      ],
    };
  }

  chosen(state: State): Step {
    const { graph } = this;
    const paths = graph.pathsThrough(state);
    const edges: IdPair[] = [
      ...Array.from(graph.entering[state], (from): IdPair => [from, state]),
      ...Array.from(graph.leaving[state].keys(), (to): IdPair => [state, to]),
    ];
    const reason = this.left.size > 1 ? 'no state has fewer' : 'it is the last state';
    return {
      line: stateEliminationCode.choose,
      text: `Eliminate ${this.name(state)}: ${plural(graph.entering[state].size, 'edge')} in × ${graph.leaving[state].size} out makes ${plural(paths, 'path')} through it, and ${reason}.`,
      question: {
        prompt: `${this.name(state)} goes next. From which other states do edges enter it?`,
        view: picture.view,
        nodes: [...graph.entering[state]],
      },
      changes: [
        picture.mark([state], 'bad'),
        picture.focus([state]),
        picture.focusEdges(edges),
        costs.focus([state]),
      ],
    };
  }

  bypassed(from: State, via: State, to: State, path: Term, before: Term): Step {
    const loop = this.graph.loop[via] === NOTHING ? '' : `, with any turns of the loop on ${this.name(via)},`;
    const edge =
      from === to ? `the loop on ${this.name(from)}` : `the edge from ${this.name(from)} to ${this.name(to)}`;
    const outcome =
      before === NOTHING
        ? `that becomes ${edge}`
        : `with the \`${this.text(before)}\` that was there, ${edge} becomes \`${this.text(this.graph.get(from, to))}\``;
    const looping: IdPair[] = loop ? [[via, via]] : [];
    return {
      line: stateEliminationCode.bypass,
      text: `The path ${[from, via, to].map((state) => this.name(state)).join(' → ')}${loop} reads \`${this.text(path)}\`; ${outcome}.`,
      changes: [
        picture.setEdge(from, to, this.label(from, to)),
        picture.focusEdges([[from, via], ...looping, [via, to]]),
        picture.focusEdges([[from, to]], 'new'),
        costs.focus([via]),
      ],
    };
  }

  removed(state: State, neighbours: Iterable<State>): Step {
    const around = [...neighbours].filter((other) => other !== state);
    this.left.delete(state);
    return {
      line: stateEliminationCode.remove,
      text: `Every path through ${this.name(state)} has a bypass now, so ${this.name(state)} goes.`,
      changes: [
        picture.remove([state]),
        costs.remove([state]),
        ...this.costRows(around),
        picture.focus(around),
      ],
    };
  }

  ended(): Step {
    const { start, end } = this.graph;
    const whole = this.graph.get(start, end);
    return {
      line: stateEliminationCode.end,
      text:
        whole === NOTHING
          ? 'No edge leads from the start to the end, so the regex matches nothing.'
          : `One edge is left, and its regex is the answer: \`${this.text(whole, 120)}\`.`,
      changes: [
        costs.close(),
        new TextPanel('regex').show('Regex', this.text(whole, 2000), { code: true }),
        whole !== NOTHING && picture.focusEdges([[start, end]], 'good'),
      ],
    };
  }

  private costRows(states: Iterable<State>): Change[] {
    const { entering, leaving } = this.graph;
    return [...states]
      .filter((state) => this.left.has(state))
      .map((state) =>
        costs.put(state, [
          this.name(state),
          ...[entering[state].size, leaving[state].size, this.graph.pathsThrough(state)].map(String),
        ]),
      );
  }

  private name(state: State): string {
    return state === this.graph.start ? 'start' : state === this.graph.end ? 'end' : this.nfa.name(state);
  }

  private label(from: State, to: State): string {
    return this.text(this.graph.get(from, to), LONGEST_LABEL);
  }

  private text(term: Term, shownLength = 60): string {
    return printRegex(this.terms.tree(term), { notation: this.notation, shownLength });
  }
}
