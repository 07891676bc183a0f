import { listText, plural, setText, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { type IdPair, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { type Nfa, NfaBuilder, type State } from '../../word/nfa';
import { type Atoms, NO_LABEL } from '../atoms';
import type { Regex, Repeat } from '../syntax';
import { automatonPanel, TreeGuide } from './construction';

export const glushkovCode = pseudocode("Glushkov's construction", {
  start: 'find first(r) and last(r), from the leaves up:',
  letter: '  a:   a new position p; first = last = {p}',
  union: '  r|s: unite the sets of r and s',
  concat: '  r s: add edges last(r) → first(s)',
  repeat: '  r*:  add edges last(r) → first(r)',
  initial: 'add edges start → first(regex)',
  end: 'last(regex) accepts; start too, if ε matches',
});

/** The positions at which a word of some subexpression can begin and end. */
interface Ends {
  first: readonly State[];
  last: readonly State[];
  isNullable: boolean;
}

type Link = readonly [from: readonly State[], to: readonly State[]];

const START: State = 0;
const ONLY_EMPTY_WORD: Ends = { first: [], last: [], isNullable: true };

/** Glushkov, "The Abstract Theory of Automata": a state for each letter of the regex. Quadratically many edges at most. */
export function glushkov(tree: Regex, atoms: Atoms, run: Run): Nfa {
  const builder = new NfaBuilder();
  /** Every edge into a position reads that position's letter. */
  const labelAt = [NO_LABEL];
  const name = (state: State): string =>
    state === START ? 'start' : positionName(atoms.labelText(labelAt[state]), state);
  const steps = run.trace && new GlushkovSteps(tree, atoms, labelAt, name);
  builder.addInitial(builder.addState());
  if (steps) run.trace?.step(steps.started());

  const connect = (links: readonly Link[]): void => {
    for (const [sources, targets] of links) {
      run.grow('transitions', builder.edgeCount + sources.length * targets.length, 5 * run.maxStates);
      for (const source of sources)
        for (const target of targets) builder.addEdge(source, labelAt[target], target);
    }
  };

  const visit = (node: Regex): Ends => {
    const links: Link[] = [];
    const ends = endsOf(node, links);
    run.tick(1 + ends.first.length + ends.last.length);
    connect(links);
    if (steps) run.trace?.step(steps.visited(node, ends, links));
    return ends;
  };

  const endsOf = (node: Regex, links: Link[]): Ends => {
    switch (node.type) {
      case 'empty':
        return ONLY_EMPTY_WORD;
      case 'concat':
        return chained(node.items.map(visit), links, run);
      case 'union': {
        const parts = node.items.map(visit);
        const [first, last] = [parts.flatMap((part) => part.first), parts.flatMap((part) => part.last)];
        return { first, last, isNullable: parts.some((part) => part.isNullable) };
      }
      case 'repeat': {
        const count = node.max === Infinity ? Math.max(node.min, 1) : node.max;
        return repeated(
          node,
          Array.from({ length: count }, () => visit(node.body)),
          links,
        );
      }
      default: {
        const label = atoms.labelOf(node);
        if (label === NO_LABEL) return { first: [], last: [], isNullable: false };
        labelAt.push(label);
        const position = [builder.addState()];
        return { first: position, last: position, isNullable: false };
      }
    }
  };

  const whole = visit(tree);
  connect([[[START], whole.first]]);
  if (steps) run.trace?.step(steps.entered(whole));
  for (const state of whole.last) builder.setAccepting(state);
  builder.setAccepting(START, whole.isNullable);
  if (steps) run.trace?.step(steps.ended(whole));
  return builder.build(atoms.alphabet(), name);
}

function chained(parts: readonly Ends[], links: Link[], run: Run): Ends {
  return parts.reduce((left, right) => {
    run.tick(left.last.length >> 6);
    links.push([left.last, right.first]);
    return {
      first: left.isNullable ? [...left.first, ...right.first] : left.first,
      last: right.isNullable ? [...left.last, ...right.last] : right.last,
      isNullable: left.isNullable && right.isNullable,
    };
  });
}

/** Empty rounds can be put last, so each copy need only lead to the next: x(x(x)?)? and not x?x?x?. */
function repeated({ min, max }: Repeat, copies: readonly Ends[], links: Link[]): Ends {
  const final = copies.at(-1);
  if (!final) return ONLY_EMPTY_WORD;
  for (let index = 1; index < copies.length; index++)
    links.push([copies[index - 1].last, copies[index].first]);
  if (max === Infinity) links.push([final.last, final.first]);
  const needed = final.isNullable ? 0 : min;
  const last = copies.slice(Math.max(needed - 1, 0)).flatMap((copy) => copy.last);
  return { first: copies[0].first, last, isNullable: needed === 0 };
}

/** `a₃`, or `p₃` where the letter is a class. */
function positionName(letter: string, position: State): string {
  const index = String(position).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
  return `${letter.length === 1 ? letter : 'p'}${index}`;
}

const table = new TablePanel('ends');

class GlushkovSteps {
  private readonly guide: TreeGuide;
  private rows = 0;

  constructor(
    private readonly tree: Regex,
    private readonly atoms: Atoms,
    private readonly labelAt: readonly number[],
    private readonly name: (state: State) => string,
  ) {
    this.guide = new TreeGuide(atoms.regex, tree);
  }

  started(): Step {
    return {
      line: glushkovCode.start,
      text: `Each letter of \`${this.guide.text(this.tree)}\` will be a state that means "this very letter was read last".`,
      changes: [
        this.guide.open(),
        automatonPanel.open('NFA'),
        automatonPanel.addNode({ id: START, label: 'start', initial: true }),
        table.open('First and last positions', ['Part', 'First', 'Last', 'Has ε']),
      ],
    };
  }

  visited(node: Regex, ends: Ends, links: readonly Link[]): Step {
    const shown = `\`${this.guide.text(node)}\``;
    if (node.type !== 'concat' && node.type !== 'union' && node.type !== 'repeat')
      return this.leaf(node, shown, ends);
    const [first, last] = [setText(ends.first, this.name), setText(ends.last, this.name)];
    const real = links.filter(([from, to]) => from.length > 0 && to.length > 0);
    const follows = listText(real, ([from, to]) => `${this.some(to)} can follow ${this.some(from)}`);
    const row = this.rows++;
    return {
      line: glushkovCode[node.type],
      text:
        real.length > 0
          ? `In ${shown}, ${follows}.`
          : `${shown} adds no edge; it begins at ${first} and ends at ${last}.`,
      question: {
        prompt: `At which positions can a word of ${shown} end?`,
        view: automatonPanel.view,
        nodes: [...ends.last],
      },
      changes: [
        ...this.linked(real),
        automatonPanel.focus([...ends.first, ...ends.last]),
        table.put(row, [
          this.guide.text(node, 16),
          shorten(first, 24),
          shorten(last, 24),
          ends.isNullable ? 'yes' : 'no',
        ]),
        table.focus([row]),
        this.guide.focus(node),
      ],
    };
  }

  entered({ first }: Ends): Step {
    return {
      line: glushkovCode.initial,
      text: `A word can begin at ${setText(first, this.name)}, so the start has an edge to each of these.`,
      question: {
        prompt: 'To which positions does the start lead?',
        view: automatonPanel.view,
        nodes: [...first],
      },
      changes: [...this.linked([[[START], first]]), automatonPanel.focus(first), this.guide.focus(this.tree)],
    };
  }

  ended({ last, isNullable }: Ends): Step {
    const accepting = isNullable ? [START, ...last] : last;
    const start = isNullable ? '; the start accepts too, since the empty word matches' : '';
    return {
      line: glushkovCode.end,
      text: `Of ${plural(this.labelAt.length - 1, 'position')}, those where a word can end accept: ${setText(last, this.name)}${start}.`,
      changes: [
        ...accepting.map((state) => automatonPanel.update(state, { accepting: true })),
        automatonPanel.focus(accepting, 'good'),
      ],
    };
  }

  private leaf(node: Regex, shown: string, { first, isNullable }: Ends): Step {
    const outcome =
      first.length > 0
        ? `becomes the position ${this.name(first[0])}`
        : `has no position, and matches ${isNullable ? 'only the empty word' : 'nothing'}`;
    return {
      line: glushkovCode.letter,
      text: `${shown} ${outcome}.`,
      changes: [
        ...first.map((id) =>
          automatonPanel.addNode({ id, label: this.name(id), spans: node.span && [node.span] }),
        ),
        automatonPanel.focus(first, 'new'),
        this.guide.focus(node),
      ],
    };
  }

  private some(states: readonly State[]): string {
    return states.length === 1 ? this.name(states[0]) : setText(states, this.name);
  }

  private linked(links: readonly Link[]): Change[] {
    const pairs = links.flatMap(([sources, targets]) =>
      sources.flatMap((from) => targets.map((to) => [from, to] as const satisfies IdPair)),
    );
    return [
      ...pairs.map(([from, to]) => automatonPanel.addEdge(from, to, this.atoms.labelText(this.labelAt[to]))),
      automatonPanel.focusEdges(pairs, 'new'),
    ];
  }
}
