import { intersectRanges } from '../../algebra/ranges';
import type { Run } from '../../core/run';
import type {
  CountingSetAutomaton,
  SetEdge,
  SetRegister,
  SetTest,
  SetUpdate,
} from '../../counting/sets/automaton';
import type { Shifted } from '../../counting/sets/registers';
import { GuardedReader } from './guarded-reader';

class CsaReader extends GuardedReader<SetTest, SetUpdate> {
  protected readonly keyword = 'register';
  private readonly registers: SetRegister[] = [];
  private isOverApproximation = false;

  read(): CountingSetAutomaton {
    this.readLines();
    const { initial, states } = this.automaton;
    if (initial.length > 1) {
      const { start = 0, end } = states[initial[1]].spans?.[0] ?? {};
      this.fail('A counting-set automaton has one initial state, and this is a second.', start, end);
    }
    for (const { edges } of states) this.checkDeterminism(edges);
    return { ...this.automaton, registers: this.registers, isOverApproximation: this.isOverApproximation };
  }

  protected override item(): void {
    if (this.eat('over-approximation')) this.isOverApproximation = true;
    else super.item();
  }

  protected declare(name: string): void {
    const start = this.offset;
    const [min, max] = [this.number(), this.number()];
    if (min > max || max === 0)
      this.fail('The upper bound must be positive, and not below the lower one.', start, this.tokenEnd);
    this.registers.push({ name, min, max });
  }

  protected test(): SetTest {
    const expected = !this.eat('!');
    const word = this.match(/(?:exit|incr)\b/y) ?? this.expected('`exit(…)` or `incr(…)`');
    this.expect('(');
    const shifted = this.shifted(/1\b/y, '`1`');
    this.expect(')');
    return { ...shifted, kind: word === 'exit' ? 'exit' : 'increment', expected };
  }

  protected update(register: number): SetUpdate {
    const update: SetUpdate = { register, terms: [], constants: [] };
    do {
      if (this.eat('{')) {
        do update.constants.push(Number(this.match(/[01]\b/y) ?? this.expected('`0` or `1`')));
        while (this.eat(','));
        this.expect('}');
      } else update.terms.push(this.termFor(this.registers[register]));
    } while (this.eat('|'));
    return update;
  }

  private termFor(target: SetRegister): Shifted {
    const start = this.offset;
    const term = this.shifted(/[12]\b/y, '`1` or `2`');
    const { name, min, max } = this.registers[term.register];
    if (min !== target.min || max !== target.max)
      this.fail(`\`${name}\` and \`${target.name}\` have different bounds.`, start, this.tokenEnd);
    return term;
  }

  private shifted(shifts: RegExp, allowed: string): Shifted {
    const register = this.variable();
    return { register, shift: this.eat('+') ? Number(this.match(shifts) ?? this.expected(allowed)) : 0 };
  }

  private checkDeterminism(edges: readonly SetEdge[]): void {
    const contradicts = (one: SetTest, other: SetTest): boolean =>
      one.register === other.register &&
      one.shift === other.shift &&
      one.kind === other.kind &&
      one.expected !== other.expected;
    for (const [index, edge] of edges.entries()) {
      this.run.tick(index);
      const overlaps = (other: SetEdge): boolean =>
        !edge.guard.some((test) => other.guard.some((otherTest) => contradicts(test, otherTest))) &&
        intersectRanges(edge.letters, other.letters).length > 0;
      if (!edges.slice(0, index).some(overlaps)) continue;
      const { start, end } = edge.spans?.[0] ?? {};
      this.fail(
        'This edge shares a letter with an earlier one of its state, and no test tells the two apart.',
        start,
        end,
      );
    }
  }
}

export function readCsa(text: string, run: Run): CountingSetAutomaton {
  return new CsaReader(text, run).read();
}
