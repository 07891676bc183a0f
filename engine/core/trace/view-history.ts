import { aroundFocus, READABLE, rowWindow } from './clip';
import { idKey, isEdge, itemsOf, joinEdges, keyOf, withItems } from './items';
import type { Change } from './step';
import type { GraphEdge, GraphView, Id, Item, Tone, View } from './views';

/** What an item was from `step` on; no item means that it was absent. */
interface Version {
  step: number;
  item: Item | undefined;
}

interface Timeline {
  key: string;
  /** Its place among the view's timelines. */
  index: number;
  versions: Version[];
  lastFocus?: number;
}

/** With more nodes or rows than this, looking at them all would make a seek slow. */
const CROWDED = 1000;

/** The index of the last entry that began at or before `step`, or -1. */
export function indexAt(entries: readonly { step: number }[], step: number): number {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (entries[middle].step <= step) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/**
 * One opening of a view, through time. Each item keeps its own versions, so any step is one binary search
 * an item away: seeking needs no snapshots and costs the same in both directions.
 */
export class ViewHistory {
  /** In the order of their first version. */
  private readonly timelines: Timeline[] = [];
  private readonly byKey = new Map<string, Timeline>();
  /** Edges by end, or children by parent. Built once a node is removed or a graph is crowded. */
  private dependents: Map<string, Set<string>> | undefined;
  /** The number of items that are not edges, from each step at which it changed. */
  private readonly sizes: { step: number; size: number }[] = [];
  private hasRemovals = false;
  private readonly frame: View;
  versionCount = 0;

  constructor(
    content: View,
    step: number,
    private readonly complain: (problem: string) => void,
  ) {
    this.frame = withItems(content, []);
    for (const item of itemsOf(content)) this.put(item, step);
  }

  get kind(): View['kind'] {
    return this.frame.kind;
  }

  get isPinned(): boolean {
    return this.frame.pinned === true;
  }

  has(key: string): boolean {
    return this.latest(key) !== undefined;
  }

  apply(change: Exclude<Change, { op: 'open' | 'close' }>, step: number): void {
    switch (change.op) {
      case 'put':
        return this.put(change.item, step);
      case 'link':
        return this.link(change.edge, step);
      case 'merge':
        return this.merge(change.nodes, change.into, step);
      case 'remove':
        for (const key of change.keys) this.remove(key, step);
        return;
      case 'patch':
        for (const key of change.keys) {
          const item = this.existing(key);
          if (item) this.write(key, { ...item, ...change.fields } as Item, step);
        }
        return;
      case 'focus':
        for (const key of change.keys) this.noteFocus(key, step);
    }
  }

  /** The view at a step. Of a crowded graph or table it is only the part around the focus, found without a scan. */
  at(step: number, focus: ReadonlyMap<string, Tone>): View {
    const { frame, timelines } = this;
    const itemsIn = (chosen: Iterable<Timeline>): Item[] => {
      const items: Item[] = [];
      for (const { key, versions, lastFocus } of chosen) {
        let item = versions[indexAt(versions, step)]?.item;
        if (!item) continue;
        if (lastFocus !== undefined && lastFocus >= step && focus.has(key))
          item = { ...item, focus: focus.get(key) };
        items.push(frame.kind === 'tree' ? { ...item, step: lastFocus } : item);
      }
      return items;
    };
    const size = this.sizes[indexAt(this.sizes, step)]?.size ?? 0;
    const focused = [...focus.keys()].flatMap((key) => this.byKey.get(key) ?? []);
    if (size > CROWDED && frame.kind === 'graph') {
      const excerpt = withItems(frame, itemsIn(this.around(focused, step))) as GraphView;
      if (excerpt.nodes.length > 0) return aroundFocus(excerpt, size);
    }
    if (size > CROWDED && frame.kind === 'table' && !this.hasRemovals) {
      const { start, end, clipped } = rowWindow(focused[0]?.index ?? 0, size);
      return { ...withItems(frame, itemsIn(timelines.slice(start, end))), clipped };
    }
    return withItems(frame, itemsIn(timelines));
  }

  /** The first few nodes in focus, or else the very first, with some of their edges and the nodes at the other ends. */
  private around(focused: readonly Timeline[], step: number): Set<Timeline> {
    const nodes = focused.filter(({ versions: [{ item }] }) => item && !isEdge(item));
    const centres = nodes.length > 0 ? nodes.slice(0, READABLE.neighbourhood) : [this.timelines[0]];
    const chosen = new Set(centres);
    for (const [rank, centre] of centres.entries()) {
      for (const key of this.indexedDependents().get(centre.key) ?? []) {
        if (chosen.size > (rank + 1) * READABLE.nodes) break;
        const versions = this.byKey.get(key)?.versions ?? [];
        const edge = versions[indexAt(versions, step)]?.item;
        for (const part of edge ? [key, ...ownersOf(edge)] : []) chosen.add(this.byKey.get(part) ?? centre);
      }
    }
    return chosen;
  }

  /** Every item that ever appears, at its largest: a graph laid out for this holds still. */
  union(maxItems: number): View | undefined {
    if (this.timelines.length > maxItems) return undefined;
    const items = this.timelines.map(({ versions }) =>
      versions.flatMap((version) => version.item ?? []).reduce(largerOf),
    );
    return withItems(this.frame, items);
  }

  private latest(key: string): Item | undefined {
    return this.byKey.get(key)?.versions.at(-1)?.item;
  }

  private existing(key: string): Item | undefined {
    const item = this.latest(key);
    if (!item) this.complain(`"${this.frame.title}" has no item ${JSON.stringify(key)}`);
    return item;
  }

  private noteFocus(key: string, step: number): void {
    if (this.frame.kind === 'matrix' && !this.has(key)) {
      const [row, column] = key.split(',').map(Number);
      this.put({ row, column, text: this.frame.fill ?? '' }, step);
    }
    const timeline = this.existing(key) && this.byKey.get(key);
    if (timeline) timeline.lastFocus = step;
  }

  private write(key: string, item: Item | undefined, step: number): void {
    this.versionCount++;
    const versions = this.byKey.get(key)?.versions;
    const earlier = versions?.at(-1)?.item;
    if (!earlier && item && !isEdge(item)) this.resize(1, step);
    if (earlier && !item && !isEdge(earlier)) this.resize(-1, step);
    if (versions) {
      versions.push({ step, item });
      return;
    }
    const timeline = { key, index: this.timelines.length, versions: [{ step, item }] };
    this.byKey.set(key, timeline);
    this.timelines.push(timeline);
  }

  private resize(change: number, step: number): void {
    const last = this.sizes.at(-1);
    const size = (last?.size ?? 0) + change;
    if (last?.step === step) last.size = size;
    else this.sizes.push({ step, size });
    this.hasRemovals ||= change < 0;
    // Indexing as the graph grows spares the first seek the wait.
    if (size > CROWDED && this.frame.kind === 'graph') this.indexedDependents();
  }

  private put(item: Item, step: number): void {
    if (isEdge(item) && !(this.existing(idKey(item.from)) && this.existing(idKey(item.to)))) return;
    this.write(keyOf(item), item, step);
    if (this.dependents) registerDependent(this.dependents, item);
  }

  private link(edge: GraphEdge, step: number): void {
    const earlier = this.latest(keyOf(edge));
    this.put(earlier && isEdge(earlier) ? joinEdges(earlier, edge) : edge, step);
  }

  private indexedDependents(): Map<string, Set<string>> {
    if (!this.dependents) {
      this.dependents = new Map();
      for (const { versions } of this.timelines) {
        for (const { item } of versions) if (item) registerDependent(this.dependents, item);
      }
    }
    return this.dependents;
  }

  private dependentsOf(key: string): Item[] {
    if (this.frame.kind !== 'graph' && this.frame.kind !== 'tree') return [];
    return [...(this.indexedDependents().get(key) ?? [])]
      .flatMap((dependent) => this.latest(dependent) ?? [])
      .filter((item) => ownersOf(item).includes(key));
  }

  private remove(root: string, step: number): void {
    const doomed = [root];
    for (const key of doomed) {
      if (!this.has(key)) continue;
      for (const dependent of this.dependentsOf(key)) doomed.push(keyOf(dependent));
      this.write(key, undefined, step);
    }
  }

  private merge(nodes: Id[], into: Id, step: number): void {
    const merged = new Set(nodes.map(idKey));
    merged.delete(idKey(into));
    const moved = (id: Id): Id => (merged.has(idKey(id)) ? into : id);
    for (const key of merged) {
      const edges = this.dependentsOf(key).filter(isEdge);
      this.remove(key, step);
      for (const edge of edges) this.link({ ...edge, from: moved(edge.from), to: moved(edge.to) }, step);
    }
  }
}

/** The keys of the items without which this one cannot stay. */
function ownersOf(item: Item): string[] {
  if (isEdge(item)) return [idKey(item.from), idKey(item.to)];
  return 'parent' in item && item.parent !== undefined ? [idKey(item.parent)] : [];
}

function registerDependent(dependents: Map<string, Set<string>>, item: Item): void {
  for (const owner of ownersOf(item))
    dependents.set(owner, (dependents.get(owner) ?? new Set()).add(keyOf(item)));
}

/** An item with every field that either has, and the longer of each two texts. */
function largerOf(earlier: Item, later: Item): Item {
  const larger: Record<string, unknown> = { ...earlier };
  for (const [field, value] of Object.entries(later)) {
    const known = larger[field];
    const isLonger = typeof value === 'string' && typeof known === 'string' && value.length > known.length;
    if (known === undefined || known === false || isLonger) larger[field] = value;
  }
  return larger as unknown as Item;
}
