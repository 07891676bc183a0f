import { LIMITS } from '../../core/limits';
import type { Graph } from '../../core/trace/graph-source';
import type { GraphEdge, GraphNode } from '../../core/trace/views';
import { FALSE, isNegated, type Literal, nodeOf, TRUE } from './aig';
import { type Circuit, rootsOf } from './circuit';

/** "g7", "¬q1". A latch is named by what it stands for, however it is stored. */
export function signalName({ aig, latches, inputNames }: Circuit, literal: Literal): string {
  if (literal === FALSE || literal === TRUE) return String(literal);
  const latch = latches[aig.stateOf(literal)];
  const sign = isNegated(literal) === (latch?.isInverted ?? false) ? '' : '¬';
  return sign + (latch?.name ?? inputNames[aig.inputOf(literal)] ?? `g${nodeOf(literal)}`);
}

export function nextStateId(latch: number): string {
  return `next ${latch}`;
}

export const BAD_ID = 'bad';

/** The wire from a literal to what reads it. A dashed one negates. */
export function wire(literal: Literal, to: GraphEdge['to']): GraphEdge {
  return { from: nodeOf(literal), to, label: '', dashed: isNegated(literal) };
}

/** A leaf is a box and a gate a circle. Its id is its node. */
export function signalNode(circuit: Circuit, node: number): GraphNode {
  const isInverted = circuit.latches[circuit.aig.stateOf(2 * node)]?.isInverted ?? false;
  const label = signalName(circuit, 2 * node);
  if (circuit.aig.isGate(2 * node)) return { id: node, label };
  return { id: node, label, shape: 'box', ...(isInverted && { caption: 'stored negated' }) };
}

export function nextStateNode({ latches }: Circuit, latch: number): GraphNode {
  const { name, isInverted } = latches[latch];
  return { id: nextStateId(latch), label: `${isInverted ? '¬' : ''}${name}′`, shape: 'box' };
}

/** Signals flow from the latches and inputs on the left to the next values and `bad` on the right. */
export function circuitGraph(circuit: Circuit): Graph {
  const { aig, next, bad } = circuit;
  const cone = aig.cone(rootsOf(circuit));
  if (cone.length > LIMITS.tracedGraphNodes) return { nodes: [], edges: [], oversized: true };
  const gates = cone.filter((node) => aig.isGate(2 * node));
  return {
    nodes: [
      ...cone.map((node) => signalNode(circuit, node)),
      ...next.map((_, latch) => nextStateNode(circuit, latch)),
      { id: BAD_ID, label: 'bad', shape: 'box' },
    ],
    edges: [
      ...gates.flatMap((node) => [wire(aig.left(2 * node), node), wire(aig.right(2 * node), node)]),
      ...next.map((literal, latch) => wire(literal, nextStateId(latch))),
      wire(bad, BAD_ID),
    ],
  };
}
