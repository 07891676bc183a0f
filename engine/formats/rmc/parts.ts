// The statements that word models and tree models share.
import type { Part, Parts } from '../../verification/regular-model-checking/model';
import type { RmcScanner } from './scanner';

export interface PartReader<S, R> {
  set(): S;
  relation(): R;
  /** Reads the rest of a `let`, where the model has them. */
  definition?(): void;
}

export function openAlphabet(scanner: RmcScanner): void {
  const keyword = scanner.firstName('`alphabet`');
  if (keyword.text !== 'alphabet')
    scanner.refuse(keyword, `The \`alphabet\` must be declared before \`${keyword.text}\`.`);
  if (scanner.atBoundary) scanner.missing('a letter');
}

export function readParts<S, R>(scanner: RmcScanner, reader: PartReader<S, R>): Parts<S, R> {
  const sets = { initial: [] as Part<S>[], bad: [] as Part<S>[] };
  const rules: Part<R>[] = [];
  const expectation = `${reader.definition ? '`let`, ' : ''}\`initial\`, \`rule\` or \`bad\``;
  while (!scanner.atEnd) {
    const keyword = scanner.firstName(expectation);
    const { text, start } = keyword;
    if (text === 'initial' || text === 'bad') {
      sets[text].push({ name: text, content: reader.set(), span: scanner.spanFrom(start) });
    } else if (text === 'rule') {
      const name = scanner.name('the name of the rule').text;
      scanner.need(':');
      rules.push({ name, content: reader.relation(), span: scanner.spanFrom(start) });
    } else if (text === 'let' && reader.definition) reader.definition();
    else if (text === 'alphabet') scanner.refuse(keyword, 'A model has only one `alphabet`.');
    else
      scanner.refuse(
        keyword,
        `Expected ${expectation}, but found \`${text}\`. Indent a line that continues a statement.`,
      );
    scanner.endStatement();
  }
  for (const [keyword, parts] of Object.entries(sets))
    if (parts.length === 0) scanner.fail(`The model has no \`${keyword}\` statement.`, scanner.tokenEnd);
  return { ...sets, rules };
}
