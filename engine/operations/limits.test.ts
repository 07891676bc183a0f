// Absurd input gives an answer or a `limit`, in every language that nests or declares a size.
import { describe, expect, test } from 'vitest';
import { failureOf } from '../core/errors';
import { Run } from '../core/run';
import { sourceOf } from '../core/source';
import { readValue } from './read';
import { ask, type File } from './testing/ask';

/** Far more than any stack holds of a recursive descent. */
const LENGTH = 20_000;

/** In `text`, `§` stands for a formula. Each link is a way to make a formula longer, with `§` for the old one. */
const LANGUAGES: [extension: string, text: string, atom: string, links: string[]][] = [
  ['fa', 'letters: bits a\nstart: p\np -> q: §', 'a', ['(§)', '!§', '§&a', '§|a']],
  ['re', '§', 'a', ['(§)', '(?=§)', '§|a', '§a?']],
  ['patterns', '§', 'a', ['(§)', '§|a']],
  ['mata', '@NFA-bits\n%Initial p\np § q', 'a', ['(§)', '!§', '§&a']],
  ['mata', '@AFA-bits\n%Initial q\nq §', 'a', ['(§)', '!§', '§&a']],
  ['afa', '@kInitialFormula: s @kFinalFormula: !s @s: §', 'a', ['(§)', '!§', '§&a']],
  ['kat', '§', 'a', ['(§)', '!§', '§+p', '§p', '§*']],
  ['hoa', 'HOA: v1 AP: 1 "a" Acceptance: 0 t --BODY-- State: 0 [§] 0 --END--', '0', ['(§)', '!§', '§&0']],
  ['hoa', 'HOA: v1 Acceptance: 1 § --BODY-- --END--', 'Inf(0)', ['(§)', '§&t']],
  ['ltl', '§', 'a', ['(§)', 'X §', '§&a', '§->a', '§ U a']],
  ['ltlf', '§', 'a', ['(§)', 'X §', '§&a', '§<->a']],
  ['hq', 'forall A. {§ > 0}_A', '1', ['(§)', '- §', '§ + 1']],
  ['smv', 'MODULE main VAR b : boolean; DEFINE a := §;', 'b', ['(§)', '{§}', '!§', '§&b', '§=b', '§ -> b']],
  ['mona', 'var1 x; §;', 'x=1', ['(§)', '~§', 'ex1 y: §', '§&x=1', '§=>x=1']],
  ['mona', 'var2 X; X = §;', 'X', ['(§)', '§ union X', '§+1']],
  ['smt2', '(declare-const x Int) (assert (> § 0))', 'x', ['(- §)', '(abs §)', '(div § 2)']],
  ['pa', '§', 'x>0', ['(§)', '!§', 'exists y. §', '§->x>0', '§+x', '§ mod 7']],
  ['rmc', 'words\nalphabet a\ninitial §\nbad a', 'a', ['(§)', '!§', '§|a', '§*']],
  ['rmc', 'trees\nalphabet a:0 f:1\ninitial {}\nbad {}\nrule r: { a -> q => § }', 'a', ['f(§)']],
  ['jff', '<structure><type>fa</type><state id="0"><initial/></state>§</structure>', '', ['<a>§</a>']],
  ['ao', '{"projectType":"FSA","initialState":0,"states":[{"id":0}],"transitions":[],"x":§}', '1', ['[§]']],
];

describe.each(LANGUAGES)('%#: .%s', (extension, text, atom, links) => {
  test.each(links)('a long chain of %s is read, or refused as a limit', async (link) => {
    const [before, after] = link.split('§');
    const content = text.replace('§', before.repeat(LENGTH) + atom + after.repeat(LENGTH));
    const outcome = await readValue(sourceOf(`a.${extension}`, content), { run: new Run() }).then(
      () => ({ kind: 'read' }),
      failureOf,
    );
    expect(outcome).toMatchObject({ kind: expect.stringMatching(/^(read|limit)$/) });
  });
});

const ANY_TRACE: File = ['a.hq', 'forall A. true'];

test.each([
  ['re', 'determinize', '((a{1000}){1000}){1000}', 'limit'],
  ['patterns', 'convert', '((a{1000}){1000}){1000}', 'limit'],
  ['rules', 'convert', 'alert tcp any any -> any 80 (content:"a"; offset:§;)', 'limit'],
  ['hoa', 'empty', 'HOA: v1 States: § Start: § Acceptance: § Inf(7) --BODY-- --END--', true],
  ['mata', 'empty', '@NFA-BDD\n%Symbol-Vars §', 'limit'],
  ['fa', 'empty', 'letters: integers x\nstart: p\np -> q: x % § == 1', 'limit'],
  ['timbuk', 'complement', 'Ops f:§ a:0\nTransitions\na -> q', 'limit'],
  ['ca', 'empty', 'counter c §\ninitial p\nfinal p if c=§\np -> p on a do c:=c+1', false],
  ['smv', 'check', 'MODULE main VAR b : 0..§;', 'limit'],
  ['smv', 'check', 'MODULE main VAR a : array 0..§ of boolean;', 'limit'],
  ['mona', 'decide', 'var1 x; x = §;', 'limit'],
  ['pa', 'decide', 'forall x. exists y. x = y (mod §)', 'sat'],
  ['rmc', 'check', 'trees\nalphabet a:0 f:§\ninitial {}\nbad {}', 'limit'],
])('%#: a size of billions in .%s', async (extension, operation, text, expected) => {
  const file: File = [`a.${extension}`, text.replaceAll('§', '2000000000')];
  const { error, verdict } = await ask(operation, extension === 'smv' ? [file, ANY_TRACE] : [file]);
  expect(error?.kind ?? verdict, error?.message).toBe(expected);
});
