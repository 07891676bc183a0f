// One chain of tests as an automaton. Glushkov's construction reads each anchor as a letter of its own,
// and those letters then become conditions on the byte before and the symbol after.
import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { limitError } from '../../core/errors';
import { PairTable } from '../../core/pair-table';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { Atoms } from '../../regex/atoms';
import { glushkov } from '../../regex/convert/glushkov';
import { POSIX_CLASSES } from '../../regex/parse/dialects';
import {
  type AnchorKind,
  concatOf,
  findNode,
  isAssertion,
  type Regex,
  setOf,
  unrolledSize,
} from '../../regex/syntax';
import type { Nfa, State } from '../../word/nfa';
import { ALL_BYTES, byteSets, END_MARK } from '../bytes';
import { PacketBuilder, trimForPrefixes } from '../packet-nfa';
import type { PayloadTest } from '../rules';

export const MAX_STATES = 500_000;

/** `restart` makes this point the start of the payload, for a relative test. */
type Condition = AnchorKind | 'restart';
const CONDITIONS: readonly Condition[] = [
  'start',
  'end',
  'last-line-end',
  'line-start',
  'line-end',
  'boundary',
  'no-boundary',
  'restart',
];
const FIRST_CONDITION_LETTER = END_MARK + 1;

// The sorts of symbol beside a position, as bits. Before the first byte, the sort is EDGE.
const EDGE = 1;
const WORD = 2;
const OTHER = 4;
const LINE_FEED = 8;
/** A line feed that ends the payload. Where LINE_FEED is allowed, so is this. */
const LAST_LINE_FEED = 16;
const ANYTHING = 31;

const wordBytes = byteSets.of(POSIX_CLASSES.get('word') ?? []);
const lineFeed = byteSets.letter(10);
const SORTS: readonly [sort: number, symbols: Guard][] = [
  [WORD, wordBytes],
  [LINE_FEED, lineFeed],
  [OTHER, byteSets.and(byteSets.bytes, byteSets.not(byteSets.or(wordBytes, lineFeed)))],
  [EDGE, byteSets.endMark],
];

/** The sorts that may come next if the condition is to hold after a symbol of the sort `before`. */
function allowedAfter(condition: Condition, before: number): number {
  switch (condition) {
    case 'restart':
      return ANYTHING;
    case 'start':
      return before === EDGE ? ANYTHING : 0;
    case 'line-start':
      // In PCRE no line starts after a line feed that ends the text.
      return before === EDGE ? ANYTHING : before === LINE_FEED ? ANYTHING & ~EDGE : 0;
    case 'end':
      return EDGE;
    case 'last-line-end':
      return EDGE | LAST_LINE_FEED;
    case 'line-end':
      return EDGE | LAST_LINE_FEED | LINE_FEED;
    default:
      return (before === WORD) === (condition === 'boundary') ? ANYTHING & ~WORD : WORD;
  }
}

function conditionLetter(condition: Condition): Regex {
  const letter = FIRST_CONDITION_LETTER + CONDITIONS.indexOf(condition);
  return setOf([letter, letter + 1]);
}

function withAnchorsAsLetters(node: Regex): Regex {
  if (node.type === 'anchor') return conditionLetter(node.anchor);
  if (node.type === 'repeat') return { ...node, body: withAnchorsAsLetters(node.body) };
  return 'items' in node ? { ...node, items: node.items.map(withAnchorsAsLetters) } : node;
}

function regexOf({ pattern, gap, isRelative }: PayloadTest): Regex {
  if (gap.max < gap.min) return setOf([]);
  const restart = isRelative && findNode(pattern, isAssertion) ? [conditionLetter('restart')] : [];
  return concatOf([
    ...restart,
    { type: 'repeat', body: setOf(ALL_BYTES), ...gap },
    withAnchorsAsLetters(pattern),
  ]);
}

/** Accepts the packets in which the tests match one after the other. No edge enters its start, state 0. */
export function chainNfa(chain: readonly PayloadTest[], run: Run): Nfa {
  const tree = concatOf(chain.map(regexOf));
  if (unrolledSize(tree) > MAX_STATES) {
    throw limitError(`With its repetitions written out, it has more than ${formatCount(MAX_STATES)} states.`);
  }
  const positions = glushkov(tree, new Atoms({ tree, text: '', notation: 'programmer' }), run);
  return trimForPrefixes(new AnchorResolver(positions, run).build(), run);
}

