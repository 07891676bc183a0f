// JSON with places. The host's parser gives no spans, and in some hosts no position for an error.
import { Scanner, type Span } from '../../core/scanner';

export interface JsonNode {
  span: Span;
  value: string | number | boolean | null | JsonNode[] | Map<string, JsonNode>;
}

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const CONSTANT = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

export function parseJson(text: string): JsonNode {
  const scanner = new Scanner(text, /\s+/y);
  const root = node(scanner);
  if (!scanner.atEnd) scanner.expected('the end of the file');
  return root;
}

function node(scanner: Scanner): JsonNode {
  const start = scanner.offset;
  const value = scanner.nested(() => content(scanner));
  return { value, span: scanner.spanFrom(start) };
}

function content(scanner: Scanner): JsonNode['value'] {
  if (scanner.eat('[')) return listOf(scanner, ']', () => node(scanner));
  if (scanner.eat('{')) {
    const member = (): [string, JsonNode] => {
      const key = quoted(scanner) ?? scanner.expected('a key in double quotes');
      scanner.expect(':', 'after the key');
      return [key, node(scanner)];
    };
    return new Map(listOf(scanner, '}', member));
  }
  return (
    quoted(scanner) ??
    (JSON.parse(scanner.match(CONSTANT) ?? scanner.expected('a value')) as number | boolean | null)
  );
}

function listOf<T>(scanner: Scanner, closing: string, item: () => T): T[] {
  const items: T[] = [];
  while (!scanner.eat(closing)) {
    items.push(item());
    if (!scanner.eat(',') && !scanner.sees(closing)) scanner.expected(`\`,\` or \`${closing}\``);
  }
  return items;
}

function quoted(scanner: Scanner): string | undefined {
  const start = scanner.offset;
  if (!scanner.sees('"')) return undefined;
  const token = scanner.match(STRING) ?? scanner.fail('This string is never closed.');
  try {
    return JSON.parse(token) as string;
  } catch {
    return scanner.fail(
      'This string has a raw control character or an unknown escape.',
      start,
      scanner.tokenEnd,
    );
  }
}
