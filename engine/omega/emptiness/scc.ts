// Couvreur, "On-the-Fly Verification of Linear Temporal Logic", with no recursion.
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import { type Edge, type LazyBuchi, MAX_EDGES } from '../buchi';
import type { LassoRun } from '../lasso';
import { allMarks, joinMarks, type Marks } from '../marks';
import { DEAD, LiveGraph, UNSEEN } from './live-graph';

/** What to do with a new state, in place of entering it. `depth` names a state on the search path. */
export type Cut = { kind: 'skip' } | { kind: 'redirect'; depth: number } | { kind: 'lasso'; depth: number };

/** Knowledge of the automaton that spares the search some states. `marks` are those of the edge into the state. */
export interface Cuts {
  judge(state: number, marks: Marks): Cut | undefined;
  entered(state: number, marks: Marks): void;
  /** The deepest state of the path is done. */
  left(): void;
  /** The state accepts nothing. */
  finished(state: number): void;
}

export interface Root {
  /** Its position among the live states. Those after it, up to the next root, are in its component. */
  position: number;
  /** The marks of the edge that entered it. They count only once a cycle passes that edge. */
  entry: Marks;
  inside: Marks;
}

export interface SearchWatcher {
  /** The edge that the next call is about. */
  following(source: number, edge: Edge): void;
  entered(state: number, root: Root): void;
  cut(state: number, cut: Cut): void;
  metDead(state: number): void;
  merged(root: Root, popped: readonly Root[], live: Int32Array): void;
  left(state: number, closed: Root | undefined, live: Int32Array): void;
}

export class SccSearch {
  /** How many states have been entered. */
  visited = 0;
  private readonly live: LiveGraph;
  /** The positions of the states on the search path, and for each the next edge to follow. */
  private readonly path = new IntList();
  private readonly nextEdge = new IntList();
  private readonly roots: Root[] = [];

  constructor(
    private readonly automaton: LazyBuchi,
    private readonly run: Run,
    private readonly helpers: { cuts?: Cuts; watcher?: SearchWatcher } = {},
  ) {
    automaton.alphabet.workFor(run);
    this.live = new LiveGraph(automaton);
  }

  private get watcher(): SearchWatcher | undefined {
    return this.helpers.watcher && this.run.trace && this.helpers.watcher;
  }

  /** An accepting run, if there is one. */
  find(): LassoRun | undefined {
    for (const state of this.automaton.initial) {
      if (this.live.positionOf(state) !== UNSEEN) continue;
      if (!this.cutFor(state, 0)) this.enter(state, 0);
      const found = this.explore();
      if (found) return found;
    }
    return undefined;
  }

  private explore(): LassoRun | undefined {
    const { live, path, nextEdge } = this;
    const all = allMarks(this.automaton.markCount);
    while (path.length > 0) {
      const position = path.data[path.length - 1];
      const edge = nextEdge.data[path.length - 1]++;
      if (edge === live.edgeStart.data[position + 1]) {
        this.leave(position);
        continue;
      }
      this.run.tick();
      const target = live.target.data[edge];
      const marks = live.marks[edge];
      this.watcher?.following(live.states.data[position], { label: live.label.data[edge], target, marks });
      let reached = live.positionOf(target);
      if (reached === DEAD) {
        this.watcher?.metDead(target);
        continue;
      }
      if (reached === UNSEEN) {
        const cut = this.cutFor(target, marks);
        if (!cut) this.enter(target, marks);
        if (!cut || cut.kind === 'skip') continue;
        if (cut.kind === 'lasso')
          return live.runAlong(
            Array.from(nextEdge.view(), (next) => next - 1),
            cut.depth,
          );
        reached = path.data[cut.depth];
        live.target.data[edge] = live.states.data[reached];
      }
      const root = this.merge(reached, marks);
      if (root.inside === all) return live.lassoThrough(root.position);
    }
    return undefined;
  }

  private cutFor(state: number, marks: Marks): Cut | undefined {
    const cut = this.helpers.cuts?.judge(state, marks);
    if (cut?.kind === 'skip') this.live.bury(state);
    if (cut) this.watcher?.cut(state, cut);
    return cut;
  }

  private enter(state: number, entry: Marks): void {
    const { live, run } = this;
    const position = live.push(state);
    const root = { position, entry, inside: 0 };
    this.path.push(position);
    this.nextEdge.push(live.edgeStart.data[position]);
    this.roots.push(root);
    run.tick(live.target.length - live.edgeStart.data[position]);
    run.grow('open edges', live.target.length, MAX_EDGES);
    run.grow('visited states', ++this.visited);
    this.helpers.cuts?.entered(state, entry);
    this.watcher?.entered(state, root);
  }

  /** An edge to the live state at `position` closes a cycle, so every younger component joins that state's. */
  private merge(position: number, closing: Marks): Root {
    const { roots, watcher } = this;
    let top = roots.length - 1;
    let marks = closing;
    for (; roots[top].position > position; top--)
      marks = joinMarks(marks, joinMarks(roots[top].entry, roots[top].inside));
    const root = roots[top];
    root.inside = joinMarks(root.inside, marks);
    watcher?.merged(root, roots.slice(top + 1), this.live.states.view());
    while (roots.length > top + 1) roots.pop();
    return root;
  }

  private leave(position: number): void {
    const { live, roots } = this;
    const { cuts } = this.helpers;
    this.path.pop();
    this.nextEdge.pop();
    cuts?.left();
    const closed = roots[roots.length - 1].position === position ? roots.pop() : undefined;
    this.watcher?.left(live.states.data[position], closed, live.states.view());
    if (!closed) return;
    for (let member = position; cuts && member < live.states.length; member++)
      cuts.finished(live.states.data[member]);
    live.closeFrom(position);
  }
}
