import { FALSE, TRUE } from '../../algebra/bdd/diagrams';
import { readConnectives } from '../../core/connectives';
import type { Scanner } from '../../core/scanner';
import type { Label } from '../../omega/alphabet';
import type { Valuations } from '../../omega/valuations';
import { ALIAS, isAtHeaderEnd, NUMBER } from './header';

const SIGNS = { not: ['!'], and: ['&'], or: ['|'] };

export class LabelReader {
  private readonly aliases = new Map<string, Label>();
  /** Generated files repeat a few long labels thousands of times. */
  private readonly known = new Map<string, Label>();

  constructor(
    private readonly scanner: Scanner,
    private readonly alphabet: Valuations,
  ) {}

  /** Goes back to read the aliases, each of which may use those before it. */
  readAliases(offsets: ReadonlyMap<string, number>): void {
    const { scanner } = this;
    const resume = scanner.offset;
    for (const [name, offset] of offsets) {
      scanner.offset = offset;
      this.aliases.set(name, this.formula());
      if (!isAtHeaderEnd(scanner)) scanner.expected('`&`, `|` or the next header');
    }
    scanner.offset = resume;
  }

  /** A label in square brackets, if one stands here. */
  bracketed(): Label | undefined {
    const { scanner } = this;
    if (!scanner.sees('[')) return undefined;
    const text = scanner.text.slice(scanner.offset, scanner.text.indexOf(']', scanner.offset) + 1);
    let label = this.known.get(text);
    if (label !== undefined) {
      scanner.eat(text);
      return label;
    }
    scanner.expect('[');
    label = this.formula();
    scanner.expect(']', 'or an operator');
    this.known.set(text, label);
    return label;
  }

  private formula(): Label {
    return readConnectives(this.scanner, SIGNS, this.alphabet.bdds, () => this.atom());
  }

  private atom(): Label | undefined {
    const { scanner } = this;
    const { bdds, names } = this.alphabet;
    const start = scanner.offset;
    if (scanner.sees('(')) return undefined;
    const digits = scanner.match(NUMBER);
    if (digits !== undefined) {
      if (Number(digits) < names.length) return bdds.literal(Number(digits));
      scanner.fail(
        `There is no proposition ${digits}: \`AP:\` declares ${names.length}, counted from 0.`,
        start,
        scanner.tokenEnd,
      );
    }
    if (scanner.match(/t\b/y)) return TRUE;
    if (scanner.match(/f\b/y)) return FALSE;
    const alias =
      scanner.match(ALIAS) ?? scanner.expected('the number of a proposition, `t`, `f` or an alias');
    return (
      this.aliases.get(alias) ??
      scanner.fail(`The alias \`${alias}\` is not defined.`, start, scanner.tokenEnd)
    );
  }
}
