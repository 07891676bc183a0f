import { limitError } from '../../../core/errors';
import { formatCount, plural } from '../../../core/prose';
import type { Run } from '../../../core/run';
import { treePreimage } from '../../../transducer/tree-image';
import { domainOf, type TreeTransducer } from '../../../transducer/tree-transducer';
import type { TreeAutomaton } from '../../../tree/automaton';
import { refuted } from '../counterexample';
import { MAX_REFINEMENTS, MAX_ROUNDS } from '../settings';
import type { Abstraction, Report, Search } from '../system';
import { AnalysisSteps } from './analysis-steps';
import type { Encoding } from './encoding';
import { type Edge, FAULT } from './flow';
import { isProgramInvariant } from './invariant';
import { failingRun, programSemantics } from './semantics';

/** The set of a point after it grew, with what the backward pass needs. */
export interface Growth {
  readonly point: number;
  /** The set before the abstraction, which differs from `set` only at a loop head. */
  readonly plain: TreeAutomaton;
  readonly set: TreeAutomaton;
  readonly earlier?: Growth;
  readonly cause?: { readonly from: Growth; readonly transducer: TreeTransducer };
}

/** How often the abstraction is sharpened on suspicion, when only the routes are to blame for a run. */
const MAX_GUESSES = 3;
const MAX_GROWTHS = 20 * MAX_ROUNDS;

/** Sections 6.5 to 6.7: one automaton for each line, abstracted at the loop heads, and routes that grow with them. */
export class Analysis implements Search {
  refinements = 0;
  private guesses = 0;
  private growths = 0;
  private latest: (Growth | undefined)[] = [];
  private readonly pending = new Set<number>();
  private readonly steps: AnalysisSteps;

  constructor(
    private readonly encoding: Encoding,
    private readonly abstraction: Abstraction<TreeAutomaton> | undefined,
    private readonly run: Run,
  ) {
    this.steps = new AnalysisSteps(encoding);
  }

  progress(): string {
    return `${plural(this.growths, 'update')} of the lines’ sets after ${plural(this.refinements, 'refinement')}`;
  }

  advance(): Report | undefined {
    if (this.latest.length === 0) this.start();
    const from = this.nextPending();
    if (!from) return this.proved();
    for (const edge of this.encoding.flow.points[from.point].edges) {
      const { transducer, image } = this.encoding.take(edge, from.set);
      if (image.stateCount === 0) continue;
      if (edge.to === FAULT)
        return this.goBack(from, this.encoding.sets.minimal(domainOf(transducer, this.run)));
      this.extendRoute(edge, image);
      this.grow(edge.to, image, { from, transducer });
    }
    if (this.latest[from.point] === from) this.pending.delete(from.point);
    return undefined;
  }

  private start(): void {
    const { routes, emptyHeap } = this.encoding;
    routes.clear();
    this.pending.clear();
    this.pending.add(0);
    this.growths = 0;
    this.latest = [{ point: 0, plain: emptyHeap, set: emptyHeap }];
    this.run.trace?.step(this.steps.started(this.refinements, this.abstraction?.describe()));
  }

  /** The earliest line first, so that a loop settles before what follows it. With no abstraction it never would. */
  private nextPending(): Growth | undefined {
    const { points } = this.encoding.flow;
    const waiting = [...this.pending];
    if (this.abstraction) waiting.sort((left, right) => points[left].statement - points[right].statement);
    return waiting.length > 0 ? this.latest[waiting[0]] : undefined;
  }

  private extendRoute({ writes }: Edge, image: TreeAutomaton): void {
    const { routes, flow } = this.encoding;
    if (!writes) return;
    const paths =
      'child' in writes
        ? routes.oneStepDown(writes.child)
        : routes.pathsBetween(image, writes.from, writes.to);
    const route = routes.extended(writes.descriptor, paths);
    if (!route) return;
    routes.set(writes.descriptor, route);
    // The same trees now stand for more heaps, so whoever follows the route must run again.
    const followers = [...flow.points.keys()].filter(
      (point) =>
        this.latest[point] && flow.points[point].edges.some(({ follows }) => follows === writes.descriptor),
    );
    for (const point of followers) this.pending.add(point);
    this.run.trace?.step(this.steps.routed(writes.descriptor, followers));
  }

