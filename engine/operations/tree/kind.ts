import { Run } from '../../core/run';
import type { TreeAutomaton } from '../../tree/automaton';
import { sizeText, treeAutomatonSource } from '../../tree/picture';
import { usefulSize } from '../../tree/trim';
import { defineKind } from '../kind';

export const treeKind = defineKind<TreeAutomaton>({
  id: 'tree',
  title: 'tree automaton',
  extension: 'timbuk',
  describe: (automaton) => `Tree automaton with ${sizeText(automaton)}`,
  size: (automaton) => usefulSize(automaton, new Run()),
  graph: treeAutomatonSource,
});
