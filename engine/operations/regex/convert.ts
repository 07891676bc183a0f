import { shorten } from '../../core/prose';
import { parseRe } from '../../formats/re/read';
import { automatonAsRegex } from '../../formats/re/write';
import { antimirov, antimirovCode } from '../../regex/convert/antimirov';
import { brzozowski, brzozowskiCode } from '../../regex/convert/brzozowski';
import { type Construction, construct } from '../../regex/convert/construction';
import { glushkov, glushkovCode } from '../../regex/convert/glushkov';
import { stateEliminationCode } from '../../regex/convert/state-elimination-steps';
import { thompson, thompsonCode } from '../../regex/convert/thompson';
import type { RegexDocument } from '../../regex/syntax';
import { type Algorithm, defineOperation } from '../operation';
import { wordKind } from '../word/kind';
import { regexKind } from './kind';
import { dialectOption, notationOption } from './re-format';

function running(construction: Construction): Algorithm<[RegexDocument]>['run'] {
  return ([regex], { run }) => ({ result: wordKind.of(construct(regex, construction, run)) });
}

export const toAutomatonOperation = defineOperation({
  id: 'convert',
  title: 'Regex to automaton',
  summary: 'An automaton for the whole words that the regex matches.',
  inputs: [regexKind],
  gives: wordKind,
  next: ['determinize', 'minimize'],
  algorithms: [
    {
      id: 'glushkov',
      title: 'Glushkov (positions)',
      description:
        'One state for each letter of the regex, and an edge wherever one letter can follow another. No ε-moves.',
      complexity: 'n + 1 states, O(n²) edges',
      citation: 'Victor Glushkov, "The Abstract Theory of Automata"',
      pseudocode: glushkovCode,
      run: running(glushkov),
    },
    {
      id: 'thompson',
      title: 'Thompson',
      description: 'Each operator wires the pieces of its operands together with ε-moves.',
      complexity: 'O(n) states and edges',
      citation: 'Ken Thompson, "Regular Expression Search Algorithm"',
      pseudocode: thompsonCode,
      run: running(thompson),
    },
    {
      id: 'antimirov',
      title: 'Antimirov (partial derivatives)',
      description:
        "A state is a regex that may be left after some letters. The NFA is never larger than Glushkov's.",
      complexity: 'at most n + 1 states',
      citation:
        'Valentin Antimirov, "Partial Derivatives of Regular Expressions and Finite Automaton Constructions"',
      pseudocode: antimirovCode,
      run: running(antimirov),
    },
    {
      id: 'brzozowski',
      title: 'Brzozowski (derivatives)',
      description:
        'A state is all that is left of the regex after some letters. It gives a DFA directly, often a minimal one.',
      complexity: 'O(2ⁿ) states',
      citation: 'Janusz Brzozowski, "Derivatives of Regular Expressions"',
      pseudocode: brzozowskiCode,
      run: running(brzozowski),
    },
  ],
});

export const toRegexOperation = defineOperation({
  id: 'convert',
  title: 'Automaton to regex',
  summary: 'A short regex for the words that the automaton accepts.',
  inputs: [wordKind],
  gives: regexKind,
  options: [notationOption],
  isDefaultFor: () => false,
  algorithms: [
    {
      id: 'state-elimination',
      title: 'State elimination',
      description:
        'Removes the states one by one, the least connected first, and puts regexes on the edges that bypass them.',
      complexity: 'O(n³) steps; the regex can have O(4ⁿ) letters',
      citation:
        'Janusz Brzozowski and Edward McCluskey, "Signal Flow Graph Techniques for Sequential Circuit State Diagrams"',
      pseudocode: stateEliminationCode,
      run([nfa], { run, options }) {
        const [notation, dialect] = [options.get(notationOption), options.get(dialectOption)];
        const regex = automatonAsRegex(nfa, notation, dialect, run);
        return {
          result: regexKind.of(parseRe(regex, notation, dialect)),
          summary: `The automaton accepts the words of \`${shorten(regex, 200)}\`.`,
          details: { regex },
          views: () => [
            { kind: 'text', title: 'The regex, with its automaton above', text: regex, code: true },
          ],
        };
      },
    },
  ],
});
