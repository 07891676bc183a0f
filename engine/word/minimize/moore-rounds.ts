import { NO_LETTER } from '../../algebra/algebra';
import { IntList, range, sortRange } from '../../core/int-list';
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { normalizedMoves } from '../moves';
import type { Nfa } from '../nfa';
import { classesOf, membersOf } from './quotient';
import { automaton, statesText } from './subject';

export const roundsCode = pseudocode('Moore, in rounds', {
  prepare: 'determinize and trim',
  start: 'P ← {Q∖F, F}',
  sign: 'repeat: sign each state with its block and',
  signRest: '    the block that each letter leads to',
  regroup: '  P ← the groups of equal signatures',
  until: 'until no block splits',
  merge: 'merge each block into one state',
});

/** The final block of each state (Moore, "Gedanken-Experiments on Sequential Machines"). At most n rounds of O(m). */
export function refineInRounds(dfa: Nfa, run: Run): Int32Array {
  const { algebra } = dfa.alphabet;
  const { edgeStart, guard, target } = normalizedMoves(dfa, run);
  let blockOf: Int32Array = Int32Array.from(dfa.accepting, (isAccepting) =>
    Number(isAccepting !== dfa.accepting[0]),
  );
  let blockCount = Math.min(dfa.stateCount, blockOf.includes(1) ? 2 : 1);
  const lettersInto = new Int32Array(dfa.stateCount);
  const entered = new IntList();
  const signature = new IntList();
  run.trace?.step(started(dfa, blockOf));

  for (let round = 1; ; round++) {
    const signatures = new SequenceTable();
    const nextBlockOf = new Int32Array(dfa.stateCount);
    for (let state = 0; state < dfa.stateCount; state++) {
      run.tick();
      for (let move = edgeStart[state]; move < edgeStart[state + 1]; move++) {
        const block = blockOf[target[move]];
        if (lettersInto[block] === NO_LETTER) entered.push(block);
        lettersInto[block] = algebra.or(lettersInto[block], guard[move]);
      }
      sortRange(entered.data, 0, entered.length);
      signature.length = 0;
      signature.push(blockOf[state]);
      while (entered.length > 0) {
        const block = entered.pop();
        signature.push(block);
        signature.push(lettersInto[block]);
        lettersInto[block] = NO_LETTER;
      }
      nextBlockOf[state] = signatures.intern(signature.data, 0, signature.length);
    }
    run.trace?.step(signed(dfa, round, signatures, nextBlockOf));
    run.trace?.step(regrouped(dfa, blockOf, nextBlockOf));
    if (signatures.size === blockCount) return blockOf;
    blockOf = nextBlockOf;
    blockCount = signatures.size;
    run.grow('blocks', blockCount, Infinity);
  }
}

const table = new TablePanel('signatures');
const MAX_ROWS = 60;

function blockName(block: number): string {
  return `B${block}`;
}

function started(dfa: Nfa, blockOf: Int32Array): Step {
  const classes = classesOf(blockOf);
  const members = range(classes.count).map((block) => membersOf(classes, block));
  return {
    line: roundsCode.start,
    text: `Acceptance gives the first blocks: ${listText(members, (states) => statesText(dfa, states))}.`,
    changes: members.map((states, block) => automaton.group(states, block)),
  };
}

function signed(dfa: Nfa, round: number, signatures: SequenceTable, signatureOf: Int32Array): Step {
  const rows = range(Math.min(dfa.stateCount, MAX_ROWS)).map((state) => {
    const [block, ...entries] = signatures.get(signatureOf[state]);
    const moves = range(entries.length / 2).map(
      (at) => `${dfa.alphabet.algebra.describe(entries[2 * at + 1])} → ${blockName(entries[2 * at])}`,
    );
    return { id: state, group: block, cells: [dfa.name(state), blockName(block), moves.sort().join('; ')] };
  });
  const clipped = dfa.stateCount > MAX_ROWS ? plural(dfa.stateCount - MAX_ROWS, 'more state') : undefined;
  return {
    line: roundsCode.sign,
    text: `In round ${round}, a state's signature is its block and the block that each letter leads to. The table has ${plural(signatures.size, 'different signature')}.`,
    changes: [table.open(`Signatures of round ${round}`, ['State', 'Was in', 'Moves'], { rows, clipped })],
  };
}

function regrouped(dfa: Nfa, before: Int32Array, after: Int32Array): Step {
  const old = classesOf(before);
  const blocks = range(old.count).map((block) => membersOf(old, block));
  const torn = blocks.filter((states) => states.some((state) => after[state] !== after[states[0]]));
  const question = {
    prompt: 'Which states lie in a block that these signatures split?',
    view: automaton.view,
    nodes: torn.flat(),
  };
  if (torn.length === 0)
    return {
      line: roundsCode.until,
      text: `Within each of the ${plural(blocks.length, 'block')} all states have the same signature, so none splits.`,
      question,
      changes: [automaton.focus(blocks.filter((states) => states.length > 1).flat(), 'good')],
    };
  const changed = range(dfa.stateCount).filter((state) => before[state] !== after[state]);
  return {
    line: roundsCode.regroup,
    text: `The signatures differ within ${listText(torn, (states) => statesText(dfa, states))}, which ${torn.length === 1 ? 'splits' : 'split'}.`,
    question,
    changes: [
      ...changed.map((state) => automaton.group([state], after[state])),
      ...changed
        .filter((state) => state < MAX_ROWS)
        .map((state) => table.update(state, { group: after[state] })),
      automaton.focus(torn.flat(), 'new'),
    ],
  };
}