/** A state of the result is a position with the sorts that may come next. */
class AnchorResolver {
  private readonly builder = new PacketBuilder();
  private readonly pairs = new PairTable();
  /** By label: the bytes that it reads, or the condition that it stands for. */
  private readonly meanings: (Guard | Condition)[];
  /** The position after a match whose last condition had to look at one more symbol. */
  private readonly matched: State;

  constructor(
    private readonly positions: Nfa,
    private readonly run: Run,
  ) {
    const { algebra, guards } = positions.alphabet;
    this.matched = positions.stateCount;
    this.meanings = guards.map((guard) => {
      const ranges = (algebra as Atoms['algebra']).ranges(guard);
      return CONDITIONS[ranges[0] - FIRST_CONDITION_LETTER] ?? byteSets.of(ranges);
    });
  }

  build(): Nfa {
    const { builder, pairs } = this;
    const [start] = this.positions.initial;
    builder.states.addInitial(this.stateOf(start, ANYTHING));
    for (const [position, allowed] of this.closure(start, EDGE, ANYTHING)) this.expand(0, position, allowed);
    for (let state = 1; state < pairs.size; state++) {
      this.run.grow('states', pairs.size, MAX_STATES);
      this.expand(state, pairs.first(state), pairs.second(state));
    }
    return builder.finish(this.run);
  }

  private stateOf(position: State, allowed: number): State {
    const state = this.pairs.intern(position, allowed);
    if (state === this.builder.states.stateCount) this.builder.states.addState();
    return state;
  }

  private expand(state: State, position: State, allowed: number): void {
    const { accepting, edgeStart, label, target } = this.positions;
    if (position === this.matched || accepting[position]) {
      if (allowed === ANYTHING) this.builder.states.setAccepting(state);
      else this.connect(state, allowed, byteSets.symbols, this.matched);
    }
    for (let edge = edgeStart[position]; edge < edgeStart[position + 1]; edge++) {
      const meaning = this.meanings[label[edge]];
      if (typeof meaning === 'number') this.connect(state, allowed, meaning, target[edge]);
    }
  }

  private connect(state: State, allowed: number, symbols: Guard, position: State): void {
    this.run.tick();
    if (allowed === ANYTHING && this.conditionsAt(position).length === 0) {
      this.builder.addMove(state, symbols, this.stateOf(position, ANYTHING));
      return;
    }
    for (const [sort, ofSort] of SORTS) {
      const guard = byteSets.and(symbols, ofSort);
      const mustBeLast = sort === LINE_FEED && (allowed & LAST_LINE_FEED) !== 0;
      const afterwards = allowed & sort ? ANYTHING : mustBeLast ? EDGE : 0;
      if (guard === NO_LETTER || afterwards === 0) continue;
      for (const [reached, next] of this.closure(position, sort, afterwards))
        this.builder.addMove(state, guard, this.stateOf(reached, next));
    }
  }

  private conditionsAt(position: State): [condition: Condition, target: State][] {
    const { edgeStart, label, target } = this.positions;
    const found: [Condition, State][] = [];
    for (let edge = edgeStart[position]; edge < edgeStart[position + 1]; edge++) {
      const meaning = this.meanings[label[edge]];
      if (typeof meaning === 'string') found.push([meaning, target[edge]]);
    }
    return found;
  }

  /** The positions that conditions alone lead to, each with the sorts that those leave possible. */
  private closure(origin: State, sortBefore: number, allowedFirst: number): [State, number, number][] {
    const reached: [position: State, allowed: number, before: number][] = [
      [origin, allowedFirst, sortBefore],
    ];
    const seen = new Set<string>();
    for (const [position, allowed, before] of reached) {
      for (const [condition, target] of this.conditionsAt(position)) {
        this.run.tick();
        const left = allowed & allowedAfter(condition, before);
        const next: (typeof reached)[number] = [target, left, condition === 'restart' ? EDGE : before];
        if (left === 0 || seen.has(next.join())) continue;
        seen.add(next.join());
        reached.push(next);
      }
    }
    return reached;
  }
}
