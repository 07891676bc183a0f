import { type Diagram, FALSE, leaf, TRUE } from '../../algebra/bdd/diagrams';
import { type KatAutomaton, STUCK, StateSets } from './automaton';
import { type Expression, type Expressions, ONE } from './expressions';
import { IlieYuSteps, ilieYuCode } from './ilie-yu-steps';
import { FINAL, nameOf, type Piece, Skeleton } from './skeleton';

/** Pous, "Symbolic Algorithms for Language Equivalence and Kleene Algebra with Tests", §4.3 and §4.4. */
export function ilieYu(expressions: Expressions, roots: readonly Expression[]): KatAutomaton {
  const { run, bdds } = expressions;
  const skeleton = new Skeleton();
  skeleton.addState();
  const whole = roots.map((expression) => ({ from: skeleton.addState(), to: FINAL, expression }));
  const steps = new IlieYuSteps(expressions, skeleton);
  run.trace?.step(steps.started(whole));

  const pieces = [...whole];
  for (const piece of pieces) {
    run.grow('edges', pieces.length);
    const type = expressions.typeOf(piece.expression);
    if (type === 'test') skeleton.testEdges[piece.from].push(piece);
    else if (type === 'action') skeleton.actionEdges[piece.from].push(piece);
    else {
      const parts = partsOf(expressions, piece, skeleton);
      for (const part of parts) pieces.push(part);
      run.trace?.step(steps.expanded(piece, parts, ilieYuCode[type]));
    }
  }

  // A run rests only where it starts or where an action has led it, so only those rows of J* are needed.
  const resting = new Set([
    ...whole.map(({ from }) => from),
    ...skeleton.actionEdges.flat().map(({ to }) => to),
  ]);
  const sets = new StateSets(expressions);
  const outputs = new Map<number, Diagram>();
  const moves = new Map<number, Map<number, Diagram>>();
  run.trace?.step(steps.closing());
  for (const state of resting) {
    const row = closureOf(expressions, skeleton, state);
    run.trace?.step(steps.closed(state, row));
    const byAction = new Map<number, Diagram>();
    for (const [through, atoms] of row) {
      for (const { expression, to } of skeleton.actionEdges[through]) {
        const action = expressions.operand(expression);
        byAction.set(
          action,
          sets.uniteDiagrams(byAction.get(action) ?? STUCK, bdds.ite(atoms, leaf(sets.of([to])), STUCK)),
        );
      }
    }
    outputs.set(state, row.get(FINAL) ?? FALSE);
    moves.set(state, byAction);
  }
  run.trace?.step(steps.ended([...resting]));

  return {
    expressions,
    configurations: sets,
    starts: whole.map(({ from }) => sets.of([from])),
    output: (state) => outputs.get(state) ?? FALSE,
    derivative: (state, action) => moves.get(state)?.get(action) ?? STUCK,
    text: nameOf,
  };
}

function partsOf(expressions: Expressions, { from, to, expression }: Piece, skeleton: Skeleton): Piece[] {
  const type = expressions.typeOf(expression);
  if (type === 'sum')
    return expressions.summands(expression).map((summand) => ({ from, to, expression: summand }));
  const middle = skeleton.addState();
  if (type === 'product') {
    return [
      { from, to: middle, expression: expressions.head(expression) },
      { from: middle, to, expression: expressions.tail(expression) },
    ];
  }
  return [
    { from, to: middle, expression: ONE },
    { from: middle, to: middle, expression: expressions.operand(expression) },
    { from: middle, to, expression: ONE },
  ];
}

/** One row of J*, without its zeros: for each state, the atoms on which tests alone lead there. */
function closureOf(expressions: Expressions, skeleton: Skeleton, start: number): Map<number, Diagram> {
  const { bdds, run } = expressions;
  const row = new Map([[start, TRUE]]);
  const waiting = new Set([start]);
  for (const state of waiting) {
    waiting.delete(state);
    for (const { to, expression } of skeleton.testEdges[state]) {
      run.tick();
      const before = row.get(to) ?? FALSE;
      const after = bdds.or(before, bdds.and(row.get(state) ?? FALSE, expressions.output(expression)));
      if (after === before) continue;
      row.set(to, after);
      waiting.add(to);
    }
  }
  return row;
}
