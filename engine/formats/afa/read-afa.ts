// The format of Fiedor and others, "Reasoning about Regular Properties: A Comparative Study".
import type { Afa } from '../../alternating/afa';
import type { Run } from '../../core/run';
import { Scanner } from '../../core/scanner';
import { AfaDraft, type Formula, type Name, quoted, type Role } from './draft';

/** White space means nothing in this format, not even inside a name. */
const NAME = /[^\s@:!&|()](?:[^@:!&|()]*[^\s@:!&|()])?/y;
const ROLES: Record<string, Role | undefined> = { s: 'state', a: 'letter', f: 'node' };

export function readAfa(text: string, run: Run): Afa {
  const scanner: Scanner = new Scanner(text, /\s+/y);
  const draft = new AfaDraft((message, { start, end }, kind) => scanner.fail(message, start, end, kind), run);
  const keys = new Map<string, Formula>();
  while (!scanner.atEnd) {
    const start = scanner.offset;
    scanner.expect('@', 'to begin a definition');
    const name = readName(scanner);
    const role = ROLES[name.text[0]];
    if (role === 'state') draft.name(name, role);
    scanner.expect(':', `after ${quoted(name)}`);
    const formula = readFormula(scanner, draft);
    if (role === 'state' || role === 'node') draft.define(name, role, formula, scanner.spanFrom(start));
    else if (name.text !== 'kInitialFormula' && name.text !== 'kFinalFormula')
      scanner.fail(
        `Only a state (\`s…\`), a shared formula (\`f…\`), \`kInitialFormula\` and \`kFinalFormula\` can be defined, not ${quoted(name)}.`,
        name.start,
        name.end,
      );
    else if (keys.has(name.text)) scanner.fail(`${quoted(name)} is given twice.`, name.start, name.end);
    else keys.set(name.text, formula);
  }
  const required = (key: string): Formula => keys.get(key) ?? scanner.fail(`The file has no \`@${key}\`.`, 0);
  return draft.finish(required('kInitialFormula'), required('kFinalFormula'), true, 'unsupported');
}

function readName(scanner: Scanner): Name {
  const start = scanner.offset;
  const text = scanner.match(NAME) ?? scanner.expected('a name');
  return { text: text.replace(/\s+/g, ''), ...scanner.spanFrom(start) };
}

/** The formula inside one pair of brackets, as far as it has been read. */
interface Level {
  operands: Formula[];
  operator?: '&' | '|';
  isNegated: boolean;
}

/** It uses no recursion, as published files nest brackets as deep as their chains are long. */
function readFormula(scanner: Scanner, draft: AfaDraft): Formula {
  const levels: Level[] = [{ operands: [], isNegated: false }];
  const signed = (formula: Formula, isNegated: boolean): Formula =>
    isNegated ? draft.gate('not', [formula]) : formula;
  for (;;) {
    let isNegated = false;
    while (scanner.eat('!')) isNegated = !isNegated;
    if (scanner.eat('(')) {
      levels.push({ operands: [], isNegated });
      continue;
    }
    let operand = signed(readLeaf(scanner, draft), isNegated);
    for (let level = levels[levels.length - 1]; ; level = levels[levels.length - 1]) {
      level.operands.push(operand);
      const operator = scanner.peek();
      if (operator === '&' || operator === '|') {
        if ((level.operator ?? operator) !== operator) scanner.fail('Mixing `&` and `|` needs brackets.');
        level.operator = operator;
        scanner.next();
        break;
      }
      operand = signed(draft.gate(level.operator === '|' ? 'or' : 'and', level.operands), level.isNegated);
      levels.pop();
      if (levels.length === 0) return operand;
      if (!scanner.eat(')')) scanner.expected('`&`, `|` or `)`');
    }
  }
}

function readLeaf(scanner: Scanner, draft: AfaDraft): Formula {
  const name = readName(scanner);
  if (name.text === 'kTrue' || name.text === 'kFalse') return draft.constant(name.text === 'kTrue');
  const role =
    ROLES[name.text[0]] ??
    scanner.fail(
      `${quoted(name)} has no type: a state starts with \`s\`, a variable with \`a\`, a shared formula with \`f\`.`,
      name.start,
      name.end,
    );
  return draft.name(name, role);
}
