import type { Tuning } from '../../fpga/reduce/approximate';
import type { Option, Options } from '../options';

export const PAPER =
  'Češka, Havlena, Holík, Kořenek, Lengál, Matoušek, Matoušek, Semrič and Vojnar, "Deep Packet Inspection in FPGAs via Approximate Nondeterministic Automata"';

export const borderOption = {
  type: 'choice',
  id: 'border',
  title: 'Border',
  help: 'With `accept`, a state that loses an edge accepts. With `redirect`, the edge leads to an accepting state, which is more precise.',
  choices: ['accept', 'redirect'],
  default: 'accept',
} as const satisfies Option;

const distanceOption = {
  type: 'number',
  id: 'distance',
  title: 'Distance ceiling',
  help: 'Neighbours merge if their labels differ by at most this factor.',
  default: 1.005,
  min: 1,
} as const satisfies Option;

const frequencyOption = {
  type: 'number',
  id: 'frequency',
  title: 'Frequency ceiling',
  help: 'A state that a larger share of the payloads reaches is never merged.',
  default: 0.1,
  min: 0,
  max: 1,
} as const satisfies Option;

export const mergeOptions = [distanceOption, frequencyOption];

export function tuningOf(options: Options): Tuning {
  return {
    distance: options.get(distanceOption),
    frequency: options.get(frequencyOption),
    border: options.get(borderOption),
  };
}
