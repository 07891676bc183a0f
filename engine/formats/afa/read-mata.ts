import type { Afa } from '../../alternating/afa';
import type { Run } from '../../core/run';
import type { Span } from '../../core/scanner';
import { constantOf, type FormulaBuilder, isOperator, readFormula } from '../mata/formula';
import { MataFile, type Token } from '../mata/lines';
import { AfaDraft, type Formula, quoted, type Role } from './draft';

const ROLES = [
  { role: 'state', key: 'States', mark: 'q' },
  { role: 'letter', key: 'Alphabet', mark: 'a' },
  { role: 'node', key: 'Nodes', mark: 'n' },
] as const;

const FIRST_TOKEN = /"(?:[^"\\\n]|\\[^\n])*"|[^\s"!&|()]+|[^]/y;

/** Reads `@AFA-bits` and `@AFA-explicit`. */
export function readMataAfa(text: string, run: Run): Afa {
  const file = new MataFile(text, run);
  if (file.type !== 'AFA-bits' && file.type !== 'AFA-explicit')
    file.fail(
      `\`@${file.type}\` is not supported; \`@AFA-bits\` and \`@AFA-explicit\` are.`,
      file.header,
      'unsupported',
    );
  for (const key of ['Tracks', 'Epsilon']) {
    const [span] = file.keys.get(key) ?? [];
    if (span) file.fail(`\`%${key}\` is not supported in an alternating automaton.`, span, 'unsupported');
  }
  const lines = Array.from(file.body(), (line) => ({ line, head: headOf(file, line) }));
  const roleOf = roleFinder(file, new Set(lines.map(({ head }) => head.text)));
  const draft = new AfaDraft((...reason) => file.fail(...reason), run);
  const builder: FormulaBuilder<Formula> = {
    name: (token) => draft.name(token, roleOf(token)),
    constant: (value) => draft.constant(value),
    not: (operand) => draft.gate('not', [operand]),
    and: (operands) => draft.gate('and', operands),
    or: (operands) => draft.gate('or', operands),
  };

  for (const token of [...file.values('States-enum'), ...file.values('Alphabet-enum')]) builder.name(token);
  for (const { head } of lines) if (roleOf(head) === 'state') builder.name(head);
  for (const { line, head } of lines) {
    const role = roleOf(head);
    if (role === 'letter')
      return file.fail(`A line starts with a state or a node, but ${quoted(head)} is a letter.`, head);
    draft.define(head, role, readFormula(file, { start: head.end, end: line.end }, builder), line);
  }

  const initials = (file.keys.get('Initial') ?? []).flatMap((span) => {
    const tokens = file.formulaTokens(span);
    return (tokens.some(isOperator) ? [span] : tokens).map((part) => readFormula(file, part, builder));
  });
  const finalSpans = (file.keys.get('Final') ?? []).filter(({ start, end }) => start < end);
  const finalTokens = finalSpans.flatMap((span) => file.formulaTokens(span));
  const isFormula = finalTokens.some((token) =>
    isOperator(token) ? token.text === '!' : constantOf(token) !== undefined,
  );
  const finals = isFormula
    ? finalSpans.map((span) => readFormula(file, span, builder))
    : allButListed(
        finalTokens.filter((token) => !isOperator(token)),
        file,
        draft,
        roleOf,
      );
  return draft.finish(builder.or(initials), builder.and(finals), file.type === 'AFA-bits', 'input');
}

function headOf(file: MataFile, line: Span): Token {
  FIRST_TOKEN.lastIndex = line.start;
  FIRST_TOKEN.test(file.text);
  const [head] = file.formulaTokens({ start: line.start, end: Math.min(line.end, FIRST_TOKEN.lastIndex) });
  if (isOperator(head) || constantOf(head) !== undefined)
    file.fail(`A line starts with a state or a node, not with ${quoted(head)}.`, head);
  return head;
}

/** The negation of each state that a list of final states leaves out. */
function allButListed(
  listed: Token[],
  file: MataFile,
  draft: AfaDraft,
  roleOf: (token: Token) => Role,
): Formula[] {
  for (const token of listed) {
    if (roleOf(token) !== 'state')
      file.fail(`${quoted(token)} is listed as final, but it is no state.`, token);
    draft.name(token, 'state');
  }
  const isFinal = new Set(listed.map((token) => token.text));
  return draft.stateNames
    .filter((text) => !isFinal.has(text))
    .map((text) => draft.gate('not', [draft.name({ text, ...file.header }, 'state')]));
}

/** A name is typed by a list, else by its first character, else by the one `-auto` key. */
function roleFinder(file: MataFile, defined: ReadonlySet<string>): (token: Token) => Role {
  const listed = new Map<string, Role>();
  const marked = new Map<string, Role>();
  let automatic: Role | undefined;
  for (const { role, key, mark } of ROLES) {
    const [auto] = file.keys.get(`${key}-auto`) ?? [];
    if (auto && automatic)
      file.fail('Only one type of name can be `-auto`.', {
        start: auto.start - key.length - 6,
        end: auto.start,
      });
    if (auto) automatic = role;
    else if (!file.keys.has(`${key}-enum`)) marked.set(mark, role);
    for (const token of file.values(`${key}-enum`)) {
      const earlier = listed.get(token.text) ?? role;
      if (earlier !== role)
        file.fail(`${quoted(token)} is listed both as a ${earlier} and as a ${role}.`, token);
      listed.set(token.text, role);
    }
  }
  const hints = ROLES.map(({ role, key, mark }) =>
    marked.has(mark) ? `a ${role} starts with \`${mark}\`` : `\`%${key}-enum\` lists the ${role}s`,
  );
  return (token) => {
    const byMark = marked.get(token.text[0]);
    const isUndefinedNode = byMark === 'node' && !defined.has(token.text);
    const role = listed.get(token.text) ?? (isUndefinedNode ? (automatic ?? byMark) : (byMark ?? automatic));
    return role ?? file.fail(`${quoted(token)} is not declared: ${hints.join(', ')}.`, token);
  };
}
