import { addTo } from '../../core/collections';
import type { Predicate, Variable } from '../../logic/mso/syntax';

export type Declaration = Variable | Predicate | { kind: 'const'; name: string; value: number };

/** The names in scope. A bound name may hide an outer one. */
export class Names {
  private readonly meanings = new Map<string, Declaration[]>();

  get(name: string): Declaration | undefined {
    return this.meanings.get(name)?.at(-1);
  }

  add(declaration: Declaration): void {
    addTo(this.meanings, declaration.name, declaration);
  }

  remove(variables: readonly Variable[]): void {
    for (const { name } of variables) this.meanings.get(name)?.pop();
  }
}
