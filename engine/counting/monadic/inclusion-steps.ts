import { range } from '../../core/int-list';
import { listText, plural, shorten } from '../../core/prose';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { NO_COUNTER } from '../automaton';
import { lettersText } from '../letters';
import { countingGraph } from '../picture';
import { FIRST_VARIANT, LEFT_COUNTER, type Product, type ProductMove } from './product';
import type { Zone } from './zone';

export const inclusionCode = pseudocode('Inclusion of monadic counting automata', {
  start: 'pair the left states with the right spheres',
  take: 'for each pair with a new constraint β:',
  refute: '  if left accepts, right not, within β: false',
  edge: '  for each edge: β′ ← update(β ∧ guard)',
  accelerate: '    loop of form II: let its counters all grow',
  covered: '    drop β′ if an earlier constraint covers it',
  end: 'true',
});

interface Reached {
  pair: number;
  zone: Zone;
}

const LISTED_VARIABLES = 5;

const leftGraph = new GraphPanel('left');
const rightGraph = new GraphPanel('right');
const productGraph = new GraphPanel('product');
const constraints = new TablePanel('constraints');

export class InclusionSteps {
  private readonly drawn = new Map<number, string>();
  private rows = 0;

  constructor(private readonly product: Product) {}

  started(initial: readonly Reached[]): Step {
    const { left, spheres } = this.product;
    const additions = initial.flatMap((visit) => this.added(visit, true));
    return {
      line: inclusionCode.start,
      text: `The search for a word that only the left automaton accepts starts in ${listText(initial, ({ pair }) => this.pairText(pair))}. Below, x is the left counter, and a name such as c_0 is a value of a right one.`,
      changes: [
        leftGraph.open('Left', countingGraph(left.automaton)),
        rightGraph.open('Right', countingGraph(spheres.monadic.automaton)),
        productGraph.open('Left × complement of right'),
        constraints.open('Constraints reached', ['State', 'Counters']),
        ...additions,
      ],
    };
  }

  moved(from: Reached, move: ProductMove, to: Reached, isNew: boolean): Step {
    const letter = lettersText(move.letters);
    const additions = isNew ? this.added(to) : [];
    const before = `${this.drawn.get(from.pair)}${this.clause(from)}`;
    const after = `\`${this.zoneText(to)}\``;
    const sentences = {
      I: `${before} has a loop of form I on \`${letter}\`: no counter grows, which gives ${after}.`,
      II: `${before} has a loop on \`${letter}\` that only counts (form II). Taking all its turns at once gives ${after}.`,
      III: `${before} has a loop of form III on \`${letter}\`: it needs a counter at its bound, and one turn gives ${after}.`,
      none: `On \`${letter}\`, ${before} goes to ${this.pairText(to.pair)}${this.clause(to)}.`,
    };
    return {
      line: !isNew
        ? inclusionCode.covered
        : move.form === 'II'
          ? inclusionCode.accelerate
          : inclusionCode.edge,
      text: `${sentences[move.form ?? 'none']}${isNew ? '' : ' That is covered already.'}`,
      question: move.form && {
        prompt: `Can all turns of the loop on \`${letter}\` at ${before} be taken at once?`,
        choices: [
          'It changes no counter but to 0 (form I)',
          'Yes: its counters grow together (form II)',
          'No: it needs a counter at its bound (form III)',
        ],
        correct: ['I', 'II', 'III'].indexOf(move.form),
      },
      changes: [
        ...additions,
        productGraph.addEdge(from.pair, to.pair, letter),
        productGraph.focusEdges([[from.pair, to.pair]]),
        ...this.focused(to.pair, isNew ? 'new' : 'active'),
      ],
    };
  }

  refuted({ pair }: Reached, zone: Zone): Step {
    return {
      line: inclusionCode.refute,
      text: `In ${this.pairText(pair)}${this.clause({ pair, zone })} the left automaton accepts and the right one does not, so the inclusion fails.`,
      changes: this.focused(pair, 'bad'),
    };
  }

  proved(zones: number): Step {
    return {
      line: inclusionCode.end,
      changes: [constraints.focus(range(this.rows), 'good')],
      text: `None of the ${plural(zones, 'constraint')} lets the left automaton accept alone, so the inclusion holds.`,
    };
  }

  private added(visit: Reached, initial = false): Change[] {
    const { pair } = visit;
    const changes: Change[] = [];
    if (!this.drawn.has(pair)) {
      const label = `P${this.drawn.size}`;
      this.drawn.set(pair, label);
      changes.push(productGraph.addNode({ id: pair, label, caption: this.partsText(pair), initial }));
    }
    const row = this.rows++;
    return [
      ...changes,
      constraints.put(row, [this.drawn.get(pair) ?? '', this.zoneText(visit)]),
      constraints.focus([row], 'new'),
    ];
  }

  private focused(pair: number, tone: 'new' | 'active' | 'bad'): Change[] {
    const members = this.product.spheres.members(this.product.sphereOf(pair));
    return [
      productGraph.focus([pair], tone),
      leftGraph.focus([this.product.leftOf(pair)]),
      rightGraph.focus(members.map(({ state }) => state)),
    ];
  }

  private partsText(pair: number): string {
    const { product } = this;
    return `${product.left.states[product.leftOf(pair)].name}, ${product.spheres.name(product.sphereOf(pair))}`;
  }

  private pairText(pair: number): string {
    return `${this.drawn.get(pair)} = (${this.partsText(pair)})`;
  }

  private clause(visit: Reached): string {
    return this.namesOf(visit.pair).size > 0 ? ` with \`${this.zoneText(visit)}\`` : '';
  }

  private namesOf(pair: number): Map<number, string> {
    const { left, spheres } = this.product;
    const { automaton, states } = spheres.monadic;
    const names = new Map<number, string>();
    if (left.states[this.product.leftOf(pair)].counter !== NO_COUNTER) names.set(LEFT_COUNTER, 'x');
    for (const [variable, { state, index }] of spheres.variables(this.product.sphereOf(pair)).entries()) {
      names.set(FIRST_VARIANT + variable, `${automaton.counters[states[state].counter].name}_${index}`);
    }
    return names;
  }

  /** Each variable by its fixed distance to an earlier one where it has one, and else by its range. */
  private zoneText({ pair, zone }: Reached): string {
    const names = [...this.namesOf(pair)];
    const parts = names.slice(0, LISTED_VARIABLES).map(([variable, name], at) => {
      const [low, high] = [zone.lowest(variable), zone.highest(variable)];
      if (low === high) return `${name}=${low}`;
      const tied = names
        .slice(0, at)
        .find(([other]) => zone.lead(variable, other) === -zone.lead(other, variable));
      if (!tied) return `${low}≤${name}≤${high}`;
      const distance = zone.lead(variable, tied[0]);
      return `${name}=${tied[1]}${distance === 0 ? '' : distance > 0 ? `+${distance}` : `−${-distance}`}`;
    });
    return shorten(`${parts.join(', ')}${names.length > LISTED_VARIABLES ? ', …' : ''}`, 90) || 'true';
  }
}