  private grow(point: number, image: TreeAutomaton, cause: NonNullable<Growth['cause']>): void {
    const { run, abstraction } = this;
    const { sets, flow } = this.encoding;
    const earlier = this.latest[point];
    const plain = earlier ? sets.union(earlier.set, image) : sets.minimal(image);
    if (earlier && sets.equal(plain, earlier.set)) {
      run.trace?.step(this.steps.unchanged(cause.from.point, point));
      return;
    }
    if (this.growths >= MAX_GROWTHS)
      throw limitError(`The sets still grow at the limit of ${formatCount(MAX_GROWTHS)} updates.`);
    run.trace?.step(this.steps.grew(cause.from.point, point, plain, earlier?.set));
    let set = plain;
    if (abstraction && flow.points[point].isLoopHead) {
      set = run.call(() => abstraction.apply(plain));
      run.trace?.step(this.steps.abstracted(point, plain, set));
    }
    this.latest[point] = { point, plain, set, earlier, cause };
    this.pending.add(point);
    this.growths++;
  }

  private goBack(last: Growth, failing: TreeAutomaton): Report | undefined {
    const { run, steps } = this;
    const { sets, program } = this.encoding;
    run.trace?.step(steps.failed(last.point, failing));
    const passed: Growth[] = [];
    const points = [last.point];
    let culprit = failing;
    for (let growth = last; ; ) {
      if (growth.set !== growth.plain && !sets.meets(culprit, growth.plain)) {
        run.trace?.step(steps.spurious(growth.point, culprit));
        this.refine(growth.plain, culprit);
        return undefined;
      }
      passed.push(growth);
      const { earlier, cause } = growth;
      if (earlier && sets.meets(culprit, earlier.set)) {
        culprit = sets.intersection(culprit, earlier.set);
        growth = earlier;
      } else if (cause) {
        const later = culprit;
        culprit = sets.minimal(run.quietly(() => treePreimage(cause.transducer, later, run)));
        growth = cause.from;
        points.push(growth.point);
        run.trace?.step(steps.wentBack(growth.point, culprit));
      } else break;
    }

    // Routes allow more than the program does, so even this path may be unreal.
    const path = points.reverse().filter((point) => point < program.statements.length);
    const moves = failingRun(program, path);
    run.trace?.step(steps.replayed(path, moves !== undefined));
    if (moves) return refuted(programSemantics(program), moves, run);
    this.guess(passed);
    return undefined;
  }

  /** Routes that are too wide come from sets that are too wide, so the last collapse on the path is undone. */
  private guess(passed: readonly Growth[]): void {
    const { sets } = this.encoding;
    const widened = passed.find(({ plain, set }) => plain !== set && !sets.equal(plain, set));
    if (!widened || this.guesses === MAX_GUESSES) {
      throw limitError(
        'The routing expressions allow an error path that does not fail on a concrete heap, and no refinement is left.',
      );
    }
    this.refine(widened.plain, sets.difference(widened.set, widened.plain));
    this.guesses++;
  }

  private refine(set: TreeAutomaton, culprit: TreeAutomaton): void {
    if (this.refinements >= MAX_REFINEMENTS)
      throw limitError(`Spurious runs remain at the limit of ${MAX_REFINEMENTS} refinements.`);
    this.run.call(() => this.abstraction?.refine(set, culprit));
    this.refinements++;
    this.latest = [];
  }

  private proved(): Report {
    const setAt = Array.from(this.latest, (growth) => growth?.set);
    if (!isProgramInvariant(this.encoding, setAt, this.run))
      throw new Error('The sets that were found are no invariant.');
    this.run.trace?.step(this.steps.closed());
    const largest = setAt.reduce((most, set) => Math.max(most, set?.stateCount ?? 0), 0);
    return {
      holds: true,
      summary: `No run fails: each line has an invariant, of at most ${plural(largest, 'state')}, on which its statement is safe.`,
      views: () => this.steps.invariantViews(setAt),
    };
  }
}
