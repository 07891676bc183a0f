import { type Grouping, groupByKey } from '../../core/grouping';
import type { Run } from '../../core/run';
import { type Literal, nodeOf } from '../aig/aig';
import { type Circuit, gatesOf } from '../aig/circuit';
import { type Cube, entryOf } from './cube';
import type { Frames } from './frames';

export type Lift = 'ternary' | 'none';

// A node's value in the simulation; 0 and 1 are themselves.
const UNKNOWN = 2;

/** Turns the solver's model into a cube, all of whose states reach the same targets on the same inputs. */
export class Lifter {
  private readonly gates: number[];
  private readonly readers: Grouping;
  private readonly values: Uint8Array;
  /** A node belongs to the current cone, or is a target, if its stamp is the current one. */
  private readonly coneStamps: Int32Array;
  private readonly targetStamps: Int32Array;
  private stamp = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly lift: Lift,
    private readonly run: Run,
  ) {
    const { aig } = circuit;
    this.gates = gatesOf(circuit);
    const operands = new Int32Array(2 * this.gates.length);
    for (const [index, node] of this.gates.entries()) {
      operands[2 * index] = nodeOf(aig.left(2 * node));
      operands[2 * index + 1] = nodeOf(aig.right(2 * node));
    }
    this.readers = groupByKey(operands, aig.size);
    this.values = new Uint8Array(aig.size);
    this.coneStamps = new Int32Array(aig.size);
    this.targetStamps = new Int32Array(aig.size);
  }

  cubeReaching(targets: readonly Literal[], frames: Frames): { cube: Cube; inputs: Uint8Array } {
    const { aig, latches } = this.circuit;
    const cone = this.coneOf(targets);
    const read: number[] = [];
    for (const node of cone) if (aig.stateOf(2 * node) >= 0) read.push(aig.stateOf(2 * node));
    const model = frames.model(read);
    // By monotonicity a latch with an unhelpful value can go at once.
    let kept = read.filter((latch) => latches[latch].helpfulValue !== (model.latches[latch] === 0));
    if (this.lift === 'ternary') {
      this.simulate(cone, model.latches, model.inputs);
      kept = kept.filter((latch) => !this.canForget(nodeOf(aig.state(latch))));
    }
    const cube = kept.map((latch) => entryOf(latch, model.latches[latch] === 1));
    return { cube: cube.sort((left, right) => left - right), inputs: model.inputs };
  }

  private coneOf(targets: readonly Literal[]): Int32Array {
    const { aig } = this.circuit;
    const stamp = ++this.stamp;
    const cone: number[] = [];
    const include = (literal: Literal): void => {
      if (this.coneStamps[nodeOf(literal)] === stamp) return;
      this.coneStamps[nodeOf(literal)] = stamp;
      cone.push(nodeOf(literal));
    };
    for (const target of targets) {
      this.targetStamps[nodeOf(target)] = stamp;
      include(target);
    }
    for (let at = 0; at < cone.length; at++) {
      if (!aig.isGate(2 * cone[at])) continue;
      include(aig.left(2 * cone[at]));
      include(aig.right(2 * cone[at]));
    }
    this.run.tick(cone.length >> 3);
    return Int32Array.from(cone).sort();
  }

  private simulate(cone: Int32Array, latches: Uint8Array, inputs: Uint8Array): void {
    const { aig } = this.circuit;
    for (const node of cone) {
      const literal = 2 * node;
      if (aig.isGate(literal)) this.values[node] = this.valueOfGate(node);
      else if (aig.stateOf(literal) >= 0) this.values[node] = latches[aig.stateOf(literal)];
      else if (node > 0) this.values[node] = inputs[aig.inputOf(literal)];
    }
  }

  private valueOfGate(node: number): number {
    const { aig } = this.circuit;
    const left = this.valueOf(aig.left(2 * node));
    const right = this.valueOf(aig.right(2 * node));
    return left === 0 || right === 0 ? 0 : Math.max(left, right);
  }

  private valueOf(literal: Literal): number {
    const value = this.values[nodeOf(literal)];
    return value === UNKNOWN ? UNKNOWN : value ^ (literal & 1);
  }

  /** Makes the latch unknown, and takes that back if a target becomes unknown with it. */
  private canForget(latchNode: number): boolean {
    const { values, stamp } = this;
    const { start, items } = this.readers;
    const changed = [latchNode];
    const earlier = [values[latchNode]];
    values[latchNode] = UNKNOWN;
    for (const node of changed) {
      if (this.targetStamps[node] === stamp) {
        for (let at = 0; at < changed.length; at++) values[changed[at]] = earlier[at];
        return false;
      }
      for (let at = start[node]; at < start[node + 1]; at++) {
        const gate = this.gates[items[at] >> 1];
        if (this.coneStamps[gate] !== stamp || values[gate] === UNKNOWN || this.valueOfGate(gate) !== UNKNOWN)
          continue;
        changed.push(gate);
        earlier.push(values[gate]);
        values[gate] = UNKNOWN;
      }
    }
    return true;
  }
}
