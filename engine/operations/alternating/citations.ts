export const THESIS = 'Pavol Vargovčík, "Incremental Inductive Coverability for Alternating Finite Automata"';

export const ALTERNATION = 'Ashok Chandra, Dexter Kozen and Larry Stockmeyer, "Alternation"';

export const ANTICHAINS =
  'Martin De Wulf, Laurent Doyen, Thomas Henzinger and Jean-François Raskin, "Antichains: A New Algorithm for Checking Universality of Finite Automata"';
