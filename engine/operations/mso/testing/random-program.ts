import fc from 'fast-check';

export interface Features {
  /** `where`, `restrict`, `assert`, defaults and `prefix`. */
  restrictions?: boolean;
  /** Atoms such as `[a]`, with the `alphabet` line that they need. */
  alphabet?: { sort: string; predicates: string[] };
}

type Scope = [booleans: string[], positions: string[], sets: string[]];

/** Writes a well-typed program, drawing each choice from a list of numbers. */
class ProgramWriter {
  private drawn = 0;
  private nameCount = 0;
  private readonly predicates: { name: string; orders: number[] }[] = [];
  private usesTerms = true;

  constructor(
    private readonly choices: number[],
    private readonly features: Features,
  ) {}

  program(): string {
    const { alphabet, restrictions } = this.features;
    const isString = alphabet !== undefined || this.below(3) === 0;
    this.usesTerms = this.below(3) > 0;
    const lines = [isString ? 'm2l-str;' : 'ws1s;', alphabet ? `alphabet ${alphabet.sort};` : ''];
    let scope: Scope = [[], [], isString && this.below(4) === 0 ? ['$'] : []];
    for (const order of [2, 1, this.below(3), this.below(3)].slice(this.below(3))) {
      const [declaration, wider] = this.declare(order, scope);
      lines.push(`var${order} ${declaration};`);
      scope = wider;
    }
    if (!isString && scope[1].length > 0 && this.below(4) === 0) lines.push(`lastpos ${scope[1][0]};`);
    if (restrictions && !isString && scope[1].length > 0 && this.below(3) === 0)
      lines.push(`defaultwhere1(p) = p <= ${scope[1][0]};`);
    for (let count = this.below(3); count > 0; count--) lines.push(this.predicate(scope));
    if (restrictions && this.below(4) === 0) lines.push(`assert ${this.formula(scope, 1)};`);
    return [...lines, `${this.formula(scope, 3)};`].join('\n');
  }

  private below(bound: number): number {
    return (this.choices[this.drawn++] ?? 0) % bound;
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  private declare(order: number, scope: Scope, mayRestrict = true): [string, Scope] {
    const name = `${'bxX'[order]}${this.nameCount++}`;
    const wider = scope.map((names, own) => (own === order ? [...names, name, name] : names)) as Scope;
    const hasWhere = mayRestrict && this.features.restrictions && order > 0 && this.below(4) === 0;
    return [hasWhere ? `${name} where ${this.atom(wider)}` : name, wider];
  }

  private predicate(globals: Scope): string {
    const orders = [this.below(3), this.below(3)];
    const kind = this.pick(['pred', 'macro']);
    let scope = globals;
    const parameters = orders.map((order) => {
      // MONA ignores `where` on a macro's parameter, except in some equations.
      const [declaration, wider] = this.declare(order, scope, kind === 'pred');
      scope = wider;
      return `var${order} ${declaration}`;
    });
    const name = `f${this.predicates.length}`;
    const line = `${kind} ${name}(${parameters.join(', ')}) = ${this.formula(scope, 2)};`;
    this.predicates.push({ name, orders });
    return line;
  }

  private position(scope: Scope, depth = 1): string {
    const simple = scope[1].length > 0 && this.below(6) > 0 ? this.pick(scope[1]) : String(this.below(3));
    const choice = depth > 0 ? this.below(this.usesTerms ? 14 : 6) : 0;
    if (choice < 5 || choice > 10) return simple;
    if (choice < 7) return `${simple}+${1 + this.below(2)}`;
    if (choice === 7) return /^\d/.test(simple) ? simple : `${simple}-${1 + this.below(2)}`;
    if (choice === 8) return `(${simple}${this.pick(['+', '-'])}1%${this.position(scope, 0)})`;
    return `(${this.pick(['min', 'max'])} ${this.set(scope, depth - 1)})`;
  }

  private set(scope: Scope, depth = 1): string {
    const simple = scope[2].length > 0 && this.below(8) > 0 ? this.pick(scope[2]) : 'empty';
    const choice = depth > 0 ? this.below(this.usesTerms ? 12 : 8) : 0;
    if (choice < 6) return simple;
    if (choice < 9)
      return `(${simple} ${this.pick(['union', 'inter', '\\'])} ${this.set(scope, choice === 8 ? 1 : 0)})`;
    if (choice === 9) return `(${simple}${this.pick(['+', '-'])}${1 + this.below(2)})`;
    return `{${this.position(scope, 0)}${this.pick([',', ',...,'])}${this.position(scope, 0)}}`;
  }

  private atom(scope: Scope): string {
    const { alphabet } = this.features;
    if (alphabet && this.below(2) === 0)
      return `${this.pick(alphabet.predicates)}(${this.below(4) === 0 ? this.set(scope) : this.position(scope)})`;
    const choice = this.below(8);
    if (choice === 0 && scope[0].length > 0) return this.pick(scope[0]);
    if (choice < 4)
      return `${this.position(scope)} ${this.pick(['=', '=', '~=', '<', '<=', '>', '>='])} ${this.position(scope)}`;
    if (choice < 7) return `${this.position(scope)} ${this.pick(['in', 'notin'])} ${this.set(scope)}`;
    return `${this.set(scope)} ${this.pick(['=', '~=', 'sub'])} ${this.set(scope)}`;
  }

  private formula(scope: Scope, depth: number): string {
    const choice = depth > 0 ? this.below(14) : 0;
    const operand = (inner = scope): string => this.formula(inner, depth - 1);
    if (choice === 0) return this.atom(scope);
    if (choice < 6) return `(${operand()} ${this.pick(['&', '&', '|', '=>', '<=>'])} ${operand()})`;
    if (choice === 6)
      return `${this.pick(this.features.restrictions ? ['~', 'restrict', 'prefix', 'restrict'] : ['~'])}(${operand()})`;
    if (choice < 9 && this.predicates.length > 0) {
      const { name, orders } = this.pick(this.predicates);
      const args = orders.map((order) =>
        order === 0 ? this.atom(scope) : order === 1 ? this.position(scope) : this.set(scope),
      );
      return `${name}(${args.join(', ')})`;
    }
    if (choice === 9 && this.usesTerms) {
      const [name, inner] = this.declare(1, scope, false);
      return `(let1 ${name} = ${this.position(scope)} in ${operand(inner)})`;
    }
    const order = this.pick([1, 1, 1, 2, 2, 0]);
    const [declaration, inner] = this.declare(order, scope);
    if (choice === 10 && order > 0 && scope[order].length > 0)
      return `(ex${order} ${declaration}: ${inner[order].at(-1)} = ${this.pick(scope[order])} & ${operand(inner)})`;
    return `(${this.pick(['ex', 'all'])}${order} ${declaration}: ${this.formula(inner, depth - this.below(2))})`;
  }
}

/** Programs shrink towards single atoms as their choices shrink towards none. */
export function randomProgram(features: Features = {}): fc.Arbitrary<string> {
  const choices = fc.array(fc.noBias(fc.nat(839)), { maxLength: 300, size: 'max' });
  return choices.map((list) => new ProgramWriter(list, features).program());
}
