import { formatCount, plural, shorten } from '../../core/prose';
import { type Run } from '../../core/run';
import { Scanner, type Span } from '../../core/scanner';
import { compare, dividedBy, type Fraction, fraction, parseDecimal } from '../../fpga/fraction';
import type { Candidate } from '../../fpga/stages';

interface Field extends Span {
  text: string;
}

const COLUMNS = ['name', 'luts', 'acceptance'];
const HEADER = /^(?=.*\bluts\b)(?=.*\bacceptance\b).*$/im;
const TOTAL = /^(?:(?:grand )?totals?|sum):?$/i;
const MAX_CANDIDATES = 1000;

/** A table with the columns name, luts and acceptance, in any order and among others, as spreadsheets save it. */
export function readCosts(text: string, run: Run): Candidate[] {
  const scanner: Scanner = new Scanner(text);
  const header = HEADER.exec(text);
  if (!header) scanner.fail('The table needs the header `name,luts,acceptance`.');
  const separator = /[,;\t|]/.exec(header[0].replace(/"[^"]*"/g, ''))?.[0] ?? ',';
  scanner.offset = header.index;
  const titles = readRow(scanner, separator).map((field) => field.text.toLowerCase());
  const columns = COLUMNS.map((title) => {
    if (titles.includes(title) && titles.indexOf(title) === titles.lastIndexOf(title))
      return titles.indexOf(title);
    return scanner.fail(
      `The header needs one column \`${title}\`.`,
      header.index,
      header.index + header[0].length,
    );
  });

  const candidates: Candidate[] = [];
  while (!scanner.atEnd) {
    const row = readRow(scanner, separator);
    if (
      row.every((field) => field.text === '') ||
      (row.length < titles.length && row[0].text.startsWith('#'))
    )
      continue;
    const span = { start: row[0].start, end: row[row.length - 1].end };
    if (row.length <= Math.max(...columns) || row.slice(titles.length).some((field) => field.text !== ''))
      scanner.fail(
        `This row has ${plural(row.length, 'field')}, but the header has ${titles.length}.`,
        span.start,
        span.end,
      );
    if (candidates.length === MAX_CANDIDATES)
      scanner.fail(
        `The table has more rows than the limit of ${formatCount(MAX_CANDIDATES)}.`,
        span.start,
        span.end,
        'limit',
      );
    const [name, luts, acceptance] = columns.map((column) => row[column]);
    if (candidates.length > 0 && TOTAL.test(name.text)) {
      run.warn(`The row \`${name.text}\` was taken for a total, and left out.`);
      continue;
    }
    candidates.push({
      name: name.text || `NFA ${candidates.length + 1}`,
      luts: lutsIn(scanner, luts, separator),
      acceptance: shareIn(scanner, acceptance),
      span,
    });
  }
  if (candidates.length === 0) scanner.fail('The table has no row under its header.', header.index);
  return candidates;
}

function readRow(scanner: Scanner, separator: string): Field[] {
  const plain = new RegExp(`[^${separator}\\n]+`, 'y');
  const row: Field[] = [];
  do {
    const start = scanner.offset;
    const quoted = scanner.match(/ *"(?:[^"]|"")*" */y);
    if (!quoted && scanner.sees(/ *"/y)) scanner.fail('This `"` is never closed.');
    const text = quoted?.trim().slice(1, -1).replaceAll('""', '"') ?? scanner.match(plain) ?? '';
    row.push({ text: text.trim(), start, end: scanner.offset });
  } while (scanner.eat(separator));
  if (!scanner.atEnd && !scanner.eat('\n')) scanner.expected('the end of the field');
  return row;
}

function lutsIn(scanner: Scanner, { text, start, end }: Field, separator: string): number {
  // In `1.000` and, beside semicolons, in `1,000`, the mark may be a decimal one or group thousands.
  const isAmbiguous = (separator === ',' ? /^\d{1,3}\.\d{3}$/ : /^\d{1,3}[.,]\d{3}$/).test(text);
  const value = isAmbiguous
    ? undefined
    : parseDecimal(/^\d{1,3}(?:[,\s']\d{3})+$/.test(text) ? text.replace(/\D/g, '') : text);
  const luts =
    value && value.numerator % value.denominator === 0n ? Number(value.numerator / value.denominator) : NaN;
  if (Number.isSafeInteger(luts)) return luts;
  return scanner.fail(
    `\`luts\` is a whole number in plain digits, not \`${shorten(text, 24)}\`.`,
    start,
    end,
  );
}

function shareIn(scanner: Scanner, { text, start, end }: Field): Fraction {
  const value = parseDecimal(text.replace(/\s*%$/, '').replace(',', '.'));
  const share = value && text.endsWith('%') ? dividedBy(value, fraction(100)) : value;
  if (share && compare(share, fraction(1)) <= 0) return share;
  return scanner.fail(
    `\`acceptance\` is a share from 0 to 1, such as 0.25 or 25%, not \`${shorten(text, 24)}\`.`,
    start,
    end,
  );
}
