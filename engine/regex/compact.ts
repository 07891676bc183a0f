// The construction behind "a regex stands wherever an automaton does". It teaches nothing and aims at a small result.
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import { EPSILON, type Nfa, NfaBuilder, type State } from '../word/nfa';
import { type Atoms, NO_LABEL } from './atoms';
import type { Regex, Repeat } from './syntax';

/** Hears which leaf of the regex each edge comes from. */
export type EdgeListener = (from: State, to: State, leaf: Regex) => void;

const END = 0;
/** Removing ε-moves can square the edges, as in `(a?){1000}`. Past this much work they stay. */
const WORK_PER_NODE = 40;
const FREE_WORK = 200_000;

/** Each node reads a label and goes to `next`, or forks silently to `next` and `other`. Node END accepts. */
class Program {
  readonly label = new IntList();
  readonly next = new IntList();
  readonly other = new IntList();
  readonly leaves: Regex[] = [];
  readonly start: number;

  constructor(
    tree: Regex,
    private readonly atoms: Atoms,
    private readonly run: Run,
    private readonly keepsLeaves: boolean,
  ) {
    this.add(NO_LABEL, END);
    this.start = this.entry(tree, END);
  }

  private add(label: number, next: number, other = next): number {
    this.run.tick();
    this.label.push(label);
    this.next.push(next);
    this.other.push(other);
    return this.label.length - 1;
  }

  /** Building from the end lets all alternatives share what follows them. */
  private entry(node: Regex, next: number): number {
    switch (node.type) {
      case 'empty':
        return next;
      case 'concat':
        return node.items.reduceRight((rest, item) => this.entry(item, rest), next);
      case 'union':
        return node.items
          .map((item) => this.entry(item, next))
          .reduceRight((rest, first) => this.add(EPSILON, first, rest));
      case 'repeat':
        return this.repeatEntry(node, next);
      default: {
        const reading = this.add(this.atoms.labelOf(node), next);
        if (this.keepsLeaves) this.leaves[reading] = node;
        return reading;
      }
    }
  }

  private repeatEntry({ body, min, max }: Repeat, next: number): number {
    let entry = next;
    let copies = min;
    if (max === Infinity) {
      const loop = this.add(EPSILON, next);
      const again = this.entry(body, loop);
      this.next.data[loop] = again;
      entry = min === 0 ? loop : again;
      copies--;
    } else {
      // x(x(x)?)? has linearly many edges, where x?x?x? has quadratically many.
      for (let count = min; count < max; count++) entry = this.add(EPSILON, this.entry(body, entry), next);
    }
    for (; copies > 0; copies--) entry = this.entry(body, entry);
    return entry;
  }
}

/** An automaton whose labels may be tests. It has at most one state more than the unrolled regex has leaves, or else ε-moves. */
export function compactNfa(tree: Regex, atoms: Atoms, run: Run, onEdge?: EdgeListener): Nfa {
  const program = new Program(tree, atoms, run, onEdge !== undefined);
  return (withoutForks(program, run, onEdge) ?? withForks(program)).build(atoms.alphabet());
}

function withoutForks(program: Program, run: Run, onEdge?: EdgeListener): NfaBuilder | undefined {
  const [label, next, other] = [program.label.view(), program.next.view(), program.other.view()];
  const builder = new NfaBuilder();
  const stateOf = new Int32Array(label.length).fill(-1);
  const seenFrom = new Int32Array(label.length).fill(-1);
  const nodeOf = new IntList();
  const stack = new IntList();
  const reach = (node: number): State => {
    if (stateOf[node] < 0) {
      stateOf[node] = builder.addState();
      nodeOf.push(node);
    }
    return stateOf[node];
  };
  let workLeft = FREE_WORK + WORK_PER_NODE * label.length;
  builder.addInitial(reach(program.start));
  for (let state = 0; state < nodeOf.length; state++) {
    stack.push(nodeOf.data[state]);
    while (stack.length > 0) {
      const node = stack.pop();
      if (seenFrom[node] === state) continue;
      seenFrom[node] = state;
      if (--workLeft < 0) return undefined;
      if (node === END) builder.setAccepting(state);
      else if (label[node] === EPSILON) {
        stack.push(other[node]);
        stack.push(next[node]);
      } else if (label[node] !== NO_LABEL) {
        builder.addEdge(state, label[node], reach(next[node]));
        onEdge?.(state, stateOf[next[node]], program.leaves[node]);
      }
    }
    run.tick();
  }
  return builder;
}

function withForks({ label, next, other, start }: Program): NfaBuilder {
  const builder = new NfaBuilder();
  for (let node = 0; node < label.length; node++) {
    builder.addState(node === END);
    if (label.data[node] !== NO_LABEL) builder.addEdge(node, label.data[node], next.data[node]);
    if (label.data[node] === EPSILON) builder.addEdge(node, EPSILON, other.data[node]);
  }
  builder.addInitial(start);
  return builder;
}
