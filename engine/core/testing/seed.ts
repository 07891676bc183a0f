import fc from 'fast-check';

// One fixed seed makes every property test repeatable.
fc.configureGlobal({ seed: 1958 });
