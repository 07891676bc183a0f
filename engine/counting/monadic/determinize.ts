import { uniteRanges } from '../../algebra/ranges';
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { type Condition, type CountingAutomaton, type Edge, edgesOf, setTo, type Update } from '../automaton';
import { lettersText } from '../letters';
import { Minterms } from '../minterms';
import { counterSpelling, countingGraph, drawEdges, drawState, guardText } from '../picture';
import { FRESH, type SphereMove, Spheres, type VariantTest } from './spheres';
import type { Monadic } from './structure';

export const sphereCode = pseudocode('Determinize by spheres', {
  start: 'start with the initial states, one variant each',
  sphere: 'for each sphere, letter class and way that the',
  cases: '    highest variants are at their bound or not:',
  drop: '  drop a variant at its bound; add 1 to the rest',
  enter: '  an entry shifts the variants and adds a 0',
  end: 'a sphere accepts where one of its states does',
});

const MAX_UPDATES = 3_000_000;
const MAX_SPHERES = 200_000;

/** A deterministic counting automaton whose counters are the variants (Mikšaník, Section 5.1). */
export function determinizeBySpheres(monadic: Monadic, run: Run): CountingAutomaton {
  const minterms = new Minterms(
    edgesOf(monadic.automaton).map((edge) => edge.letters),
    run,
  );
  const spheres = new Spheres(monadic, minterms, run);
  const output = new Output(spheres);
  output.stateOf(spheres.initial);
  run.trace?.step(started(output));

  let updates = 0;
  for (const [sphere, from] of output.states) {
    const alike = new Map<string, { move: SphereMove; letters: number[] }>();
    for (const [cell, letters] of minterms.cells.entries()) {
      for (const move of spheres.moves(sphere, cell)) {
        if (spheres.members(move.target).length === 0) continue;
        const key = JSON.stringify(move);
        alike.set(key, { move, letters: uniteRanges(alike.get(key)?.letters ?? [], letters) });
      }
    }
    for (const { move, letters } of alike.values()) {
      const isNew = !output.states.has(move.target);
      const edge = { from, to: output.stateOf(move.target), letters, ...output.actionOf(sphere, move) };
      output.automaton.states[from].edges.push(edge);
      updates += 1 + edge.updates.length;
      run.grow('edges and counter updates', updates, MAX_UPDATES);
      run.grow('spheres', output.states.size, Math.min(MAX_SPHERES, run.maxStates));
      run.trace?.step(moved(output, sphere, move, edge, isNew));
    }
  }
  run.trace?.step(finished(output.automaton));
  return output.automaton;
}

/** Gives spheres their states, and variants their counters. */
class Output {
  readonly automaton: CountingAutomaton = { counters: [], states: [], initial: [0] };
  readonly states = new Map<number, number>();
  private readonly variantCounters: number[][];
  private readonly countersOfSphere = new Map<number, number[]>();

  constructor(readonly spheres: Spheres) {
    this.variantCounters = spheres.monadic.states.map(() => []);
  }

  stateOf(sphere: number): number {
    let state = this.states.get(sphere);
    if (state === undefined) {
      state = this.states.size;
      this.states.set(sphere, state);
      const finals = this.spheres
        .finalTests(sphere)
        .map((test) => (test ? [this.conditionOf(sphere, test)] : []));
      this.automaton.states.push({
        name: `S${state}`,
        meaning: this.spheres.name(sphere),
        finals,
        edges: [],
      });
    }
    return state;
  }

  actionOf(sphere: number, { tests, target, sources }: SphereMove): Pick<Edge, 'guard' | 'updates'> {
    const before = this.countersOf(sphere);
    const updates = this.countersOf(target).map(
      (counter, index): Update =>
        sources[index] === FRESH ? setTo(counter, 0) : { counter, source: before[sources[index]], add: 1 },
    );
    return { guard: tests.map((test) => this.conditionOf(sphere, test)), updates };
  }

