import type { Run } from '../../../core/run';
import { rangeOf, restrict } from '../../../transducer/tree-image';
import type { TreeTransducer } from '../../../transducer/tree-transducer';
import type { TreeAutomaton } from '../../../tree/automaton';
import type { Term } from '../../../tree/term';
import { trimQuietly } from '../../../tree/trim';
import { type TreeSets, treeSets } from '../trees/sets';
import { successor } from '../words/rounds';
import { type Edge, Flow } from './flow';
import type { Cell, Heap } from './interpreter';
import { HeapLetters, holds, type Letter } from './letters';
import { NULL, type Program, UNDEFINED } from './program';
import { downTo, Routes, upFrom } from './routes';

/** A node of the backbone, with the branches that lead to it from the top. */
interface Placed {
  readonly letter: Letter;
  readonly address: readonly number[];
}

/** A program in terms of tree automata, with the routes that are known so far. */
export class Encoding {
  readonly letters: HeapLetters;
  readonly routes: Routes;
  readonly flow: Flow;
  readonly sets: TreeSets;
  readonly emptyHeap: TreeAutomaton;

  constructor(
    readonly program: Program,
    private readonly run: Run,
  ) {
    this.letters = new HeapLetters(program);
    this.routes = new Routes(this.letters, run);
    this.flow = new Flow(program, this.letters, this.routes);
    this.sets = treeSets(this.letters.alphabet, run, (set) => this.letters.sorts(set));
    this.emptyHeap = this.letters.emptyHeap(run);
  }

  /** The edge on the trees of `set`, and its trimmed image. */
  take(edge: Edge, set: TreeAutomaton): { transducer: TreeTransducer; image: TreeAutomaton } {
    const transducer = restrict(edge.effect(), set, this.run);
    return { transducer, image: trimQuietly(rangeOf(transducer, this.run), this.run) };
  }

  /** A heap that the tree stands for. Where a route allows several targets it takes the first, and where none, none. */
  heapOf(tree: Term): Heap {
    const { alphabet, bySymbol } = this.letters;
    const letterOf = ({ name, children }: Term): Letter => bySymbol[alphabet.find(name, children.length)];
    const [nullNode] = tree.children;
    const queue = [{ term: nullNode.children[0], address: [] as number[] }];
    for (const { term, address } of queue)
      term.children.forEach((child, position) =>
        queue.push({ term: child, address: [...address, position] }),
      );
    const nodes = queue
      .map(({ term, address }): Placed => ({ letter: letterOf(term), address }))
      .filter(({ letter }) => letter.role !== 'leaf');
    const find = (test: (node: Placed) => boolean): number =>
      nodes.some(test) ? nodes.findIndex(test) : UNDEFINED;
    const cells = nodes.map(
      (from): Cell => ({
        links: from.letter.links.map((link) => (link < 0 ? link : find((to) => this.leads(link, from, to)))),
        value: from.letter.value,
        isFreed: from.letter.role === 'freed',
      }),
    );
    const pointers = this.program.variables.map((_, variable) =>
      holds(letterOf(nullNode), variable) ? NULL : find(({ letter }) => holds(letter, variable)),
    );
    return { pointers, cells };
  }

  private leads(descriptor: number, from: Placed, to: Placed): boolean {
    let shared = 0;
    while (shared < from.address.length && from.address[shared] === to.address[shared]) shared++;
    const path = [
      ...from.address.slice(shared).reverse().map(upFrom),
      ...to.address.slice(shared).map(downTo),
    ];
    const route = this.routes.of(descriptor);
    const end = path.reduce(
      (state, direction) => successor(route, state, direction),
      route.initial.at(0) ?? -1,
    );
    return to.letter.markers.includes(descriptor) && route.accepting[end] === 1;
  }
}
