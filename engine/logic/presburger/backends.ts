import type { Run } from '../../core/run';
import type { Dfa, Placed, TrackNames } from '../automata/dfa';
import { product } from '../automata/product';
import { project } from '../automata/project';
import type { Connective } from '../automata/truth';
import { padClosure } from './automata/closure';
import { explicitPadClosure, explicitProduct, explicitProject } from './automata/explicit';

export interface Backend {
  /** Visits every column, and erases one track at a time. */
  isExplicit: boolean;
  /** Builds ∃ȳ. (a conjunction of literals) as one unit, and reasons about monotone variables. */
  usesDerivatives: boolean;
  product(left: Placed, right: Placed, connective: Connective, run: Run, names: TrackNames): Dfa;
  project(dfa: Dfa, newTracks: readonly number[], run: Run, names: TrackNames): Dfa;
  padClosure(dfa: Dfa, names: TrackNames, run: Run): Dfa;
}

const mtbdd: Backend = { isExplicit: false, usesDerivatives: false, product, project, padClosure };

export const BACKENDS = {
  explicit: {
    isExplicit: true,
    usesDerivatives: false,
    product: explicitProduct,
    project: explicitProject,
    padClosure: explicitPadClosure,
  },
  mtbdd,
  derivative: { ...mtbdd, usesDerivatives: true },
} satisfies Record<string, Backend>;

export interface Method {
  backend: Backend;
  /** Off, the automata follow the formula as it is written. */
  preprocesses: boolean;
  minimizes: boolean;
}

export const DEFAULT_METHOD: Method = { backend: BACKENDS.derivative, preprocesses: true, minimizes: true };
