import { Bdds } from '../../algebra/bdd/boolean';
import { guardsByLeaf, leafValues } from '../../algebra/bdd/inspect';
import { cover, cubeText } from '../../algebra/bdd/text';
import { LetterAlgebra } from '../../algebra/letters';
import { stronglyConnectedComponents } from '../../core/components';
import { limitError } from '../../core/errors';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { GraphSource } from '../../core/trace/graph-source';
import type { GraphEdge } from '../../core/trace/views';
import { defaultName, Labels, type Nfa, NfaBuilder } from '../../word/nfa';
import { type Dfa, isSink, successor } from '../automata/dfa';
import { ACCEPT } from '../automata/truth';
import { bitOf, columnText } from './automata/explicit';
import type { Solutions } from './constructions';
import type { Variable } from './linear';

const MAX_EXPORTED_TRACKS = 16;

/** The states but the rejecting sink. The initial one always stays. */
function liveStates(dfa: Dfa): Map<number, number> {
  const live = range(dfa.values.length).filter((state) => state === 0 || !isDead(dfa, state));
  return new Map(live.map((state, number) => [state, number]));
}

function isDead(dfa: Dfa, state: number): boolean {
  return dfa.values[state] !== ACCEPT && isSink(dfa, state);
}

/** A word automaton whose letters are named by their bits, one for each of the declared variables. */
export function wordAutomaton({ dfa, free }: Solutions, declared: readonly Variable[], run: Run): Nfa {
  const width = declared.length;
  if (width > MAX_EXPORTED_TRACKS)
    throw limitError(
      `With ${width} free variables there are too many letters to list; the limit is ${MAX_EXPORTED_TRACKS} variables.`,
    );
  const algebra = new LetterAlgebra();
  const labels = new Labels(algebra);
  const columns = range(2 ** width).map((column) => labels.of(algebra.symbol(columnText(column, width))));
  const places = free.map((variable) => declared.indexOf(variable));
  const numbers = liveStates(dfa);
  const builder = new NfaBuilder();
  for (const state of numbers.keys()) builder.addState(dfa.values[state] === ACCEPT);
  builder.addInitial(0);
  for (const [state, source] of numbers) {
    for (const [column, label] of columns.entries()) {
      const target = successor(dfa, state, (track) => bitOf(column, places[track], width));
      if (!isDead(dfa, target)) builder.addEdge(source, label, numbers.get(target) ?? 0);
      run.grow('transitions', builder.edgeCount);
    }
  }
  return builder.build(labels.alphabet());
}

/** The same automaton with `*` for a bit that does not matter, and a colour for each cycle of several states (Hečko's thesis, 4.3). */
export function compactGraph({ dfa, free }: Solutions, declared: readonly Variable[]): GraphSource {
  const numbers = liveStates(dfa);
  const states = [...numbers.keys()];
  const tracks = declared.map((variable) => free.indexOf(variable));
  const groups = cycleGroups(dfa);
  return {
    nodeCount: states.length,
    node: (id) => ({
      id,
      label: defaultName(id),
      initial: id === 0,
      accepting: dfa.values[states[id]] === ACCEPT,
      group: groups[states[id]],
    }),
    edgesFrom(from) {
      const bdds = new Bdds();
      return [...guardsByLeaf(dfa.store, dfa.roots[states[from]], bdds)].flatMap(
        ([target, columns]): GraphEdge[] => {
          if (isDead(dfa, target)) return [];
          const cubes = cover(bdds, columns).map((cube) => cubeText(cube, tracks, '*') || columnText(0, 0));
          return [{ from, to: numbers.get(target) ?? 0, label: cubes.sort().join(', ') }];
        },
      );
    },
  };
}

/** For each state in a strongly connected component of several, that component's number. */
function cycleGroups({ store, roots }: Dfa): (number | undefined)[] {
  const successors = Array.from(roots, (root) => leafValues(store, root));
  const edgeStart = [0];
  for (const targets of successors) edgeStart.push(edgeStart[edgeStart.length - 1] + targets.length);
  const { count, componentOf } = stronglyConnectedComponents(edgeStart, successors.flat());
  const sizes = new Int32Array(count);
  for (const component of componentOf) sizes[component]++;
  const groups = new Map<number, number>();
  for (const component of componentOf)
    if (sizes[component] > 1 && !groups.has(component)) groups.set(component, groups.size);
  return Array.from(componentOf, (component) => groups.get(component));
}
