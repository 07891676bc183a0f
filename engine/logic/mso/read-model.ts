import { addTo } from '../../core/collections';
import { inputError, limitError } from '../../core/errors';
import { range } from '../../core/int-list';
import { inAnyScript } from '../../core/names';
import { formatCount, listText } from '../../core/prose';
import { type Model } from './model';
import type { Problem } from './problem';

const MAX_WORD_LENGTH = 100_000;

const ASSIGNMENT = inAnyScript(/([\w'@$]+)\s*=\s*(\{[^{}]*\}|\w+)/g);

/** By order. */
const VALUE_FORMS = [
  { pattern: /^(true|false)$/, example: 'true' },
  { pattern: /^\d+$/, example: '2' },
  { pattern: /^\{\s*(\d+\s*(,\s*\d+\s*)*)?\}$/, example: '{0,2}' },
];

/** Reads what `witnessOf` writes for a MONA program. */
export function readModel(text: string, { free, letters }: Problem): Model {
  const [assignments, word] = !letters ? [text, ''] : free.length === 0 ? ['', text] : splitAtWord(text);
  const given = readAssignments(assignments);
  const symbols = letters?.algebra.readWord(word).map((guard) => letters.adopt(guard));
  const members = free.map((variable) => {
    const value = given.get(variable.name)?.shift();
    const { pattern, example } = VALUE_FORMS[variable.order];
    if (value === undefined || !pattern.test(value))
      throw inputError(
        `The word needs a value for \`${variable.name}\`, as in \`${variable.name}=${example}\`.`,
      );
    return variable.order === 0 ? (value === 'true' ? [-1] : []) : (value.match(/\d+/g) ?? []).map(Number);
  });
  const needed = members.flat().reduce((length, position) => Math.max(length, position + 1), 0);
  const length = symbols?.length ?? Number(given.get('length')?.shift() ?? needed);
  const spare = [...given].filter(([, values]) => values.length > 0).map(([name]) => `\`${name}\``);
  if (spare.length > 0) throw inputError(`The word has a value too many, for ${listText(spare)}.`);
  if (length > MAX_WORD_LENGTH)
    throw limitError(`A word may have ${formatCount(MAX_WORD_LENGTH)} positions at most.`);
  if (!(length >= needed)) throw inputError(`The values need a word of at least ${needed} positions.`);
  const rows = free.map((variable, index) => {
    const ones = new Set(members[index]);
    return { variable, cells: range(length + 1).map((column) => (ones.has(column - 1) ? '1' : '0')) };
  });
  return { length, rows, symbols };
}

function splitAtWord(text: string): [assignments: string, word: string] {
  const start = text.search(/(?<!\S)word=/);
  return start < 0 ? [text, ''] : [text.slice(0, start), text.slice(start + 'word='.length)];
}

function readAssignments(text: string): Map<string, string[]> {
  const given = new Map<string, string[]>();
  const rest = text.replace(ASSIGNMENT, (_, name: string, value: string) => {
    addTo(given, name, value);
    return '';
  });
  if (/[^\s,]/.test(rest))
    throw inputError('A word gives values to the free variables, as in `b=true x=2 X={0,2}`.');
  return given;
}
