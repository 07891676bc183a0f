// Biere, "The AIGER And-Inverter Graph (AIG) Format". The one output is the bad state.
import { type Literal, nodeOf } from '../../alternating/aig/aig';
import { type Circuit, gatesOf } from '../../alternating/aig/circuit';

interface Numbered {
  counts: string;
  inputs: number[];
  latches: [literal: number, next: number][];
  bad: number;
  gates: [literal: number, larger: number, smaller: number][];
}

/** Inputs are numbered from 1, then latches, then gates with their operands first. */
function numbered(circuit: Circuit): Numbered {
  const { aig, inputNames, next, bad } = circuit;
  const inputs = inputNames.map((_, input) => aig.input(input));
  const latches = next.map((_, latch) => aig.state(latch));
  const gates = gatesOf(circuit).map((node) => 2 * node);
  const variables = new Int32Array(aig.size);
  const all = [...inputs, ...latches, ...gates];
  for (const [index, literal] of all.entries()) variables[nodeOf(literal)] = index + 1;
  const numberOf = (literal: Literal): number => 2 * variables[nodeOf(literal)] + (literal & 1);
  return {
    counts: `${all.length} ${inputs.length} ${latches.length} 1 ${gates.length}`,
    inputs: inputs.map(numberOf),
    latches: latches.map((literal, latch) => [numberOf(literal), numberOf(next[latch])]),
    bad: numberOf(bad),
    gates: gates.map((gate) => {
      const operands = [numberOf(aig.left(gate)), numberOf(aig.right(gate))];
      return [numberOf(gate), Math.max(...operands), Math.min(...operands)];
    }),
  };
}

function lines(rows: readonly (string | number)[]): string {
  return `${rows.join('\n')}\n`;
}

export function writeAsciiAiger(circuit: Circuit): string {
  const { counts, inputs, latches, bad, gates } = numbered(circuit);
  return lines([
    `aag ${counts}`,
    ...inputs,
    ...latches.map((row) => row.join(' ')),
    bad,
    ...gates.map((row) => row.join(' ')),
  ]);
}

export function writeBinaryAiger(circuit: Circuit): Uint8Array {
  const { counts, latches, bad, gates } = numbered(circuit);
  const bytes = [
    ...new TextEncoder().encode(lines([`aig ${counts}`, ...latches.map(([, next]) => next), bad])),
  ];
  for (const [literal, larger, smaller] of gates) {
    for (let rest of [literal - larger, larger - smaller]) {
      for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
      bytes.push(rest);
    }
  }
  return Uint8Array.from(bytes);
}
