import type { Run } from '../../core/run';
import {
  type Condition,
  type Counter,
  type CountingAutomaton,
  setTo,
  type Update,
} from '../../counting/automaton';
import { GuardedReader } from './guarded-reader';

class CaReader extends GuardedReader<Condition, Update> {
  protected readonly keyword = 'counter';
  private readonly counters: Counter[] = [];

  read(): CountingAutomaton {
    this.readLines();
    return { ...this.automaton, counters: this.counters };
  }

  protected declare(name: string): void {
    this.counters.push({ name, bound: this.number() });
  }

  protected test(): Condition {
    const counter = this.variable();
    const relation = this.match(/[<>]=?|=/y) ?? this.expected('one of `<`, `<=`, `=`, `>=` and `>`');
    const value = this.number();
    const step = relation.endsWith('=') ? 0 : 1;
    return {
      counter,
      low: relation.startsWith('<') ? 0 : value + step,
      high: relation.startsWith('>') ? this.counters[counter].bound : value - step,
    };
  }

  protected update(counter: number): Update {
    if (this.sees(/\d/y)) return setTo(counter, this.number());
    return { counter, source: this.variable(), add: this.eat('+') ? this.number() : 0 };
  }
}

export function readCa(text: string, run: Run): CountingAutomaton {
  return new CaReader(text, run).read();
}
