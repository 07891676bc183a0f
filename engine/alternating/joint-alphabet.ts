import type { Run } from '../core/run';
import type { Afa } from './afa';
import { copiedInto } from './afa';
import { Aig, type Literal } from './aig/aig';
import { copier } from './aig/fold';
import { type AfaAlphabet, alphabetOfCells, bitAlphabet, freshName } from './alphabet';

/** Both automata over the union of their alphabets. Each keeps its language. */
export function overJointAlphabet(first: Afa, second: Afa, run: Run): [Afa, Afa] {
  const [left, right] = [first.alphabet, second.alphabet];
  if (left === right) return [first, second];
  if (left.isBits && right.isBits) {
    const names = [...new Set([...left.names, ...right.names])];
    const alphabet = bitAlphabet(names);
    const atomsOf = (own: AfaAlphabet): number[][] => own.names.map((name) => [names.indexOf(name)]);
    return [
      relettered(first, alphabet, atomsOf(left), run),
      relettered(second, alphabet, atomsOf(right), run),
    ];
  }
  const { algebra, fromLeft, fromRight } = left.algebra.join(right.algebra);
  const guards = [...left.atoms.map(fromLeft), ...right.atoms.map(fromRight)];
  const { cells, cellsOf } = run.quietly(() => algebra.minterms(guards, run));
  const alphabet = alphabetOfCells(algebra, cells);
  return [
    relettered(first, alphabet, cellsOf.slice(0, left.atoms.length), run),
    relettered(second, alphabet, cellsOf.slice(left.atoms.length), run),
  ];
}

/** A copy in which old atom i is the union of `newAtoms[i]`. */
function relettered(afa: Afa, alphabet: AfaAlphabet, newAtoms: number[][], run: Run): Afa {
  const aig = new Aig();
  const states = afa.names.map((_, state) => aig.state(state));
  const anyOf = (atoms: number[]): Literal => aig.any(atoms.map((atom) => aig.input(atom)));
  const copy = copier(
    afa.aig,
    aig,
    { state: (state) => states[state], input: (atom) => anyOf(newAtoms[atom]) },
    run,
  );
  const result = copiedInto(afa, alphabet, aig, copy);
  const ownAtoms = newAtoms.flat();
  if (alphabet.isBits || ownAtoms.length === alphabet.atoms.length) return result;

  // `!a` and `true` would hold on the other automaton's letters too, so one more branch watches over the whole word.
  const watcher = aig.state(states.length);
  return {
    ...result,
    names: [...afa.names, freshName('qΣ', new Set(afa.names))],
    delta: [...result.delta, aig.and(anyOf(ownAtoms), watcher)],
    initial: aig.and(result.initial, watcher),
  };
}
