import { unsupportedError } from '../core/errors';
import type { Run } from '../core/run';
import { type Alphabet, type Label, Symbols } from './alphabet';
import type { Buchi } from './buchi';
import { substitution, Valuations } from './valuations';

/** Both automata over the union of their alphabets. Symbols and propositions match by name. */
export function overOneAlphabet(left: Buchi, right: Buchi, run: Run): [Buchi, Buchi] {
  if (left.alphabet === right.alphabet) return [left, right];
  if (left.alphabet.kind !== right.alphabet.kind) {
    throw unsupportedError(
      'One automaton reads named symbols and the other valuations of propositions, so they cannot be compared.',
    );
  }
  const names = [...new Set([...left.alphabet.names, ...right.alphabet.names])];
  const alphabet = left.alphabet.kind === 'symbols' ? new Symbols(names) : new Valuations(names, run);
  return [movedTo(alphabet, left), movedTo(alphabet, right)];
}

function movedTo(alphabet: Alphabet, buchi: Buchi): Buchi {
  const indexOf = new Map(alphabet.names.map((name, index) => [name, index]));
  const indices = buchi.alphabet.names.map((name) => indexOf.get(name) ?? 0);
  const relabel =
    alphabet.kind === 'propositions' && buchi.alphabet.kind === 'propositions'
      ? substitution(buchi.alphabet.bdds, alphabet.bdds, (variable) =>
          alphabet.bdds.literal(indices[variable]),
        )
      : (label: Label): Label => indices[label];
  return { ...buchi, alphabet, label: buchi.label.map((label) => relabel(label)) };
}
