import { ANY_LETTER, type Guard, NO_LETTER } from '../../../algebra/algebra';
import { listText } from '../../../core/prose';
import { TablePanel, TreePanel } from '../../../core/trace/changes';
import { pseudocode, type Step } from '../../../core/trace/step';
import type { TreeNode } from '../../../core/trace/views';
import type { Letters } from '../letters';

const trieCode = pseudocode('Predicate trie', {
  descend: 'at depth k, branch on whether atom k ∈ φ',
  insert: 'if that branch is missing: φ is new',
  compare: 'at a leaf ψ with no atom left: Δ ← φ xor ψ',
  same: '  if Δ is empty: φ is ψ',
  extend: '  else: add an atom of Δ, which parts them',
});

interface Node {
  /** Of a leaf. */
  predicate: Guard;
  /** By whether the atom of this depth satisfies the predicate. A leaf has none. */
  children: (Node | undefined)[];
}

export interface Search {
  predicate: Guard;
  representative: Guard;
  /** Whether each atom in turn satisfies the predicate. */
  path: boolean[];
  outcome: 'insert' | 'same' | 'extend';
}

const leafOf = (predicate: Guard): Node => ({ predicate, children: [] });

/**
 * Finds the known predicate that is equivalent to a new one (D'Antoni and Veanes, Fig. 2). It asks single letters, the
 * atoms, on the way down, so that a search needs at most one test of satisfiability.
 */
export class PredicateTrie {
  readonly atoms: Guard[];
  leafCount = 2;
  private readonly root: Node = { predicate: NO_LETTER, children: [leafOf(NO_LETTER), leafOf(ANY_LETTER)] };

  /** `pickAtom` gives one letter of a non-empty guard. */
  constructor(
    private readonly letters: Letters,
    private readonly pickAtom = (guard: Guard): Guard => letters.pick(guard),
  ) {
    this.atoms = [pickAtom(ANY_LETTER)];
  }

  search(predicate: Guard): Search {
    const { letters, atoms } = this;
    const path: boolean[] = [];
    let outcome: Search['outcome'] = 'insert';
    for (let node = this.root, depth = 0; ; depth++) {
      if (node.children.length === 0) {
        const known = node.predicate;
        if (depth === atoms.length) {
          const difference = letters.or(
            letters.and(predicate, letters.not(known)),
            letters.and(known, letters.not(predicate)),
          );
          if (difference === NO_LETTER) return { predicate, representative: known, path, outcome: 'same' };
          atoms.push(this.pickAtom(difference));
          outcome = 'extend';
        }
        node.children[Number(letters.intersects(atoms[depth], known))] = leafOf(known);
      }
      const holds = letters.intersects(atoms[depth], predicate);
      path.push(holds);
      const child = node.children[Number(holds)];
      if (!child) {
        node.children[Number(holds)] = leafOf(predicate);
        this.leafCount++;
        return { predicate, representative: predicate, path, outcome };
      }
      node = child;
    }
  }

  /** Call it right after the search. */
  step({ predicate, path, outcome }: Search): Step {
    const { letters, atoms } = this;
    const [tree, table] = [new TreePanel('trie'), new TablePanel('atoms')];
    const atomText = (depth: number): string => letters.writeWord([atoms[depth]]);
    const nodes: TreeNode[] = [];
    const list = (node: Node, id: string): void => {
      const depth = id.length - 1;
      const isLeaf = node.children.length === 0;
      const label = isLeaf ? letters.describe(node.predicate) : `${atomText(depth)}?`;
      nodes.push({
        id,
        label,
        ...(depth > 0 && { parent: id.slice(0, -1), detail: id.endsWith('1') ? 'yes' : 'no' }),
      });
      for (const [bit, child] of node.children.entries()) if (child) list(child, `${id}${bit}`);
    };
    list(this.root, 'r');
    const taken = [
      'r',
      ...path.map(
        (_, depth) =>
          `r${path
            .slice(0, depth + 1)
            .map(Number)
            .join('')}`,
      ),
    ];
    const answers = path.map((holds, depth) => `${holds ? 'holds' : 'fails'} for \`${atomText(depth)}\``);
    const endings = {
      insert: 'No known predicate does, so it is new, with no test of satisfiability.',
      same: 'At that leaf the symmetric difference is empty, so the leaf stands for it.',
      extend:
        'The last of these atoms is new: it comes from the symmetric difference with the leaf that the others led to.',
    };
    const rows = atoms.map((_, id) => ({
      id,
      cells: [String(id), atomText(id), id < path.length ? (path[id] ? 'yes' : 'no') : ''],
    }));
    return {
      line: trieCode[outcome],
      text: `The trie looks up \`${letters.describe(predicate)}\`, which ${listText(answers)}. ${endings[outcome]}`,
      changes: [
        tree.open('Predicate trie', { nodes, drawn: true }),
        tree.focus(taken),
        table.open('Atoms', ['Depth', 'Atom', 'Satisfies'], { rows }),
        table.focus(path.keys()),
      ],
    };
  }
}
