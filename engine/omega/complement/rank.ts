import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Label } from '../alphabet';
import { type Buchi, type Edge, remarked } from '../buchi';
import { sccsOf } from '../components';
import { withAcceptingStates } from '../degeneralize';
import { buchiGraph, Growth } from '../picture';
import { reduceCheaply } from '../reduce/reduce';
import {
  buildComplement,
  complementGraph,
  inputGraph,
  lazyComplement,
  preparationRemark,
  trimComplement,
} from './construction';
import { type RankEvent, Rankings, type RankWatcher } from './rankings';
import { NO_STATES } from './state-sets';
import { Successors } from './successors';

export const rankCode = pseudocode('Tight rankings', {
  subset: 'phase one: follow the set S of all runs',
  jump: '  closing a cycle, may guess a tight ranking',
  follow: 'phase two: ranks never rise; even if accepting',
  untight: '  no edge if an odd rank falls out of use',
  check: '  O = ∅: check the next even rank i;  O ← f⁻¹(i)',
  owing: '  else O ← δ(O) ∩ f⁻¹(i)',
  lower: '  or lower the states of O, which empties it',
  end: 'accept where O = ∅, and in S = ∅',
});

/** Schewe, "Büchi Complementation Made Tight", with that paper's reduction to maximal rankings. */
export function complementByRanks(given: Buchi, run: Run): Buchi {
  const input = acceptingOnlyOnCycles(
    reduceCheaply(withAcceptingStates(reduceCheaply(given, run), run), run),
  );
  const rankings = new Rankings(new Successors(input, run), run);
  if (run.trace) rankings.watcher = new RankSteps(rankings, preparationRemark(given, input), run);
  return trimComplement(buildComplement(rankings, run), rankCode.end, run);
}

function acceptingOnlyOnCycles(buchi: Buchi): Buchi {
  const { componentOf, hasCycle } = sccsOf(buchi);
  const accepting = buchi.accepting?.map((accepts, state) => (hasCycle[componentOf[state]] ? accepts : 0));
  return { ...remarked(buchi, 1, (_, source) => accepting?.[source] ?? 0), accepting };
}

const ranksTable = new TablePanel('ranking');

class RankSteps implements RankWatcher {
  private readonly growth: Growth;
  private captioned: number[] = [];

  constructor(
    private readonly rankings: Rankings,
    remark: string,
    private readonly run: Run,
  ) {
    this.growth = new Growth(complementGraph, lazyComplement(rankings));
    run.trace?.step({
      line: rankCode.subset,
      text: `The complement starts in ${rankings.name(0)}. A word is rejected if its runs can be ranked so that each ends up at an odd rank, which no accepting state may have.${remark}`,
      changes: [
        inputGraph.open('Input', buchiGraph(rankings.successors.buchi)),
        this.growth.open('Complement'),
        ...this.showRanks(0),
      ],
    });
  }

  linked(state: number, edge: Edge, event: RankEvent): void {
    this.run.trace?.step({
      ...this.explain(state, edge, event),
      changes: [
        ...this.growth.addEdge(state, edge),
        ...this.showRanks(edge.target),
        this.focusMove(state, edge.label),
      ],
    });
  }

  untight(state: number, cell: Label, lacking: number): void {
    this.run.trace?.step({
      line: rankCode.untight,
      text: `${this.on(cell)}, ${this.rankings.name(state)} has no edge: no state would keep rank ${lacking}, so the ranking would not be tight.`,
      changes: [complementGraph.focus([state], 'bad'), ...this.showRanks(state), this.focusMove(state, cell)],
    });
  }

  private on(cell: Label): string {
    return `On \`${this.rankings.successors.buchi.alphabet.describe(cell)}\``;
  }

  private focusMove(state: number, cell: Label): Change {
    const { successors } = this.rankings;
    return inputGraph.focusEdges(
      successors.edgesTaken(this.rankings.reached(state), successors.buchi.alphabet.pick(cell)),
    );
  }

  private explain(state: number, edge: Edge, event: RankEvent): Step {
    const { rankings } = this;
    const from = `${this.on(edge.label)}, ${rankings.name(state)}`;
    const next = rankings.rankingOf(edge.target);
    if (!next) return { line: rankCode.subset, text: `${from} goes to ${rankings.name(edge.target)}.` };
    const ranks = rankings.ranksText(next);
    if (event === 'jump')
      return {
        line: rankCode.jump,
        text: `${from} closes a cycle, so it may also guess the ranking ${ranks}, which is tight: it uses every odd rank up to its largest.`,
      };
    if (event === 'lower')
      return {
        line: rankCode.lower,
        text: `${from} may also lower the states of O below ${next.checked}, giving ${ranks} with O empty.`,
      };
    const startsAnew = rankings.isAccepting(state);
    const owing =
      next.owing === NO_STATES
        ? `no run ${startsAnew ? 'has it' : 'of O stays at it'}, so O is empty and this state accepts`
        : `O is ${rankings.successors.text(next.owing)}`;
    return {
      line: startsAnew ? rankCode.check : rankCode.owing,
      text: `${from} goes to the ranks ${ranks}. Rank ${next.checked} is ${startsAnew ? 'checked next' : 'being checked'}: ${owing}.`,
      question: {
        prompt: `${from} goes to the ranks ${ranks}. Which states are in O then?`,
        view: inputGraph.view,
        nodes: [...rankings.successors.sets.members(next.owing)],
      },
    };
  }

  private showRanks(state: number): Change[] {
    const { sets, buchi } = this.rankings.successors;
    const ranking = this.rankings.rankingOf(state);
    const members = [...sets.members(this.rankings.reached(state))];
    const owing = new Set(sets.members(ranking?.owing ?? NO_STATES));
    const cleared = this.captioned.map((member) =>
      inputGraph.update(member, { caption: undefined, tone: undefined }),
    );
    this.captioned = members;
    const rows = members.map((member, index) => ({
      id: member,
      cells: [buchi.name(member), `${ranking?.ranks[index] ?? '–'}`, owing.has(member) ? 'yes' : ''],
    }));
    const captions = members.map((member, index) =>
      inputGraph.update(member, {
        caption: ranking && `rank ${ranking.ranks[index]}${owing.has(member) ? ', in O' : ''}`,
        tone: owing.has(member) ? 'pending' : undefined,
      }),
    );
    const title = ranking ? `Ranking, checking rank ${ranking.checked}` : 'Phase one: no ranks yet';
    return [
      ...cleared,
      ...captions,
      inputGraph.focus(members),
      ranksTable.open(title, ['State', 'Rank', 'In O'], { rows }),
    ];
  }
}
