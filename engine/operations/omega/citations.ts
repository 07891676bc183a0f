export const ALEXAJ = 'Ondrej Alexaj, "HyperLTL Model Checking"';
export const COUVREUR = 'Jean-Michel Couvreur, "On-the-Fly Verification of Linear Temporal Logic"';
export const GOETTEL = 'Christian Göttel, "Implementation of an Algorithm for Büchi Complementation"';
export const ETESSAMI =
  'Kousha Etessami, Thomas Wilke and Rebecca Schuller, "Fair Simulation Relations, Parity Games, and State Space Reduction for Büchi Automata"';
export const MODULAR =
  'Vojtěch Havlena, Ondřej Lengál, Yong Li, Barbora Šmahlíková and Andrea Turrini, "Modular Mix-and-Match Complementation of Büchi Automata"';
