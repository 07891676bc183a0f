import { stronglyConnectedComponents } from '../../core/components';
import { listText } from '../../core/prose';
import type { Letter } from '../alphabet';
import { NO_STATES, type StateSet } from '../complement/state-sets';
import type { Successors } from '../complement/successors';
import { membersOf } from '../components';

/**
 * What a finite word does to B from each source: entry 2i is the set that source i reaches, and entry 2i + 1 the part
 * reached through a mark. The last entry is the set that all sources reach together.
 */
export type Context = readonly StateSet[];

/** The contexts over one set of sources. */
export class Contexts {
  private readonly sources: number[];
  private readonly indexOf: Map<number, number>;

  constructor(
    private readonly successors: Successors,
    private readonly sourceSet: StateSet,
  ) {
    this.sources = [...successors.sets.members(sourceSet)];
    this.indexOf = new Map(this.sources.map((source, index) => [source, index]));
  }

  ofEmptyWord(): Context {
    return [
      ...this.sources.flatMap((source) => [this.successors.sets.of([source]), NO_STATES]),
      this.sourceSet,
    ];
  }

  reached(context: Context): StateSet {
    return context[context.length - 1];
  }

  after(context: Context, letter: Letter): Context {
    const { successors } = this;
    const next = context.slice();
    for (let at = 0; at + 1 < context.length; at += 2) {
      if (context[at] === NO_STATES) continue;
      const move = successors.move(context[at], letter);
      next[at] = successors.all(move);
      if (context[at + 1] === context[at]) next[at + 1] = next[at];
      else
        next[at + 1] = successors.sets.union(
          successors.after(context[at + 1], letter),
          successors.marked(move),
        );
    }
    next[next.length - 1] = successors.after(this.reached(context), letter);
    return next;
  }

  readonly isSubset = (part: Context, whole: Context): boolean => {
    const { sets } = this.successors;
    for (let at = part.length - 1; at >= 0; at--)
      if (part[at] !== whole[at] && part[at] !== NO_STATES && !sets.isSubset(part[at], whole[at]))
        return false;
    return true;
  };

  /** The sources from which B surely rejects the word repeated for ever: they reach no marked cycle, and only sources. */
  rejecting(context: Context): StateSet {
    const { sets } = this.successors;
    const indicesIn = (set: StateSet): number[] =>
      Array.from(sets.members(set), (state) => this.indexOf.get(state) ?? -1);
    const reaches = this.sources.map((_, index) => indicesIn(context[2 * index]));
    const edgeStart = [0];
    const target: number[] = [];
    for (const indices of reaches) {
      for (const index of indices) if (index >= 0) target.push(index);
      edgeStart.push(target.length);
    }
    const components = stronglyConnectedComponents(edgeStart, target);
    const { componentOf } = components;
    const mayAccept: boolean[] = [];
    for (const [component, members] of membersOf(components).entries()) {
      mayAccept[component] = members.some(
        (member) =>
          reaches[member].some((index) => index < 0 || mayAccept[componentOf[index]]) ||
          indicesIn(context[2 * member + 1]).some((index) => componentOf[index] === component),
      );
    }
    return sets.of(this.sources.filter((_, index) => !mayAccept[componentOf[index]]));
  }

  /** "p → {q,r} (marked {r})". */
  text(context: Context): string {
    const { successors } = this;
    return listText([...this.sources.entries()], ([index, source]) => {
      const marked =
        context[2 * index + 1] === NO_STATES ? '' : ` (marked ${successors.text(context[2 * index + 1])})`;
      return `${successors.buchi.name(source)} → ${successors.text(context[2 * index])}${marked}`;
    });
  }
}
