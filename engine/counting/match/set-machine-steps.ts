import { listText } from '../../core/prose';
import { TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { letterText } from '../letters';
import { expressionText, REGISTER_COLUMNS, registerCells, valuesText } from '../sets/automaton';
import { holdersText, type Subset, statesOf, subsetText } from '../sets/subsets';
import { automatonPanel, type Narrator } from './scan-steps';
import type { SetMachine } from './set-machine';

export const setMatchCode = pseudocode('Match with counting sets', {
  build: 'flatten the regex; build its counting automaton',
  line: 'for each line: start in the initial state',
  move: '  for each character: take the enabled edges',
  update: '    c+1 raises an offset; {0}, {1} join a queue',
  share: '    states with other values get other sets',
  verdict: '  the line matches if a run gets through',
  end: 'count the lines that match',
});

const table = new TablePanel('registers');

export class SetNarrator implements Narrator {
  readonly code = setMatchCode;
  readonly introduction =
    'A register holds all values of a counter at once; each is the offset minus an entry of its queue.';

  constructor(readonly machine: SetMachine) {}

  views(): Change[] {
    const { subset, flat, registers } = this.machine;
    const rows = (subset?.registers ?? []).map((register, id) => ({
      id,
      cells: registerCells(
        `${subset && this.nameOf(subset, id)} of ${holdersText(flat, register)}`,
        registers.sets[id],
      ),
    }));
    return [
      table.open('Registers: value = offset − entry', REGISTER_COLUMNS, { rows }),
      automatonPanel.focus(subset ? statesOf(subset) : []),
    ];
  }

  character(codePoint: number, read: () => void): Step {
    const { machine } = this;
    const before = machine.subset ?? { plain: [], registers: [] };
    const { target, values, used, isUniform } = machine.preview(before, codePoint);
    read();
    const effects = (machine.isDecided ? [] : values).map((value, register) => {
      const expression = expressionText((source) => this.nameOf(before, source), value);
      return `\`${this.nameOf(target, register)}:=${expression}\` gives ${valuesText(machine.registers.sets[register])}`;
    });
    const isPending = target.registers.some(({ holders }) => holders.some((holder) => holder % 2 === 1));
    const remark =
      isPending && effects.length > 0 ? ' In the table, a state marked +1 reads this set with 1 added.' : '';
    return {
      line: effects.length === 0 ? setMatchCode.move : isUniform ? setMatchCode.update : setMatchCode.share,
      text: `On \`${letterText(codePoint)}\`, ${subsetText(machine.flat, before)} moves to ${subsetText(machine.flat, target)}${effects.length > 0 ? `; ${listText(effects)}` : ''}.${remark}`,
      changes: [
        ...this.views(),
        automatonPanel.focus(statesOf(target)),
        automatonPanel.focusEdges(used.map(({ from, to }) => [from, to])),
      ],
    };
  }

  private nameOf({ registers }: Subset, register: number): string {
    const { counter } = registers[register];
    const index = registers.slice(0, register).filter((earlier) => earlier.counter === counter).length;
    return `${this.machine.automaton.counters[counter].name}${index > 0 ? `_${index + 1}` : ''}`;
  }
}
