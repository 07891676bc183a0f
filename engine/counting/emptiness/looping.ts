import type { Run } from '../../core/run';
import { type Edge, hasLetters } from '../automaton';
import { joinWords, type LongWord, letterWord } from '../long-word';
import { type Block, type Blocks, isBridge } from './blocks';
import {
  accepted,
  blocksShown,
  bridgeDecided,
  exhausted,
  mainLeft,
  searchStarted,
  treeShown,
} from './looping-steps';
import { fillBlock } from './rounds';

type Bridges = Map<Block, LongWord | undefined>;

/** Emptiness of a looping counting automaton (Mikšaník, Section 4.2.1). It must have no bridge. */
export function wordOfLooping(structure: Blocks, run: Run): LongWord | undefined {
  run.trace?.step(blocksShown(structure));
  return searchMainStates(structure, new Map(), run);
}

/** Section 4.3.1: inner blocks are solved first, and each then stands for a plain state or for a dead end. */
export function wordOfAdvancedLooping(structure: Blocks, run: Run): LongWord | undefined {
  const bridges: Bridges = new Map();
  run.trace?.step(treeShown(structure));
  for (const bridge of structure.outermostFirst.filter(isBridge).reverse()) {
    const filling = run.call(() => fill(bridge, bridges, run));
    bridges.set(bridge, filling);
    run.trace?.step(bridgeDecided(bridge, filling));
  }
  return searchMainStates(structure, bridges, run);
}

function fill(block: Block, bridges: Bridges, run: Run): LongWord | undefined {
  const fillingOf = (member: Block): LongWord | undefined => {
    if (isBridge(member)) return bridges.get(member);
    const loop = member.loops.find(hasLetters);
    return loop && letterWord(loop.letters, member.bound);
  };
  return fillBlock(block, fillingOf, run);
}

function searchMainStates(structure: Blocks, bridges: Bridges, run: Run): LongWord | undefined {
  const { automaton, blocks } = structure;
  const arrivals = new Map<number, Edge | undefined>(automaton.initial.map((state) => [state, undefined]));
  const fillings = new Map<number, LongWord | undefined>();
  const counted = (state: number, guard: readonly unknown[]): LongWord =>
    (guard.length > 0 && fillings.get(state)) || joinWords([]);
  run.trace?.step(searchStarted(structure));

  for (const state of arrivals.keys()) {
    const block = blocks[state];
    const exits = block.exits.filter(hasLetters);
    const isAsked = [...block.finals, ...exits.map((exit) => exit.guard)].some((guard) => guard.length > 0);
    if (isAsked)
      fillings.set(
        state,
        run.call(() => fill(block, bridges, run)),
      );
    const isOpen = (guard: readonly unknown[]): boolean =>
      guard.length === 0 || fillings.get(state) !== undefined;

    const final = block.finals.find(isOpen);
    if (final) {
      run.trace?.step(accepted(block));
      const pieces = [counted(state, final)];
      for (let edge = arrivals.get(state); edge; edge = arrivals.get(edge.from)) {
        pieces.push(letterWord(edge.letters), counted(edge.from, edge.guard));
      }
      return joinWords(pieces.reverse());
    }
    const fresh = exits.filter(
      (exit) => isOpen(exit.guard) && !arrivals.has(exit.to) && arrivals.set(exit.to, exit),
    );
    run.tick(1 + exits.length);
    run.trace?.step(mainLeft(structure, block, fresh, isAsked && !fillings.get(state)));
  }
  run.trace?.step(exhausted());
  return undefined;
}
