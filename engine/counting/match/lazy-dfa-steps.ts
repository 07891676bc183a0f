import { formatCount, plural, setText } from '../../core/prose';
import { ChartPanel, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { letterText } from '../letters';
import type { LazyDfa } from './lazy-dfa';
import { automatonPanel, type Narrator } from './scan-steps';

export const lazyDfaCode = pseudocode('Match with a lazy DFA', {
  build: 'build the counting automaton; the cache is empty',
  line: 'for each line: start in the initial state',
  hit: '  for each character: take the cached edge',
  miss: '    if there is none: compute the next subset',
  flush: '    if the cache is full: clear it first',
  simulate: '    if that keeps happening: cache no more',
  verdict: '  the line matches if a run gets through',
  end: 'count the lines that match',
});

const table = new TablePanel('cache');
const chart = new ChartPanel('cache-size');

export class DfaNarrator implements Narrator {
  readonly code = lazyDfaCode;
  readonly introduction =
    'A DFA state is a set of states with their counter values, and is built when the text first needs it.';
  private characters = 0;
  private isOpen = false;

  constructor(readonly machine: LazyDfa) {}

  views(): Change[] {
    const { machine } = this;
    const members = machine.membersOf(machine.state);
    const opening = this.isOpen
      ? []
      : [chart.open('Cache size', 'characters read', 'bytes'), this.emptyTable()];
    this.isOpen = true;
    const cached = machine.isDecided || machine.isSimulating ? [] : [machine.stateNumber];
    return [
      ...opening,
      ...cached.map((id) => table.put(id, [`D${id}`, setText(members, machine.configurations.name)])),
      table.focus(cached),
      automatonPanel.focus(new Set(members.map((member) => machine.configurations.stateOf(member)))),
    ];
  }

  character(codePoint: number, read: () => void): Step {
    const { machine } = this;
    const { misses, flushes, cachedStates, isSimulating } = machine;
    const source = `D${machine.stateNumber} on \`${letterText(codePoint)}\``;
    read();
    const size = machine.membersOf(machine.state).length;
    const settled = machine.accepts ? 'a match' : 'no state at all';
    const target = machine.isDecided
      ? settled
      : machine.isSimulating
        ? plural(size, 'configuration')
        : `D${machine.stateNumber}`;
    const isFlushed = machine.flushes > flushes;
    const describe = (): Pick<Step, 'line' | 'text'> => {
      if (isSimulating)
        return {
          line: lazyDfaCode.simulate,
          text: `With no cache, \`${letterText(codePoint)}\` moves every run by itself, which gives ${target}.`,
        };
      if (machine.misses === misses)
        return { line: lazyDfaCode.hit, text: `Hit: the cache knows that ${source} gives ${target}.` };
      if (isFlushed) {
        const next = machine.isSimulating
          ? 'They were hardly used again, so caching stops'
          : `The subset becomes ${target}`;
        return {
          line: lazyDfaCode.flush,
          text: `Flush: ${source} is unknown and the cache is full, so its ${plural(cachedStates, 'state')} are thrown away. ${next}.`,
        };
      }
      const growth =
        machine.cachedStates > cachedStates ? `, a new state of ${plural(size, 'configuration')}` : '';
      return {
        line: lazyDfaCode.miss,
        text: `Miss: ${source} is computed and gives ${target}${growth}. The cache holds ${formatCount(machine.usedBytes)} bytes.`,
      };
    };
    const point = chart.add({ series: 'cache', x: ++this.characters, y: machine.usedBytes });
    return { ...describe(), changes: [isFlushed && this.emptyTable(), ...this.views(), point] };
  }

  private emptyTable(): Change {
    return table.open('Cache', ['State', 'Configurations'], { place: 'stage' });
  }
}
