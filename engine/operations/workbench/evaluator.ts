import { inputError } from '../../core/errors';
import type { Run } from '../../core/run';
import type { Source } from '../../core/source';
import { type Execution, execute, type Hooks, type Input, type Request } from '../execute';
import type { Value } from '../kind';
import type { OptionValues } from '../options';
import { readValue } from '../read';

/** A result is a recipe: each input is the id of a document or of another recipe. */
export interface Recipe extends Request {
  id: string;
  inputs: string[];
}

export interface JobDocument<Content> {
  id: string;
  name: string;
  /** A text, or a file that never changes under its id. */
  content: string | Content;
  options: OptionValues;
}

/** All that is needed to compute `target`, so that a fresh worker can take over from one that was ended. */
export interface Job<Content> {
  documents: JobDocument<Content>[];
  recipes: Recipe[];
  target: string;
}

interface Remembered {
  /** Everything that the value depends on, compared by identity. */
  basis: unknown[];
  value: Value;
  warnings: string[];
}

/** Computes the items of a workspace, and remembers each until something that it depends on changes. */
export class Evaluator<Content> {
  private readonly remembered = new Map<string, Remembered>();
  private readonly sources = new Map<string, { basis: unknown[]; source: Source }>();
  /** The names that each document has included. */
  private readonly includes = new Map<string, Set<string>>();
  private job: Job<Content> = { documents: [], recipes: [], target: '' };

  constructor(private readonly open: (name: string, content: string | Content) => Source) {}

  /** Makes the job's items the current ones, and forgets all others. */
  take(job: Job<Content>): this {
    this.job = job;
    const ids = new Set([...job.documents, ...job.recipes].map((item) => item.id));
    for (const memory of [this.remembered, this.sources])
      for (const id of memory.keys()) if (!ids.has(id)) memory.delete(id);
    return this;
  }

  source(id: string): Source | undefined {
    const document = this.job.documents.find((candidate) => candidate.id === id);
    if (!document) return undefined;
    const basis = [document.name, typeof document.content === 'string' ? document.content : undefined];
    const known = this.sources.get(id);
    if (known && isSame(known.basis, basis)) return known.source;
    const source = this.open(document.name, document.content);
    this.sources.set(id, { basis, source });
    return source;
  }

  /** The reading options of the document at the start of a pipeline. Results follow its notation. */
  optionsOf(id: string): OptionValues {
    const recipe = this.job.recipes.find((candidate) => candidate.id === id);
    if (recipe) return { ...this.optionsOf(recipe.inputs[0]), ...recipe.options };
    return this.job.documents.find((document) => document.id === id)?.options ?? {};
  }

  async value(id: string, run: Run): Promise<Value> {
    const source = this.source(id);
    if (source) return this.read(id, source, run);
    const recipe = this.recipe(id);
    return this.remember(id, await this.basisOf(recipe, run), run, async () => {
      const { result } = (await run.quietlyAwaiting(() => this.execute(recipe, run))).outcome;
      if (!result)
        throw inputError(`\`${recipe.operation}\` gives an answer, but nothing that can be an input.`);
      return result;
    });
  }

  recipe(id: string): Recipe {
    const recipe = this.job.recipes.find((candidate) => candidate.id === id);
    if (!recipe) throw inputError('An input is no longer in the workspace.');
    return recipe;
  }

  execute(recipe: Recipe, run: Run, hooks?: Hooks): Promise<Execution> {
    const inputs = recipe.inputs.map(
      (id): Input => ({ source: this.source(id), value: () => this.value(id, run) }),
    );
    const root = this.rootOf(recipe.inputs[0]);
    return execute(
      { ...recipe, options: { ...this.optionsOf(root), ...recipe.options } },
      inputs,
      run,
      hooks,
    );
  }

  private rootOf(id: string): string {
    const recipe = this.job.recipes.find((candidate) => candidate.id === id);
    return recipe ? this.rootOf(recipe.inputs[0]) : id;
  }

  /** A document stands by its source and options, unread, since some operations take a file as it is. */
  private async basisOf(recipe: Recipe, run: Run): Promise<unknown[]> {
    const basis: unknown[] = [JSON.stringify(recipe)];
    for (const id of recipe.inputs) {
      basis.push(
        this.source(id) ?? (await this.value(id, run)),
        JSON.stringify(this.optionsOf(id)),
        ...this.includedBy(id),
      );
    }
    return basis;
  }

  private includedBy(id: string): (Source | undefined)[] {
    return Array.from(this.includes.get(id) ?? [], (name) => this.sourceNamed(name));
  }

  private sourceNamed(name: string): Source | undefined {
    const base = name.replace(/^.*[/\\]/, '');
    const document = this.job.documents.find(
      (candidate) => candidate.name === name || candidate.name === base,
    );
    return document && this.source(document.id);
  }

  private read(id: string, source: Source, run: Run): Promise<Value> {
    const options = this.optionsOf(id);
    const include = (name: string): Source | undefined => {
      this.includes.set(id, (this.includes.get(id) ?? new Set<string>()).add(name));
      return this.sourceNamed(name);
    };
    const basis = [source, JSON.stringify(options), ...this.includedBy(id)];
    return this.remember(id, basis, run, () => readValue(source, { run, options, include }));
  }

  private async remember(
    id: string,
    basis: unknown[],
    run: Run,
    compute: () => Promise<Value>,
  ): Promise<Value> {
    const known = this.remembered.get(id);
    if (known && isSame(known.basis, basis)) {
      for (const warning of known.warnings) run.warn(warning);
      return known.value;
    }
    const earlierWarnings = run.warnings.length;
    const value = await compute();
    this.remembered.set(id, { basis, value, warnings: run.warnings.slice(earlierWarnings) });
    return value;
  }
}

function isSame(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((part, index) => part === right[index]);
}
