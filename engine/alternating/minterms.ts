import type { Guard } from '../algebra/algebra';
import type { MintermTree } from '../algebra/minterm-tree';
import { limitError } from '../core/errors';
import { formatCount, listText, plural } from '../core/prose';
import type { Run } from '../core/run';
import { TreePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Afa, copiedInto, isGuardIn } from './afa';
import { Aig, FALSE, isNegated, type Literal } from './aig/aig';
import { Fold } from './aig/fold';
import { explicitAlphabet } from './alphabet';
import { formulaText } from './formula-text';
import { guardsOf, symbolicSets } from './letter-sets';
import { lettersText, showAutomaton } from './picture';
import { type TaggedMinterm, taggedMinterms } from './tagged-minterms';

export const mintermsCode = pseudocode('Minterms as letters', {
  start: 'start with one leaf: all letters',
  split: 'for each guard: split the leaves that it cuts',
  name: 'make each leaf a letter',
  replace: 'replace each guard by the letters inside it',
});

export const MAX_MINTERMS = 4096;

export interface Mintermised {
  afa: Afa;
  /** The old letters that each new one stands for. */
  minterms: Guard[];
}

/** The same automaton over one explicit letter for each class of letters that its guards cannot tell apart. */
export function overMinterms(afa: Afa, run: Run): Mintermised {
  const sets = symbolicSets(afa, run);
  const literals = guardsOf(afa);
  run.trace?.step(started(afa, literals, run));
  const guards = literals.map((literal) => sets.lettersOf(literal));
  const leaves = taggedMinterms(sets, guards, MAX_MINTERMS, run, (guard, parents, grown) =>
    run.trace?.step(split(afa, literals[guard], parents, grown)),
  )?.minterms;
  if (!leaves)
    throw limitError(`The guards have more minterms than the limit of ${formatCount(MAX_MINTERMS)}.`);
  const alphabet = explicitAlphabet(leaves.map((_, index) => `m${index + 1}`));
  run.trace?.step(named(afa, leaves, alphabet.names));

  const aig = new Aig();
  const states = afa.names.map((_, state) => aig.state(state));
  const lettersInside = new Map(literals.map((literal): [Literal, Literal[]] => [literal, []]));
  for (const [index, leaf] of leaves.entries())
    for (const guard of leaf.guards) lettersInside.get(literals[guard])?.push(aig.input(index));
  const copy = new Fold<Literal>(afa.aig, run, {
    stopsAt: isGuardIn(afa.aig),
    leaf(literal) {
      const inside = lettersInside.get(literal & ~1);
      const image = inside ? aig.any(inside) : (states[afa.aig.stateOf(literal)] ?? FALSE);
      return image ^ Number(isNegated(literal));
    },
    gate: (isOr, operands) => (isOr ? aig.any(operands) : aig.all(operands)),
  }).of;
  const result = copiedInto(afa, alphabet, aig, copy);
  run.trace?.step(replaced(result, run));
  return { afa: result, minterms: leaves.map((leaf) => leaf.letters) };
}

const tree = new TreePanel('minterms');

function started(afa: Afa, guards: Literal[], run: Run): Step {
  return {
    line: mintermsCode.start,
    text: `The formulas use ${plural(guards.length, 'guard')}: ${listText(guards, (guard) => `\`${formulaText(afa, guard)}\``)}.`,
    changes: [
      showAutomaton(afa, run),
      tree.open('Minterm tree', { drawn: true, nodes: [{ id: 0, label: 'Σ' }] }),
    ],
  };
}

function split(afa: Afa, guard: Literal, parents: number[], grown: MintermTree): Step {
  const text = (node: number): string => lettersText(afa, grown.guardOf(node));
  const children = parents.flatMap((parent) =>
    [grown.inside(parent), grown.inside(parent) + 1].map((id) => ({ id, parent, label: text(id) })),
  );
  const effect =
    parents.length > 0
      ? `holds on only a part of ${listText(parents, (node) => `\`${text(node)}\``)}, so it splits ${plural(parents.length, 'leaf', 'leaves')}`
      : 'cuts no leaf: each lies wholly inside or outside it';
  return {
    line: mintermsCode.split,
    text: `The guard \`${formulaText(afa, guard)}\` ${effect}.`,
    changes: [
      ...children.map((node) => tree.addNode(node)),
      tree.focus(
        children.map((node) => node.id),
        'new',
      ),
    ],
  };
}

function named(afa: Afa, leaves: TaggedMinterm[], names: readonly string[]): Step {
  const labels = leaves.map((leaf, index) => `${names[index]} = ${lettersText(afa, leaf.letters)}`);
  return {
    line: mintermsCode.name,
    text: `No guard tells two letters of a leaf apart, so each leaf is one letter: ${listText(labels, (label) => `\`${label}\``)}.`,
    changes: leaves.map((leaf, index) =>
      tree.update(leaf.node, { label: labels[index].replace(' = ', '\n'), tone: 'good' }),
    ),
  };
}

function replaced(result: Afa, run: Run): Step {
  return {
    line: mintermsCode.replace,
    text: `Each guard becomes the minterms inside it. The automaton now reads ${plural(result.alphabet.atoms.length, 'explicit letter')}.`,
    changes: [showAutomaton(result, run, 'Over minterms')],
  };
}
