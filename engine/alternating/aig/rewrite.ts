import type { Run } from '../../core/run';
import { Aig, FALSE, isNegated, type Literal, nodeOf, not } from './aig';
import { type Circuit, rootsOf } from './circuit';

/** A conjunction under the rules of Brummayer and Biere, "Local Two-Level And-Inverter Graph Minimization without Blowup". */
export function rewrittenAnd(aig: Aig, first: Literal, second: Literal): Literal {
  let pair: Operands = [first, second];
  for (;;) {
    const simpler = simplified(aig, pair[0], pair[1]) ?? simplified(aig, pair[1], pair[0]);
    if (!simpler) return aig.and(pair[0], pair[1]);
    pair = simpler;
  }
}

type Operands = readonly [Literal, Literal];

/** Smaller operands with the same conjunction, found by looking inside `gate` and `other`. */
function simplified(aig: Aig, gate: Literal, other: Literal): Operands | undefined {
  if (!aig.isGate(gate)) return undefined;
  const inner = aig.isGate(other) ? [aig.left(other), aig.right(other)] : [];
  const implied = isNegated(other) ? [other] : [other, ...inner];
  for (const [part, rest] of [
    [aig.left(gate), aig.right(gate)],
    [aig.right(gate), aig.left(gate)],
  ]) {
    // Contradiction and subsumption: `other` makes the gate false.
    if (implied.includes(not(part))) return isNegated(gate) ? [other, other] : [FALSE, FALSE];
    // Idempotence and substitution: `other` makes one operand true.
    if (implied.includes(part)) return [rest ^ (gate & 1), other];
    // Resolution: ¬(x ∧ y) ∧ ¬(x ∧ ¬y) is ¬x.
    if (isNegated(gate) && isNegated(other) && inner.includes(part) && inner.includes(not(rest)))
      return [not(part), not(part)];
  }
  return undefined;
}

/** Builds a circuit again, gate by gate. `replace` may swap each new gate for a literal that equals it. */
export class Rebuilder {
  readonly aig = new Aig();
  private readonly images: Int32Array;

  constructor(private readonly circuit: Circuit) {
    this.images = new Int32Array(circuit.aig.size);
    for (const input of circuit.inputNames.keys()) this.aig.input(input);
    for (const latch of circuit.latches.keys()) this.aig.state(latch);
  }

  readonly imageOf = (literal: Literal): Literal => this.images[nodeOf(literal)] ^ (literal & 1);

  build(run: Run, replace: (gate: Literal, image: Literal) => Literal = (_, image) => image): Circuit {
    const { circuit, aig, images, imageOf } = this;
    const old = circuit.aig;
    for (const node of old.cone(rootsOf(circuit))) {
      run.tick();
      const literal = 2 * node;
      if (old.stateOf(literal) >= 0) images[node] = aig.state(old.stateOf(literal));
      else if (old.inputOf(literal) >= 0) images[node] = aig.input(old.inputOf(literal));
      else if (old.isGate(literal))
        images[node] = replace(
          literal,
          rewrittenAnd(aig, imageOf(old.left(literal)), imageOf(old.right(literal))),
        );
    }
    return { ...circuit, aig, next: circuit.next.map(imageOf), bad: imageOf(circuit.bad) };
  }
}

export function rewritten(circuit: Circuit, run: Run): Circuit {
  return new Rebuilder(circuit).build(run);
}
