import type { Run } from '../../core/run';
import type { Afa } from '../afa';
import type { Circuit, InputTrace } from '../aig/circuit';
import { rewritten } from '../aig/rewrite';
import { allStatesBut } from '../cases';
import { deadCases, type Invariant, type Verdict } from '../emptiness/verdict';
import { type Direction, type Encoding, encode } from '../encoding';
import { type Cube, containsStart, isOn, latchOf } from './cube';
import { Frames } from './frames';
import { Ic3Steps } from './ic3-steps';
import { type Lift, Lifter } from './lifting';

export interface Ic3Settings {
  encoding: Direction;
  /** How deep counterexamples to generalisation are followed; 0 turns that off. */
  ctg: number;
  lift: Lift;
}

export const DEFAULT_IC3: Ic3Settings = { encoding: 'backward', ctg: 1, lift: 'ternary' };

/** How many counterexamples to generalisation may be blocked for the sake of one dropped literal. */
const MAX_CTGS = 3;

/** A cube that leads to `bad`, and has to be shown unreachable within `frame` ticks. */
export interface Obligation {
  cube: Cube;
  frame: number;
  /** What takes the cube to its successor, or makes `bad` hold. */
  inputs: Uint8Array;
  successor?: Obligation;
}

/** Bradley, "SAT-Based Model Checking without Unrolling", as refined by Eén, Mishchenko and Brayton. */
export function ic3(afa: Afa, settings: Ic3Settings, run: Run): Verdict {
  const encoding = encode(afa, settings.encoding, run);
  const circuit = rewritten(encoding.circuit, run);
  const frames = new Frames(circuit, run);
  try {
    const steps = run.trace && new Ic3Steps(afa, circuit, frames, settings.encoding, run);
    const search = new Ic3(circuit, frames, settings, run, steps);
    for (;;) {
      const trace = search.blockBadStates();
      if (trace) return { word: encoding.wordOf(trace) };
      frames.open();
      steps?.openFrame();
      const cubes = search.propagate();
      if (cubes) return { invariant: invariantOf(afa, cubes, encoding, settings.encoding) };
    }
  } finally {
    frames.dispose();
  }
}

class Ic3 {
  private readonly lifter: Lifter;
  /** How often each latch has stayed in a blocked cube. The rarest are dropped first. */
  private readonly activity: Int32Array;

  constructor(
    private readonly circuit: Circuit,
    private readonly frames: Frames,
    private readonly settings: Ic3Settings,
    private readonly run: Run,
    private readonly steps: Ic3Steps | undefined,
  ) {
    this.lifter = new Lifter(circuit, settings.lift, run);
    this.activity = new Int32Array(circuit.latches.length);
    steps?.start();
  }

  /** Clears the last frame of bad states, or finds a way to one. */
  blockBadStates(): InputTrace | undefined {
    const { frames } = this;
    while (frames.lastHasBad()) {
      const bad = { ...this.lifter.cubeReaching([this.circuit.bad], frames), frame: frames.last };
      this.steps?.findBad(bad);
      const first = this.discharge(bad);
      if (!first) continue;
      const trace: InputTrace = [];
      for (let link: Obligation | undefined = first; link; link = link.successor) trace.push(link.inputs);
      this.steps?.reachStart(first, trace.length - 1);
      return trace;
    }
    return undefined;
  }

  /** Moves cubes to later frames. Once a frame equals the next, it gives the cubes that stay blocked for ever. */
  propagate(): Cube[] | undefined {
    const { frames } = this;
    for (let frame = 1; frame < frames.last; frame++) {
      for (const cube of frames.blocked[frame]) {
        if (!frames.blocked[frame].includes(cube) || frames.hasPredecessor(cube, frame)) continue;
        const core = frames.core(cube);
        frames.block(core, frame + 1);
        this.steps?.push(core, frame + 1);
      }
      if (frames.blocked[frame].length > 0) continue;
      this.steps?.converge(frame);
      return frames.blocked.slice(frame + 1).flat();
    }
    return undefined;
  }

