import { sortedSet } from '../../core/collections';
import { range } from '../../core/int-list';
import { listText, plural, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Classes } from '../../word/minimize/quotient';
import { defaultName } from '../../word/nfa';
import { blocksOf, classesByKey, collapse, colours, setPanel } from './collapse';
import type { PredicateSource, Settings } from './settings';
import type { Abstraction, Automaton, Sets, System } from './system';

export const predicateCode = pseudocode('Predicate abstraction', {
  start: 'α(M): for each predicate automaton P:',
  label: '  label each state of M with the states of P',
  labelRest: '  whose languages meet its own',
  collapse: '  collapse the states with equal labels',
  refine: 'refine by X: add the states of X as predicates',
  relabel: '  now α(M) misses X',
});

export interface Predicate<S> {
  readonly name: string;
  readonly automaton: S;
  /** The states that serve as labels. All of them, if absent. */
  readonly counted?: ReadonlySet<number>;
}

/** Pairs of key states are tried only this often, since each try collapses the set. */
const MAX_KEY_PAIRS = 200;
const MAX_SHOWN_PREDICATES = 6;
const MAX_ROWS = 40;

export function firstPredicates<S extends Automaton, C>(
  { sets, initial, bad, rules }: System<S, C>,
  sources: readonly PredicateSource[],
): Predicate<S>[] {
  return sources.flatMap((source) => {
    if (source === 'bad') return [{ name: 'Bad', automaton: bad }];
    if (source === 'initial') return [{ name: 'Init', automaton: initial }];
    return rules.map((rule) =>
      source === 'guards'
        ? { name: `guard of ${rule.name}`, automaton: rule.preimage(sets.everything()) }
        : { name: `action of ${rule.name}`, automaton: rule.image(sets.everything()) },
    );
  });
}

/** F_P and B_P for words (section 4.3), and P_P for trees (5.1.2). Every state of a predicate automaton is a predicate. */
export class PredicateAbstraction<S extends Automaton, C> implements Abstraction<S> {
  private added = 0;

  constructor(
    private readonly sets: Sets<S, C>,
    private readonly predicates: Predicate<S>[],
    private readonly settings: Pick<Settings, 'languages' | 'refine'>,
    private readonly run: Run,
  ) {}

  describe(): string {
    const { predicates } = this;
    if (predicates.length === 0) return 'a list of predicates that is still empty';
    return `the predicate${predicates.length > 1 ? 's' : ''} ${listText(predicates, ({ name }) => name)}`;
  }

  apply(set: S): S {
    const { run } = this;
    run.trace?.step(this.started(set));
    let classes = classesByKey(this.sets.sorts(set));
    for (const [index, predicate] of this.predicates.entries()) {
      const rows = this.labels(set, predicate);
      classes = split(classes, rows);
      if (index >= this.predicates.length - MAX_SHOWN_PREDICATES)
        run.trace?.step(this.labelled(predicate, index, rows, classes));
    }
    return collapse(this.sets, set, classes, predicateCode.collapse, run);
  }

  refine(set: S, culprit: S): void {
    const { run } = this;
    const whole = { name: `R${this.added + 1}`, automaton: culprit };
    const predicate =
      this.settings.refine === 'all' ? whole : { ...whole, counted: this.neededStates(set, whole) };
    if (run.trace) this.showRefinement(set, predicate);
    this.predicates.push(predicate);
    this.added++;
  }

  /** A bit row for each state of the set. */
  private labels(set: S, { automaton, counted }: Predicate<S>): Uint32Array[] {
    const width = (automaton.stateCount >>> 5) + 1;
    const bits = new Uint32Array(set.stateCount * width);
    this.sets.forEachLabel(set, automaton, this.settings.languages === 'backward', (state, label) => {
      if (counted?.has(label) ?? true) bits[state * width + (label >>> 5)] |= 1 << label;
    });
    return range(set.stateCount).map((state) => bits.subarray(state * width, (state + 1) * width));
  }

  private classes(set: S): Classes {
    let classes = classesByKey(this.sets.sorts(set));
    for (const predicate of this.predicates) classes = split(classes, this.labels(set, predicate));
    return classes;
  }

