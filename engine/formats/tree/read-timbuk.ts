import type { Run } from '../../core/run';
import { Scanner } from '../../core/scanner';
import type { TreeAutomaton } from '../../tree/automaton';
import { AutomatonDraft } from './draft';

const BLANKS = /[^\S\n]+/y;
const NAME = /(?:[^\s(),\p{Cc}-]|-(?!>))+/uy;
const HEADER = /(?:Ops|Automaton|States|Final[^\S\n]+States|Transitions)(?!\S)/y;
const REST_OF_LINE = /[^\n]*/y;

export function readTimbuk(text: string, run: Run): TreeAutomaton {
  const scanner = new Scanner(text, BLANKS);
  const draft = new AutomatonDraft(
    (message, { start, end }, kind) => scanner.fail(message, start, end, kind),
    run,
  );
  readHeaders(scanner, draft);
  while (skipEmptyLines(scanner)) readRule(scanner, draft);
  return draft.finish();
}

/** Returns false at the end of the text. */
function skipEmptyLines(scanner: Scanner): boolean {
  while (scanner.eat('\n'));
  return !scanner.atEnd;
}

function atLineEnd(scanner: Scanner): boolean {
  return scanner.atEnd || scanner.sees('\n');
}

function readHeaders(scanner: Scanner, draft: AutomatonDraft): void {
  const seen = new Set<string>();
  while (!seen.has('Transitions')) {
    if (!skipEmptyLines(scanner))
      scanner.fail(
        'The line `Transitions` is missing; the rules go below it.',
        Math.max(0, scanner.text.trimEnd().length - 1),
      );
    const start = scanner.offset;
    const header =
      scanner.match(HEADER)?.replace(/\s+/, ' ') ??
      scanner.expected('`Ops`, `Automaton`, `States`, `Final States` or `Transitions`');
    if (seen.has(header))
      scanner.fail(`The header \`${header}\` may appear only once.`, start, scanner.tokenEnd);
    seen.add(header);
    if (header === 'Automaton') scanner.match(REST_OF_LINE);
    while (header !== 'Transitions' && !atLineEnd(scanner)) {
      const entryStart = scanner.offset;
      if (header === 'Ops')
        draft.declareSymbol(
          scanner.match(NAME) ?? scanner.expected('a symbol such as `f:2`'),
          scanner.spanFrom(entryStart),
        );
      else if (header === 'States') readState(scanner, draft);
      else draft.makeFinal(readState(scanner, draft));
    }
  }
}

function readState(scanner: Scanner, draft: AutomatonDraft): number {
  const start = scanner.offset;
  return draft.state(scanner.match(NAME) ?? scanner.expected('a state'), start, scanner.tokenEnd);
}

function readRule(scanner: Scanner, draft: AutomatonDraft): void {
  const start = scanner.offset;
  const symbol = scanner.match(NAME) ?? scanner.expected('a rule such as `f(p,q) -> r`');
  const children: number[] = [];
  if (scanner.eat('(') && !scanner.eat(')')) {
    do children.push(readState(scanner, draft));
    while (scanner.eat(','));
    if (!scanner.eat(')')) scanner.expected('`,` or `)` after a child');
  }
  scanner.expect('->', 'before the target of the rule');
  const target = readState(scanner, draft);
  if (!atLineEnd(scanner)) scanner.expected('the end of the line after the target');
  draft.addRule(symbol, children, target, start, scanner.tokenEnd);
}
