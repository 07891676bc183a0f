import { Run } from '../../core/run';
import type { Source } from '../../core/source';
import type { DrawingEdit } from '../../formats/fa/edit';
import { execute } from '../execute';
import type { Facts } from '../extras';
import type { Format } from '../family';
import { formatOf, readValue } from '../read';
import { formats } from '../registry';
import { type Attempt, attempt } from './attempt';
import { Evaluator, type Job } from './evaluator';
import { type Offer, offersFor } from './offers';
import { type Picture, type PictureRequest, pictureOf } from './picture';
import { type TablePage, type TableRequest, transitionTable } from './transition-table';

export type FormatInfo = Omit<Format, 'recognises'>;

export interface Inspection {
  format?: string;
  warnings: string[];
  /** Absent where the text cannot be read. */
  kind?: string;
  picture: Attempt<Picture>;
  /** What can be drawn of a file in spite of its error, such as one that lacks only an initial state. */
  draft?: Picture;
}

/** Previews give up early: the user is typing, and Run has no such limit. */
const PREVIEW = { timeoutMs: 4000, maxStates: 200_000 };
const MS_PER_MEGABYTE = 4000;

/** What the page asks about a document while it is edited. The language worker serves it. */
export class Inspector<Content> {
  private readonly evaluator: Evaluator<Content>;

  constructor(open: (name: string, content: string | Content) => Source) {
    this.evaluator = new Evaluator(open);
  }

  formats(): FormatInfo[] {
    return formats.map(({ id, title, extensions, syntax, writeOnly, options }) => ({
      id,
      title,
      extensions,
      syntax,
      writeOnly,
      options,
    }));
  }

  offers(kind: string): Promise<Offer[]> {
    return offersFor(kind);
  }

  async inspect(job: Job<Content>, request: PictureRequest): Promise<Inspection> {
    const source = this.evaluator.take(job).source(job.target);
    const reading = new Run({
      timeoutMs: PREVIEW.timeoutMs + ((source?.size ?? 0) / 2 ** 20) * MS_PER_MEGABYTE,
    });
    const { value, failure } = await attempt(() => this.evaluator.value(job.target, reading));
    const picture = value ? await attempt(() => pictureOf(value, request, new Run(PREVIEW))) : { failure };
    const format = source && formatOf(source);
    const mayHaveDraft = source && format?.hasDrafts && failure?.kind === 'input';
    return {
      format: format?.id,
      warnings: reading.warnings,
      kind: value?.kind.id,
      picture,
      draft: mayHaveDraft ? await this.draft(source, job.target, request) : undefined,
    };
  }

  private async draft(source: Source, id: string, request: PictureRequest): Promise<Picture | undefined> {
    const settings = { run: new Run(PREVIEW), options: this.evaluator.optionsOf(id), isDraft: true };
    return (await attempt(async () => pictureOf(await readValue(source, settings), request, settings.run)))
      .value;
  }

  async kindOf(job: Job<Content>): Promise<string | undefined> {
    return (await attempt(() => this.evaluator.take(job).value(job.target, new Run(PREVIEW)))).value?.kind.id;
  }

  table(job: Job<Content>, request: TableRequest): Promise<Attempt<TablePage | undefined>> {
    const run = new Run(PREVIEW);
    return attempt(async () =>
      transitionTable(await this.evaluator.take(job).value(job.target, run), request, run),
    );
  }

  facts(job: Job<Content>): Promise<Attempt<Facts | undefined>> {
    return attempt(async () => {
      const value = await this.evaluator.take(job).value(job.target, new Run(PREVIEW));
      return (await value.kind.extras?.())?.facts?.(value.data);
    });
  }

  /** Whether the document accepts each word. */
  async test(job: Job<Content>, words: string[]): Promise<Attempt<boolean>[]> {
    const run = new Run(PREVIEW);
    const input = { value: () => this.evaluator.take(job).value(job.target, run) };
    const verdicts: Attempt<boolean>[] = [];
    for (const word of words) {
      const request = {
        operation: 'accepts',
        options: { ...this.evaluator.take(job).optionsOf(job.target), word },
      };
      verdicts.push(
        await attempt(async () => (await execute(request, [input], run)).outcome.verdict === true),
      );
    }
    return verdicts;
  }

  /** The text of a .fa file after an edit to its drawing. */
  edit(text: string, edit: DrawingEdit): Promise<Attempt<string>> {
    return attempt(async () => (await import('../../formats/fa/edit')).editFa(text, edit));
  }

  edgeLabel(text: string, from: string, to: string): Promise<Attempt<string>> {
    return attempt(async () => (await import('../../formats/fa/edit')).edgeLabel(text, from, to));
  }
}
