import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../core/run';
import { expectSoundTrace } from '../../../core/testing/traced';
import { Recorder } from '../../../core/trace/recorder';
import { minimize } from '../../automata/minimize';
import { BACKENDS } from '../backends';
import { Constructions } from '../constructions';
import { type Domain, type Existential, Formulas, type Relation } from '../formula';
import { Induction } from '../induction';
import { derivativeAutomaton } from './derivative';

type Spec = [
  relation: Relation,
  coefficients: number[],
  constant: number,
  modulus: number,
  isNegated: boolean,
];

/** ∃y. (the literals), over x, y and z in that order. */
function quantified(specs: Spec[]) {
  const formulas = new Formulas();
  const variables = ['x', 'y', 'z'].map((name) => formulas.fresh(name));
  const literals = specs.map(([relation, coefficients, constant, modulus, isNegated]) => {
    const terms = coefficients.flatMap((factor, at) =>
      factor === 0 ? [] : [[variables[at], BigInt(factor)] as const],
    );
    const atom = formulas.atom(relation, terms, BigInt(constant), BigInt(modulus));
    return isNegated ? formulas.not(atom) : atom;
  });
  return { formulas, formula: formulas.exists([variables[1]], formulas.and(literals)) as Existential };
}

const factor = fc.integer({ min: -2, max: 2 });
const coefficients = fc.tuple(factor, fc.constantFrom(-2, -1, 1, 1, 3), fc.constantFrom(0, 0, 0, 0, 1));
const constant = fc.integer({ min: -20, max: 20 });
const inequation = fc.tuple(fc.constant('≤'), coefficients, constant, fc.constant(0), fc.constant(false));
const decidable = fc.oneof(
  fc.tuple(fc.constant('≡'), coefficients, fc.nat(1), fc.constantFrom(2, 4, 12), fc.boolean()),
  fc.tuple(fc.constant('='), coefficients, constant, fc.constant(0), fc.constant(true)),
);
const wide = fc
  .tuple(fc.nat(66), fc.array(fc.integer({ min: 0, max: 90 }), { minLength: 4, maxLength: 4 }))
  .map(([residue, bounds]) => [
    ['≡', [1, -1, 0], residue, 67, false],
    ...[[1], [-1], [0, 1], [0, -1]].map((unit, at) => ['≤', unit, bounds[at], 0, false]),
  ]);
const conjunctions = fc.oneof(
  { arbitrary: fc.tuple(decidable, inequation, fc.oneof(inequation, decidable)), weight: 4 },
  wide,
) as fc.Arbitrary<Spec[]>;

test.each<Domain>(['integers', 'naturals'])('over the %s, simplified rows keep the solutions', (domain) => {
  const rules = new Set<string>();
  fc.assert(
    fc.property(conjunctions, (specs) => {
      const { formulas, formula } = quantified(specs);
      fc.pre(formula.kind === 'exists');
      const run = new Run();
      const recorder = new Recorder();
      derivativeAutomaton(formula, domain, true, new Run({ tracer: recorder }));
      expectSoundTrace(recorder);
      for (const { text } of recorder.steps) rules.add(text.split(':')[0]);

      const method = { backend: BACKENDS.mtbdd, preprocesses: false, minimizes: true };
      const byProducts = new Induction({ formulas, formula, domain, declared: [] }, method, run);
      const byRows = new Constructions(domain, { ...method, preprocesses: true }, run);
      const [expected, found] = [byProducts.solutionsOf(formula), byRows.derive(formula)];
      fc.pre(expected.free.length === found.free.length);
      const drawn = ({ dfa }: typeof found) => {
        const { values, roots, store } = minimize(dfa, run);
        return [values, roots, store.nodes.subarray(0, 3 * store.size)].map(String);
      };
      expect(drawn(found)).toEqual(drawn(expected));
    }),
    { numRuns: 30 },
  );
  expect([...rules]).toEqual(expect.arrayContaining(['Linearisation', 'Monotone variable']));
});

test('linearisation removes a large modulus once the intervals have shrunk to it', () => {
  const { formula } = quantified([
    ['≡', [1, -1], 7, 10007, false],
    ['≤', [1], 20000, 0, false],
    ['≤', [0, 1], 20000, 0, false],
    ['≤', [1, -2], 0, 0, false],
  ]);
  // Without the rule, a state is a set of residues, and there are many thousands.
  expect(derivativeAutomaton(formula, 'naturals', true, new Run()).values.length).toBeLessThan(100);
});
