import { plural } from '../../core/prose';
import { Random } from '../../core/random';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { withSat } from '../../solvers/sat';
import { type Literal, nodeOf } from './aig';
import { AigSolver } from './aig-solver';
import { type Circuit, gatesOf, rootsOf } from './circuit';
import { Equivalences } from './equivalences';
import { circuitGraph, signalName } from './picture';
import { Rebuilder } from './rewrite';
import { Simulator } from './simulator';

export const sweepCode = pseudocode('SAT sweeping', {
  simulate: 'simulate random patterns; group by signature',
  gate: 'for each gate g with an earlier twin t:',
  merge: '  if g ⊕ t is unsatisfiable: replace g by t',
  split: '  else simulate the model; split the groups',
  end: 'keep the gates that are still read',
});

const RANDOM_WORDS = 8;
/** A pair that needs more conflicts than this is left unmerged. */
const MAX_CONFLICTS = 1000;

/** Merges the gates that compute the same function (Kuehlmann, "Dynamic Transition Relation Simplification"). */
export function swept(circuit: Circuit, run: Run): Circuit {
  const cone = circuit.aig.cone(rootsOf(circuit));
  const variables = cone.filter((node) => node > 0 && !circuit.aig.isGate(2 * node)).map((node) => 2 * node);
  const simulator = new Simulator(circuit.aig, rootsOf(circuit));
  const simulate = (patternsOf: (variable: Literal) => number): Int32Array => {
    run.tick(cone.length >> 3);
    for (const variable of variables) simulator.set(variable, patternsOf(variable));
    simulator.evaluate();
    return simulator.values;
  };
  const random = new Random(1);
  const simulateRandomly = (): Int32Array => simulate(() => random.uint32());
  const classes = Equivalences.of(cone, simulateRandomly());
  for (let word = 1; word < RANDOM_WORDS; word++) classes.refine(simulateRandomly());
  run.trace?.step(simulated(circuit, simulator, classes));

  const rebuilder = new Rebuilder(circuit);
  const { aig, imageOf } = rebuilder;
  const mergeWith = (cnf: AigSolver, gate: Literal, image: Literal): Literal => {
    for (let twin = classes.leaderOf(gate); twin !== gate; twin = classes.leaderOf(gate)) {
      const canDiffer =
        image !== imageOf(twin) &&
        cnf.solver.solveWithin(MAX_CONFLICTS, [cnf.of(aig.xor(image, imageOf(twin)))]);
      if (canDiffer === undefined) break;
      if (!canDiffer) {
        run.trace?.step(merged(circuit, gate, twin));
        return imageOf(twin);
      }
      // A variable that the rebuilding has not reached has the image false, and neither gate reads it.
      classes.refine(simulate((variable) => (cnf.value(imageOf(variable)) ? -1 : 0)));
      run.trace?.step(separated(circuit, gate, twin));
    }
    return image;
  };
  const result = withSat(
    run,
    (solver) => {
      const cnf = new AigSolver(aig, solver, run);
      return rebuilder.build(run, (gate, image) => mergeWith(cnf, gate, image));
    },
    { manyQueries: true },
  );
  run.trace?.step(finished(circuit, result));
  return result;
}

const graph = new GraphPanel('circuit');
const signatures = new TablePanel('signatures');
const SHOWN_PATTERNS = 12;

function simulated(circuit: Circuit, simulator: Simulator, classes: Equivalences): Step {
  const rows = gatesOf(circuit).map((node) => {
    const twin = classes.leaderOf(2 * node);
    const bits = (simulator.get(2 * node) >>> 0).toString(2).padStart(32, '0').slice(0, SHOWN_PATTERNS);
    return {
      id: node,
      cells: [signalName(circuit, 2 * node), `${bits}…`, twin === 2 * node ? '' : signalName(circuit, twin)],
    };
  });
  const suspects = rows.filter((row) => row.cells[2] !== '').map((row) => row.id);
  return {
    line: sweepCode.simulate,
    text: `${32 * RANDOM_WORDS} random patterns give each gate a signature. That leaves ${plural(suspects.length, 'gate')} with an earlier twin: a signal with the same or the opposite signature.`,
    changes: [
      graph.open('Circuit', circuitGraph(circuit)),
      signatures.open('Signatures', ['Gate', 'Signature', 'Twin'], { rows }),
      graph.mark(suspects, 'pending'),
      signatures.mark(suspects, 'pending'),
    ],
  };
}

function merged(circuit: Circuit, gate: Literal, twin: Literal): Step {
  const [gateName, twinName] = [signalName(circuit, gate), signalName(circuit, twin)];
  return {
    line: sweepCode.merge,
    text: `No pattern at all tells ${gateName} from ${twinName}, so ${twinName} takes its place.`,
    changes: [
      graph.update(nodeOf(gate), { tone: 'faded', caption: `= ${twinName}` }),
      graph.focus(nodeOf(twin) === 0 ? [nodeOf(gate)] : [nodeOf(gate), nodeOf(twin)], 'good'),
      signatures.mark([nodeOf(gate)], 'good'),
    ],
  };
}

function separated(circuit: Circuit, gate: Literal, twin: Literal): Step {
  return {
    line: sweepCode.split,
    text: `The solver finds a pattern on which ${signalName(circuit, gate)} and ${signalName(circuit, twin)} differ, so their signatures agreed by chance.`,
    changes: [
      graph.mark([nodeOf(gate)], undefined),
      graph.focus([nodeOf(gate)], 'bad'),
      signatures.mark([nodeOf(gate)], 'bad'),
    ],
  };
}

function finished(before: Circuit, after: Circuit): Step {
  return {
    line: sweepCode.end,
    text: `Of ${plural(gatesOf(before).length, 'gate')}, sweeping leaves ${gatesOf(after).length}.`,
    changes: [graph.open('Swept circuit', circuitGraph(after)), signatures.close()],
  };
}
