// Havlena, Lengál, Li, Šmahlíková and Turrini, "Modular Mix-and-Match Complementation of Büchi Automata".
// Miyano-Hayashi and NCSB are its cases with one block.
import { unsupportedError } from '../../core/errors';
import { range } from '../../core/int-list';
import { setText } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Buchi } from '../buchi';
import { hasChoice, reachedFrom, type SccType, statesIn, type TypedSccs, typedSccsOf } from '../components';
import { withOneMark } from '../degeneralize';
import { reduceCheaply } from '../reduce/reduce';
import { trim } from '../trim';
import { type Block, deterministicBlock, generalBlock, weakBlock } from './blocks';
import { buildComplement, preparationRemark, trimComplement } from './construction';
import { Macrostates } from './macrostates';
import { type BlockLines, ModularSteps, miyanoHayashiCode, modularCode, ncsbCode } from './modular-steps';
import { Successors } from './successors';

const MAX_GENERAL_BLOCKS = 2;

/** Weak SCCs make one block, deterministic ones another, and each general one its own. The input has one mark. */
export function macrostatesOf(input: Buchi, sccs: TypedSccs, run: Run): Macrostates {
  const successors = new Successors(input, run);
  const [weak, deterministic] = (['weak', 'deterministic'] as const).map((type) =>
    statesIn(sccs, (component) => sccs.types[component] === type),
  );
  const blocks: Block[] = [];
  if (weak.length > 0) blocks.push(weakBlock(successors, successors.sets.of(weak)));
  if (deterministic.length > 0)
    blocks.push(deterministicBlock(successors, sccs, successors.sets.of(deterministic), run));
  for (const [component, type] of sccs.types.entries())
    if (type === 'general') blocks.push(generalBlock(successors, sccs, component, run));
  return new Macrostates(successors, blocks, run);
}

export function complementByBlocks(given: Buchi, run: Run): Buchi {
  const { input, sccs } = prepareForBlocks(given, run);
  return build(given, input, sccs, modularCode, run);
}

/** Each general block guesses on its own when to jump, so with many of them one Fribourg construction is smaller. */
export function suitsBlocks(given: Buchi, run: Run): boolean {
  const { types } = typedSccsOf(trimmedWithOneMark(given, run), run);
  return types.filter((type) => type === 'general').length <= MAX_GENERAL_BLOCKS;
}

/** Reduction is worth its time, and its change to the picture, only where it may spare a general block some states. */
export function prepareForBlocks(given: Buchi, run: Run): { input: Buchi; sccs: TypedSccs } {
  const trimmed = trimmedWithOneMark(given, run);
  const sccs = typedSccsOf(trimmed, run);
  if (!sccs.types.includes('general')) return { input: trimmed, sccs };
  const input = reduceCheaply(trimmed, run);
  return { input, sccs: typedSccsOf(input, run) };
}

export function complementWeak(given: Buchi, run: Run): Buchi {
  const input = trimmedWithOneMark(given, run);
  const sccs = typedSccsOf(input, run);
  const mixed = sccs.types.findIndex((type) => type === 'deterministic' || type === 'general');
  if (mixed >= 0) {
    const states = statesIn(sccs, (component) => component === mixed);
    throw unsupportedError(
      `The automaton is not inherently weak: the SCC ${setText(states, input.name)} has both accepting and rejecting cycles. Use \`modular\`.`,
    );
  }
  return build(given, input, sccs, miyanoHayashiCode, run);
}

export function complementSemiDeterministic(given: Buchi, run: Run): Buchi {
  const input = trimmedWithOneMark(given, run);
  const sccs = typedSccsOf(input, run);
  const accepting = statesIn(sccs, (component) => sccs.accepts[component]);
  const afterMark = reachedFrom(accepting, input.edgeStart, input.target);
  const choosing = range(input.stateCount).find(
    (state) => afterMark[state] === 1 && hasChoice(input, state, () => true),
  );
  if (choosing !== undefined) {
    throw unsupportedError(
      `The automaton is not semi-deterministic: ${input.name(choosing)} can follow a mark and has two edges on one letter. Use \`modular\`.`,
    );
  }
  const types = sccs.types.map((type): SccType => (type === 'weak' ? 'deterministic' : type));
  return build(given, input, { ...sccs, types }, ncsbCode, run);
}

export function trimmedWithOneMark(given: Buchi, run: Run): Buchi {
  return withOneMark(
    run.quietly(() => trim(given, run)),
    run,
  );
}

function build(given: Buchi, input: Buchi, sccs: TypedSccs, lines: BlockLines, run: Run): Buchi {
  const macrostates = macrostatesOf(input, sccs, run);
  if (run.trace)
    macrostates.watcher = new ModularSteps(macrostates, lines, run).open(
      sccs,
      preparationRemark(given, input),
    );
  return trimComplement(buildComplement(macrostates, run), lines.end, run);
}
