export const SYMBOLIC_MINIMIZATION = `Loris D'Antoni and Margus Veanes, "Minimization of Symbolic Automata"`;
export const SYMBOLIC_SIMULATION =
  'Lukáš Holík, Ondřej Lengál, Juraj Síč, Margus Veanes and Tomáš Vojnar, "Simulation Algorithms for Symbolic Automata"';
export const SYMBOLIC_EQUIVALENCE =
  'Damien Pous, "Symbolic Algorithms for Language Equivalence and Kleene Algebra with Tests"';
