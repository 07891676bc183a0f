import type { Run } from '../../../core/run';
import { BoundedAbstraction } from '../bounded-abstraction';
import { PredicateAbstraction } from '../predicate-abstraction';
import type { Settings } from '../settings';
import { SmallSearch } from '../small-search';
import type { Search } from '../system';
import { Analysis } from './analysis';
import { Encoding } from './encoding';
import type { Program } from './program';
import { programSemantics } from './semantics';

export function programSearches(program: Program, run: Run): (settings: Settings) => Search {
  return (settings) => {
    const { algorithm } = settings;
    if (algorithm === 'small-configurations') return new SmallSearch(programSemantics(program), run);
    const encoding = new Encoding(program, run);
    if (algorithm === 'exact') return new Analysis(encoding, undefined, run);
    // The bad heaps are not listed, so the first predicate is the first set that proves spurious.
    const abstraction =
      algorithm === 'predicate'
        ? new PredicateAbstraction(encoding.sets, [], settings, run)
        : new BoundedAbstraction(encoding.sets, settings, run);
    return new Analysis(encoding, abstraction, run);
  };
}
