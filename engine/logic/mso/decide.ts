import { plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TapePanel } from '../../core/trace/changes';
import type { Step } from '../../core/trace/step';
import { defaultName } from '../../word/nfa';
import type { Placed } from '../automata/dfa';
import { currentAutomaton } from '../automata/formula-steps';
import { edgesAlong, titleWithTracks } from '../automata/picture';
import { ACCEPT, REJECT, TRUTH_NAMES, type Truth, type Valued } from '../automata/truth';
import type { Backend, Letter } from './backend';
import { conjunctsOf, disjunctsOf, type Formula, not } from './formula';
import { Induction, inductionCode } from './induction';
import { type Model, modelOf, modelTracks, witnessOf } from './model';
import type { Problem, Question } from './problem';

export interface Decision {
  title?: string;
  verdict: 'valid' | 'satisfiable' | 'unsatisfiable';
  /** Both are shortest. LTLf is asked for no counter-example. */
  example?: Model;
  counterExample?: Model;
}

/** With more free positions, the 2^k states that say which have appeared are not built. */
const MAX_TRACKED_POSITIONS = 8;
/** Products whose operands' weights multiply to more are searched instead of built. */
const MAX_EAGER_COST = 100_000;

/** Answers the main formula, and then each `verify`. */
export function decide<Automaton extends Valued>(
  problem: Problem,
  backend: Backend<Automaton>,
  run: Run,
): Decision[] {
  const hasManyPositions = problem.free.filter(({ order }) => order === 1).length > MAX_TRACKED_POSITIONS;
  const isLazy = problem.logic === 'ltlf' || (problem.isTwoValued && hasManyPositions);
  const found = (isLazy ? searchProducts : searchWhole)(problem, backend, run);
  return found.map(([example, counterExample], index) => ({
    title: problem.questions[index].title,
    verdict: !example ? 'unsatisfiable' : counterExample ? 'satisfiable' : 'valid',
    example,
    counterExample,
  }));
}

/** Erases the variable of `allpos` or `lastpos`, which has one value for each word and so needs no padding. */
export function withoutAnchor(formula: Formula, { anchor, formulas }: Problem): Formula {
  return anchor ? formulas.exists(anchor, formula, false) : formula;
}

type Found = (Model | undefined)[];

/** Builds one three-valued automaton for each question. */
function searchWhole<Automaton extends Valued>(
  problem: Problem,
  backend: Backend<Automaton>,
  run: Run,
): Found[] {
  const { formulas, questions } = problem;
  const wholes = questions.map(({ value, care }) =>
    withoutAnchor(formulas.and([value, formulas.restrict(formulas.and(care))]), problem),
  );
  const induction = new Induction(wholes, problem, backend, run);
  return questions.map((_, index) => {
    const placed = induction.automatonOf(index);
    return [ACCEPT, REJECT].map((value) => searchAutomaton(placed, value, problem, backend, run));
  });
}

/** Looks for a word that each conjunct accepts, in each disjunct at the top. */
function searchProducts<Automaton extends Valued>(
  problem: Problem,
  backend: Backend<Automaton>,
  run: Run,
): Found[] {
  const { formulas, questions, logic } = problem;
  const goalsOf = ({ value, care }: Question): Formula[][] =>
    (logic === 'ltlf' ? [value] : [value, not(value)]).map((goal) =>
      (logic === 'ltlf' ? disjunctsOf(goal) : [goal]).map((disjunct) =>
        formulas.and([...conjunctsOf(disjunct), ...care]),
      ),
    );
  const goals = questions.map(goalsOf);
  const induction = new Induction(goals.flat(2), problem, backend, run);
  let index = 0;
  function search(value: Truth): Model | undefined {
    const factors = induction.factorsOf(index++, backend.shortestCommonWord ? MAX_EAGER_COST : Infinity);
    if (factors.length === 1 || !backend.shortestCommonWord)
      return searchAutomaton(factors[0], ACCEPT, problem, backend, run, value);
    const { word, tupleCount } = backend.shortestCommonWord(factors, !problem.hasBooleanLetter);
    const model = word && modelOf(word, problem);
    const how = `The product of the remaining ${factors.length} automata is searched, not built, which meets ${plural(tupleCount, 'tuple')} of states`;
    run.trace?.step(answered(model, value, model ? how : `${how}, none of them true`, problem));
    return model;
  }
  const shortest = (models: Found): Model | undefined =>
    models.reduce(
      (best, model) => (model && model.length < (best?.length ?? Infinity) ? model : best),
      undefined,
    );
  return goals.map((sides) =>
    sides.map((disjuncts, side) => shortest(disjuncts.map(() => search(side === 0 ? ACCEPT : REJECT)))),
  );
}

/** `meaning` is what such a word makes of the question. */
function searchAutomaton<Automaton extends Valued>(
  { automaton, tracks }: Placed<Automaton>,
  value: Truth,
  problem: Problem,
  backend: Backend<Automaton>,
  run: Run,
  meaning = value,
): Model | undefined {
  const found = backend.shortestWord(automaton, value, !problem.hasBooleanLetter);
  const placeLetter = (letter: Letter): Letter => ({
    ...letter,
    bits: letter.bits.map(([track, bit]) => [tracks[track], bit]),
  });
  const model = found && modelOf(found.word.map(placeLetter), problem);
  if (run.trace) {
    const names = tracks.map((track) => problem.trackNames[track]);
    const picture = backend.picture(automaton, names);
    const states = found?.states ?? [];
    const nearest = defaultName(states[states.length - 1]);
    const how = model
      ? `The nearest ${TRUTH_NAMES[value]} state is ${nearest}`
      : `No ${TRUTH_NAMES[value]} state can be reached`;
    const { changes = [], ...step } = answered(model, meaning, how, problem);
    const tone = meaning === ACCEPT ? 'good' : 'bad';
    const shown = [
      currentAutomaton.open(titleWithTracks('Automaton', names), picture),
      currentAutomaton.focus(
        states.filter((state) => state < picture.nodes.length),
        tone,
      ),
      currentAutomaton.focusEdges(edgesAlong(picture, states), tone),
    ];
    const question = {
      prompt: `Is there a word that makes the formula ${TRUTH_NAMES[meaning]}?`,
      choices: ['yes', 'no'],
      correct: model ? 0 : 1,
    };
    run.trace.step({ ...step, question, changes: [...shown, ...changes] });
  }
  return model;
}

const tape = new TapePanel('model');

function answered(model: Model | undefined, meaning: Truth, how: string, problem: Problem): Step {
  const noun = meaning === ACCEPT ? 'example' : 'counter-example';
  if (!model) return { line: inductionCode.answer, text: `${how}, so this gives no ${noun}.` };
  return {
    line: inductionCode.answer,
    text: `${how}. A shortest ${noun} has ${plural(model.length, 'position')}: ${wordText(witnessOf(model, problem))}.`,
    changes: [tape.open(`Shortest ${noun}`, modelTracks(model, problem))],
  };
}
