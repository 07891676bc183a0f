import { inAnyScript } from '../../core/names';
import type { Format } from '../family';
import type { Option } from '../options';

export const domainOption = {
  type: 'choice',
  id: 'domain',
  title: 'Domain',
  help: 'Over the naturals every variable, free or bound, is at least 0. Terms may still be negative.',
  choices: ['integers', 'naturals'],
  default: 'integers',
} as const satisfies Option;

export const statedDomainOption = {
  ...domainOption,
  help: `${domainOption.help} With auto, the file's own \`over …;\` decides, and without one it is the integers.`,
  choices: ['auto', 'integers', 'naturals'],
  default: 'auto',
} as const satisfies Option;

export const smtLibFormat: Format = {
  id: 'smt2',
  title: 'Linear integer arithmetic (SMT-LIB 2)',
  extensions: ['smt2', 'smt'],
  recognises: (head) =>
    /^[ \t]*\(\s*(?:set-(?:logic|info|option)|(?:declare|define)-(?:fun|const)|assert|check-sat)[\s()]/m.test(
      head,
    ),
  options: [domainOption],
  syntax: {
    example: `; An odd amount over 10 that stamps of 3 and 5 can pay
(declare-const x Int)
(assert (and (> x 10) (= (mod x 2) 1)))
(assert (exists ((y Int) (z Int))
  (and (>= y 0) (>= z 0) (= x (+ (* 3 y) (* 5 z))))))
(check-sat)
`,
    card: [
      ['(declare-const b Bool)', 'a free variable, Int or Bool'],
      ['(define-fun f ((x Int)) Int t)', 'a macro'],
      ['not and or xor => ite', 'connectives'],
      ['= distinct < <= > >=', 'comparisons; they chain'],
      ['+ - * div mod abs', 'factors and divisors are constants'],
      ['((_ divisible 3) t)', 't is a multiple of 3'],
      ['(forall ((x Int)) φ)', 'also exists'],
      ['(let ((a t)) φ)', 'a name for a term or formula'],
    ],
    keywords:
      'assert exists forall let not and or xor ite distinct div mod abs divisible true false push pop exit Int Bool'.split(
        ' ',
      ),
    lineComment: ';',
    tokens: [
      ['(?:declare|define|check|set|get)-[a-z-]+', 'keyword'],
      ['\\|[^|]*\\||"[^"]*"', 'string'],
      [':[\\w-]+', 'type'],
    ],
  },
};

export const arithmeticFormat: Format = {
  id: 'pa',
  title: 'Presburger formula',
  extensions: ['pa'],
  // Quantifiers alone also start a HyperLTL formula, so it takes a comparison with a sum or a numeral as well.
  recognises: (head) =>
    /^over[ \t]+(?:naturals|integers)[ \t]*;/m.test(head) ||
    inAnyScript(/^(?:forall|exists|∀|∃)[\w ,]{1,80}\.[^\n_[{"]{0,200}(?:[<>≤≥]=? ?\d|\+)/m).test(head),
  options: [statedDomainOption],
  syntax: {
    example: `# Every amount from 8 up can be paid with stamps of 3 and 5
over naturals;
forall x. x >= 8 -> exists y z. 3y + 5z = x
`,
    card: [
      ['over naturals;', 'first, if at all; the default is integers'],
      ['free x y;', 'next, if at all: the order of the tracks'],
      ['!  &  |  ->  <->', 'connectives, tightest first; also not, and, or'],
      ['forall x y. φ   exists z. φ', 'they reach as far right as they can'],
      ['0 <= x < 2y + 1', 'comparisons chain; also =, !=, >, >='],
      ['x = 1 (mod 6)', 'a congruence'],
      ['3x   x div 2   x mod 2   abs(x)', 'factors and divisors are constants'],
      ['φ; ψ', 'both hold'],
    ],
    keywords: 'over naturals integers free forall exists not and or true false mod div abs'.split(' '),
    lineComment: '#',
    tokens: [['<->|->|[<>!]=|[!&|=<>+*-]', 'operator']],
  },
};
