// Statements as tree transducers (section 6.5.3). A variable stands at exactly one node, so most tests are local.
import { sortedSet } from '../../../core/collections';
import { range } from '../../../core/int-list';
import {
  type LazyTransducer,
  type Output,
  relabelled,
  type TreeMove,
} from '../../../transducer/tree-transducer';
import type { Nfa } from '../../../word/nfa';
import { successor } from '../words/rounds';
import { type HeapLetters, holds, LEAF, type Letter, withVariable } from './letters';
import { downTo, upFrom } from './routes';

/** A node's new letter, or false where the node rules the tree out. */
export type Relabelling = (letter: Letter) => Letter | false;

const NOTHING = 0;
const DONE = 1;
/** The further states of `hanging`. */
const A_LEAF = 2;
const A_NEW_CELL = 3;

/** In `following`: the token has come up to here, or must come down from here, in this state of the route. */
const comingUp = (state: number): number => 2 + 2 * state;
const goingDown = (state: number): number => 3 + 2 * state;
const routeState = (token: number): number => (token >>> 1) - 1;

export function withMarker(letter: Letter, marker: number): Letter {
  return {
    ...letter,
    markers: sortedSet([...letter.markers, marker]),
  };
}

export class Effects {
  constructor(private readonly letters: HeapLetters) {}

  relabelling(change: Relabelling): LazyTransducer {
    const known: TreeMove[][] = [];
    const movesOf = (letter: Letter | false): TreeMove[] => (letter ? [this.move(letter, DONE)] : []);
    return {
      moves: (symbol) => (known[symbol] ??= movesOf(change(this.letters.bySymbol[symbol]))),
      isFinal: () => true,
    };
  }

  /** The rightmost leaf becomes a cell. */
  allocating(variable: number): LazyTransducer {
    return this.transducer((letter, children) => {
      const kept = withVariable(letter, variable, false);
      if (letter.role === 'leaf')
        return [
          this.move(kept, NOTHING),
          this.sprout(withVariable(this.letters.newCell(), variable, true), DONE),
        ];
      return children.slice(0, -1).includes(DONE) ? [] : [this.move(kept, children[children.length - 1])];
    });
  }

  /** The state carries the variables of the freed cell up to the root. */
  freeing(variable: number): LazyTransducer {
    const moves = (letter: Letter, children: readonly number[]): TreeMove[] => {
      const carried = children.reduce((all, variables) => all | variables, 0);
      if (!holds(letter, variable))
        return [
          this.move(
            letter.role === 'unset' ? { ...letter, variables: letter.variables | carried } : letter,
            carried,
          ),
        ];
      const freed: Letter = { ...this.letters.newCell(), role: 'freed', markers: letter.markers };
      return letter.role === 'cell' ? [this.move(freed, letter.variables)] : [];
    };
    return { ...this.transducer(moves), isFinal: () => true };
  }

  /** Hangs a new cell under the variable's cell, where that child is a leaf. */
  hanging(variable: number, selector: number, descriptor: number): LazyTransducer {
    return this.transducer((letter, children) => {
      if (letter.role === 'leaf')
        return [
          this.move(letter, A_LEAF),
          this.sprout(withMarker(this.letters.newCell(), descriptor), A_NEW_CELL),
        ];
      const added = range(children.length).filter((position) => children[position] === A_NEW_CELL);
      if (!holds(letter, variable))
        return added.length > 0 ? [] : [this.move(letter, children.includes(DONE) ? DONE : NOTHING)];
      if (letter.role !== 'cell' || added.length !== 1 || added[0] !== selector) return [];
      return [this.move({ ...letter, links: letter.links.with(selector, descriptor) }, DONE)];
    });
  }

  /** Keeps the trees in which `hanging` finds no room. */
  crowded(variable: number, selector: number): LazyTransducer {
    return this.transducer((letter, children) => {
      if (letter.role === 'leaf') return [this.move(letter, A_LEAF)];
      const isRuledOut = holds(letter, variable) && (letter.role !== 'cell' || children[selector] === A_LEAF);
      return isRuledOut ? [] : [this.move(letter, DONE)];
    });
  }

  /**
   * Sends a token along the route, and puts `to` on a marked node with the given role where it may end. Both ends of
   * the path are followed from below, the far one through the route in reverse, until they meet in one state.
   */
  following(
    load: { to: number; cell: number; selector: number },
    descriptor: number,
    route: Nfa,
    role: Letter['role'],
  ): LazyTransducer {
    const states = range(route.stateCount);
    return this.transducer((letter, children) => {
      const isSource = holds(letter, load.cell);
      if (isSource && (letter.role !== 'cell' || letter.links[load.selector] !== descriptor)) return [];
      const kept = withVariable(letter, load.to, false);
      const rising = children.findIndex((token) => token > DONE && token % 2 === 0);
      const falling = range(children.length).filter(
        (position) => children[position] > DONE && children[position] % 2 === 1,
      );
      if (children.includes(DONE)) return falling.length > 0 ? [] : [this.move(kept, DONE)];
      if (falling.length > 1 || states.length === 0) return [];

      let arrived: number | undefined;
      if (isSource) arrived = route.initial[0];
      if (rising >= 0) arrived = successor(route, routeState(children[rising]), upFrom(rising));
      if (arrived === -1) return [];
      const leaving = (from: readonly number[], written: Letter): TreeMove[] => {
        if (arrived === undefined) return from.map((state) => this.move(written, goingDown(state)));
        return from.includes(arrived) ? [this.move(written, DONE)] : [];
      };
      if (falling.length === 1) {
        const [position] = falling;
        return leaving(
          states.filter(
            (state) => successor(route, state, downTo(position)) === routeState(children[position]),
          ),
          kept,
        );
      }
      const ends =
        letter.role === role && letter.markers.includes(descriptor)
          ? states.filter((state) => route.accepting[state])
          : [];
      return [
        this.move(kept, arrived === undefined ? NOTHING : comingUp(arrived)),
        ...leaving(ends, withVariable(letter, load.to, true)),
      ];
    });
  }

  private transducer(moves: (letter: Letter, children: readonly number[]) => TreeMove[]): LazyTransducer {
    return {
      moves: (symbol, children) => moves(this.letters.bySymbol[symbol], children),
      isFinal: (state) => state === DONE,
    };
  }

  private move(letter: Letter, target: number): TreeMove {
    return { output: relabelled(this.letters.symbol(letter), this.letters.arity(letter)), target };
  }

  private sprout(cell: Letter, target: number): TreeMove {
    const leaf: Output = { symbol: this.letters.symbol(LEAF), children: [] };
    return {
      output: { symbol: this.letters.symbol(cell), children: range(this.letters.width).map(() => leaf) },
      target,
    };
  }
}