  /** Blocks the obligation and all that it leads to, or gives one that contains the start. */
  private discharge(root: Obligation): Obligation | undefined {
    if (containsStart(root.cube)) return root;
    const { frames, steps } = this;
    const queues = frames.blocked.map((): Obligation[] => []);
    queues[root.frame].push(root);
    steps?.watch(queues);
    for (let frame = root.frame; frame <= frames.last; ) {
      const obligation = queues[frame].at(-1);
      if (!obligation) {
        frame++;
        continue;
      }
      let clearedTo = frame;
      if (frames.isBlocked(obligation.cube, frame)) steps?.skip(obligation);
      else if (frames.hasPredecessor(obligation.cube, frame - 1)) {
        const earlier = { ...this.predecessorOf(obligation.cube), frame: --frame, successor: obligation };
        queues[frame].push(earlier);
        steps?.findPredecessor(obligation, earlier);
        if (containsStart(earlier.cube)) return earlier;
        continue;
      } else {
        const core = frames.core(obligation.cube);
        steps?.refute(obligation, core);
        clearedTo = this.learn(core, frame, 0);
      }
      queues[frame].pop();
      // Trying the cube again in a later frame finds words that are longer than the number of frames.
      if (clearedTo < frames.last) queues[clearedTo + 1].push({ ...obligation, frame: clearedTo + 1 });
    }
    return undefined;
  }

  private predecessorOf(cube: Cube): Pick<Obligation, 'cube' | 'inputs'> {
    return this.lifter.cubeReaching(this.frames.nextOf(cube), this.frames);
  }

  /** Generalises a cube that has no predecessor in the frame before, and blocks it as late as can be. Returns that frame. */
  private learn(unreachable: Cube, frame: number, depth: number): number {
    const { frames, activity } = this;
    let cube = unreachable;
    for (const entry of cube.toSorted((left, right) => activity[latchOf(left)] - activity[latchOf(right)])) {
      if (!cube.includes(entry)) continue;
      const smaller = this.tryToRefute(
        cube.filter((other) => other !== entry),
        frame,
        depth,
      );
      this.steps?.tryDropping(cube, entry, smaller, frame, depth);
      cube = smaller ?? cube;
    }
    let latest = frame;
    for (; latest < frames.last && !frames.hasPredecessor(cube, latest); latest++) cube = frames.core(cube);
    for (const entry of cube) activity[latchOf(entry)]++;
    frames.block(cube, latest);
    this.run.grow('frames', frames.last);
    this.steps?.block(cube, latest, depth);
    return latest;
  }

  /**
   * The core of the cube, if it is unreachable in the frame. A predecessor that is itself unreachable is blocked, and
   * the cube tried again (Hassan, Bradley and Somenzi, "Better Generalization in IC3").
   */
  private tryToRefute(cube: Cube, frame: number, depth: number): Cube | undefined {
    const { frames } = this;
    if (containsStart(cube)) return undefined;
    for (let blockedCount = 0; frames.hasPredecessor(cube, frame - 1); blockedCount++) {
      if (depth >= this.settings.ctg || blockedCount === MAX_CTGS || frame < 2) return undefined;
      const obstacle = this.predecessorOf(cube).cube;
      if (containsStart(obstacle) || frames.hasPredecessor(obstacle, frame - 2)) return undefined;
      this.steps?.meetObstacle(cube, obstacle, frame - 1, depth);
      this.learn(frames.core(obstacle), frame - 1, depth + 1);
    }
    return frames.core(cube);
  }
}

/** Backwards a cube lists states that never accept together; forwards, states of which a case always has one. */
function invariantOf(afa: Afa, cubes: Cube[], { runningValues }: Encoding, direction: Direction): Invariant {
  const stateCount = afa.names.length;
  const lists = cubes
    .filter((cube) =>
      cube.every(
        (entry) => latchOf(entry) < stateCount || isOn(entry) === runningValues[latchOf(entry) - stateCount],
      ),
    )
    .map((cube) => cube.map(latchOf).filter((latch) => latch < stateCount));
  if (direction === 'backward') return deadCases(lists, stateCount);
  return { kind: 'cover', sets: lists.map((states) => allStatesBut(afa, states)) };
}
