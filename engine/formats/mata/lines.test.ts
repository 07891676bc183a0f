import { expect, test } from 'vitest';
import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { type FormulaBuilder, readFormula } from './formula';
import { headerType, MataFile, quoteName } from './lines';

const open = (text: string) => new MataFile(text, new Run());

const bracketing: FormulaBuilder<string> = {
  name: (token) => token.text,
  constant: (value) => String(Number(value)),
  not: (operand) => `-${operand}`,
  and: (operands) => `(${operands.join('*')})`,
  or: (operands) => `(${operands.join('+')})`,
};

function formula(text: string) {
  const file = open(`@X\n${text}`);
  return readFormula(file, [...file.body()][0], bracketing);
}

function failure(body: () => unknown) {
  try {
    return body();
  } catch (error) {
    return failureOf(error);
  }
}

test('keys add up, and comments, quotes and joined lines are understood', () => {
  const text =
    '# hi \\\n@ NFA with N=5\n %Initial p "a # b"# c\n%Initial \\\n "\\"q\\\\"\n%Final\np a q # d\n';
  const file = open(text);
  expect([file.type, headerType(text)]).toEqual(['NFA', 'NFA']);
  expect(file.values('Initial').map((token) => token.text)).toEqual(['p', 'a # b', '"q\\']);
  expect(file.values('Final')).toEqual([]);
  expect([...file.body()].map((line) => file.slice(line))).toEqual(['p a q']);
});

test.each(['q0', '', 'a b', '"', '\\', '#', '%x', '@x', '!q', 'true', '{q0,q1}'])(
  'the name %j reads back',
  (name) => {
    const file = open(`@X\n${quoteName(name)}\n`);
    expect(file.formulaTokens([...file.body()][0]).map((token) => token.text)).toEqual([name]);
  },
);

test('formulas bind ! before & before |, at any depth', () => {
  expect(formula('a|b&! c&!!(d|\\true)')).toBe('(a+(b*-c*--(d+1)))');
  expect(formula(`${'('.repeat(50_000)}a${')'.repeat(50_000)}`)).toBe('a');
});

test('errors are placed in the text as written', () => {
  expect(failure(() => formula('a & \\\n (b'))).toMatchObject({ kind: 'input', line: 3, column: 2 });
  expect(failure(() => formula('a b'))).toMatchObject({ line: 2, column: 3 });
  expect(failure(() => open('@X\np "a'))).toMatchObject({ line: 2, column: 3 });
  expect(failure(() => open('p a q'))).toMatchObject({ line: 1, column: 1 });
});