  countersOf(sphere: number): number[] {
    let list = this.countersOfSphere.get(sphere);
    if (!list) {
      const { monadic } = this.spheres;
      list = this.spheres.variables(sphere).map(({ state, index }) => {
        const { name, bound } = monadic.automaton.counters[monadic.states[state].counter];
        const own = this.variantCounters[state];
        own[index] ??= this.automaton.counters.push({ name: `${name}_${index}`, bound }) - 1;
        return own[index];
      });
      this.countersOfSphere.set(sphere, list);
    }
    return list;
  }

  private conditionOf(sphere: number, { variable, max, isAtMax }: VariantTest): Condition {
    const counter = this.countersOf(sphere)[variable];
    return isAtMax ? { counter, low: max, high: max } : { counter, low: 0, high: max - 1 };
  }
}

const input = new GraphPanel('automaton');
const result = new GraphPanel('result');
const variants = new TablePanel('variants');

function started({ spheres, automaton }: Output): Step {
  return {
    line: sphereCode.start,
    text: `The first sphere is S0 = ${spheres.name(spheres.initial)}. A sphere says which states are active, and how many different values (variants) each counter has.`,
    changes: [
      input.open('Monadic counting automaton', countingGraph(spheres.monadic.automaton)),
      result.open('Spheres'),
      result.addNode(drawState(counterSpelling(automaton.counters), automaton, 0)),
    ],
  };
}

function moved(output: Output, sphere: number, move: SphereMove, edge: Edge, isNew: boolean): Step {
  const { automaton, spheres } = output;
  const spelling = counterSpelling(automaton.counters);
  const nameOf = (counter: number): string => automaton.counters[counter].name;
  const kept = new Set(edge.updates.map((update) => update.source));
  const dropped = output.countersOf(sphere).filter((counter) => !kept.has(counter));
  const fateOf = ({ counter, source }: Update): string =>
    source < 0 ? 'added' : source === counter ? 'counts on' : 'shifted';
  const having = (fate: string): string[] =>
    edge.updates.filter((update) => fateOf(update) === fate).map(({ counter }) => nameOf(counter));
  const events = [
    dropped.length > 0 && `drops ${listText(dropped, nameOf)}`,
    having('counts on').length > 0 && `adds 1 to ${listText(having('counts on'))}`,
    having('shifted').length > 0 && `shifts older variants, plus 1, into ${listText(having('shifted'))}`,
    having('added').length > 0 && `starts ${listText(having('added'))} at 0`,
  ].filter((event) => event !== false);
  const condition = edge.guard.length > 0 ? ` with \`${guardText(spelling, edge.guard)}\`` : '';
  const [drawn] = drawEdges(
    spelling,
    automaton.states[edge.from].edges.filter(({ to }) => to === edge.to),
  );
  const rows = [
    ...edge.updates.slice(0, 12).map((update) => [spelling.update(update), fateOf(update)]),
    ...dropped.slice(-12).map((counter) => [`old ${nameOf(counter)}`, 'dropped']),
  ];
  return {
    line:
      having('added').length > 0 ? sphereCode.enter : events.length > 0 ? sphereCode.drop : sphereCode.sphere,
    text: `On \`${lettersText(edge.letters)}\`${condition}, S${edge.from} goes to ${isNew ? 'the new sphere ' : ''}S${edge.to} = ${spheres.name(move.target)}${events.length > 0 ? `: it ${events.join('; it ')}` : ''}.`,
    changes: [
      isNew && result.addNode(drawState(spelling, automaton, edge.to)),
      result.setEdge(edge.from, edge.to, drawn.label),
      result.focus([edge.from]),
      result.focus([edge.to], isNew ? 'new' : 'active'),
      result.focusEdges([[edge.from, edge.to]]),
      input.focus(spheres.members(move.target).map(({ state }) => state)),
      variants.open('Variants on this edge', ['Variant', 'What happens'], {
        rows: rows.map((cells, id) => ({ id, cells })),
      }),
    ],
  };
}

function finished({ states, counters }: CountingAutomaton): Step {
  return {
    line: sphereCode.end,
    text: `No sphere is left to explore: the result has ${plural(states.length, 'state')} and ${plural(counters.length, 'counter')}.`,
    changes: [
      variants.close(),
      result.focus(
        [...states.keys()].filter((state) => states[state].finals.length > 0),
        'good',
      ),
    ],
  };
}