  /** Section 4.3.3: the states that label the set at all, or one or two of them that already keep it off the culprit. */
  private neededStates(set: S, predicate: Predicate<S>): Set<number> {
    const rows = this.labels(set, predicate);
    const important = sortedSet(rows.flatMap(labelsIn));
    if (this.settings.refine === 'important') return new Set(important);
    const before = this.classes(set);
    const suffices = (keys: number[]): boolean => {
      const keyRows = rows.map((row) => Uint32Array.from(keys, (key) => (row[key >>> 5] >>> key) & 1));
      const { classOf, count } = split(before, keyRows);
      return (
        count > before.count && !this.sets.meets(this.sets.collapse(set, classOf, count), predicate.automaton)
      );
    };
    const candidates = important.map((key) => [key]);
    for (
      let second = 1;
      second < important.length && candidates.length < important.length + MAX_KEY_PAIRS;
      second++
    )
      for (let first = 0; first < second; first++) candidates.push([important[first], important[second]]);
    return new Set(candidates.find(suffices) ?? important);
  }

  private started(set: S): Step {
    return {
      line: predicateCode.start,
      text: `The set has ${plural(set.stateCount, 'state')}, to be told apart by ${this.describe()}.`,
      changes: [
        setPanel.open('Set', this.sets.graph(set)),
        predicateTable.open('Predicates', ['Name', 'Labels'], {
          rows: this.predicates.map(({ name, automaton, counted }, id) => ({
            id,
            cells: [name, plural(counted?.size ?? automaton.stateCount, 'state')],
          })),
        }),
        ...colours(classesByKey(this.sets.sorts(set))),
      ],
    };
  }

  private labelled(predicate: Predicate<S>, index: number, rows: Uint32Array[], classes: Classes): Step {
    const example = Math.max(
      0,
      rows.findLastIndex((row) => row.some(Boolean)),
    );
    const labels = rows.length > 0 ? labelsIn(rows[example]) : [];
    const finding =
      labels.length > 0
        ? `${defaultName(example)} gets ${setText(labels, labelName)}, whose language${labels.length > 1 ? 's meet' : ' meets'} its own`
        : 'no state gets a label';
    return {
      line: predicateCode.label,
      text: `The states of ${predicate.name} serve as labels: ${finding}. The labels so far make ${plural(classes.count, 'class', 'classes')}.`,
      changes: [
        ...this.shownLabels(predicate, rows, classes),
        predicateTable.focus([index]),
        labels.length > 0 && setPanel.focus([example]),
        predicatePanel.focus(labels),
      ],
    };
  }

  private shownLabels(predicate: Predicate<S>, rows: Uint32Array[], classes: Classes): Change[] {
    const graph = this.sets.graph(predicate.automaton);
    const nodes = graph.nodes.map((node, id) =>
      id < predicate.automaton.stateCount ? { ...node, label: labelName(id) } : node,
    );
    return [
      predicatePanel.open(`Predicate ${predicate.name}`, { ...graph, nodes }),
      labelTable.open(`Labels from ${predicate.name}`, ['State', 'Labels'], {
        rows: rows.slice(0, MAX_ROWS).map((row, id) => ({
          id,
          cells: [defaultName(id), setText(labelsIn(row), labelName)],
          group: classes.classOf[id],
        })),
        ...(rows.length > MAX_ROWS && { clipped: `Only the first ${MAX_ROWS} states are listed.` }),
      }),
      ...colours(classes),
    ];
  }

  private showRefinement(set: S, predicate: Predicate<S>): void {
    const before = this.classes(set);
    const rows = this.labels(set, predicate);
    const after = split(before, rows);
    const parted = blocksOf(before).filter((block) =>
      block.some((state) => after.classOf[state] !== after.classOf[block[0]]),
    );
    const counted = predicate.counted
      ? `its states ${setText([...predicate.counted], labelName)}`
      : 'all its states';
    this.run.trace?.step({
      line: predicateCode.refine,
      text: `The set that only the abstraction reached becomes the predicate ${predicate.name}, with ${counted} as labels.`,
      changes: [setPanel.open('Set', this.sets.graph(set)), ...this.shownLabels(predicate, rows, before)],
    });
    this.run.trace?.step({
      line: predicateCode.relabel,
      text: `The new labels differ within ${listText(parted, (block) => setText(block, defaultName))}, so the set now has ${plural(after.count, 'class', 'classes')} instead of ${before.count}.`,
      changes: [...this.shownLabels(predicate, rows, after), setPanel.focus(parted.flat(), 'new')],
    });
  }
}

const predicatePanel = new GraphPanel('predicate');
const predicateTable = new TablePanel('predicates');
const labelTable = new TablePanel('labels');

function labelName(label: number): string {
  return `p${label}`;
}

function labelsIn(row: Uint32Array): number[] {
  return range(row.length * 32).filter((label) => (row[label >>> 5] >>> label) & 1);
}

function split({ classOf }: Classes, rows: readonly Uint32Array[]): Classes {
  const distinctRows = new SequenceTable();
  const keys = new SequenceTable();
  return classesByKey(classOf.map((known, state) => keys.intern([known, distinctRows.intern(rows[state])])));
}
