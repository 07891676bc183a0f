// Everything that was stored, linked or handed out re-enters through here. A change to a format raises
// FORMAT_VERSION and adds a migration; e2e/fixtures keeps a sample of every released version.
import type { OptionValues } from '../../engine/operations/options';
import {
  type Document,
  type Exercise,
  type Recipe,
  type TestWord,
  type Workspace,
  withoutOrphans,
} from './model';

export const FORMAT_VERSION = 1;

export interface SavedWorkspace extends Workspace {
  format: 'nerode-workspace';
  version: number;
  selectedId?: string;
  /** The step that a link opens on, from 0. */
  step?: number;
  /** In an exported file: the bytes of documents without text, in base64, by id. */
  files?: Record<string, string>;
}

export interface SavedExercise extends Exercise {
  format: 'nerode-exercise';
  version: number;
}

export type Saved = SavedWorkspace | SavedExercise;

export class Unreadable extends Error {}

export function saveWorkspace(
  { documents, recipes }: Workspace,
  place: Pick<SavedWorkspace, 'selectedId' | 'step' | 'files'>,
): SavedWorkspace {
  return { format: 'nerode-workspace', version: FORMAT_VERSION, documents, recipes, ...place };
}

export function saveExercise(exercise: Exercise): SavedExercise {
  return { format: 'nerode-exercise', version: FORMAT_VERSION, ...exercise };
}

/** `subject` names the thing in messages: "This link". */
export function restore(data: unknown, subject: string): Saved {
  try {
    const saved = record(data);
    if (number(saved.version) > FORMAT_VERSION) {
      throw new Unreadable(`${subject} was made by a newer version of Nerode. Update Nerode to open it.`);
    }
    if (saved.format === 'nerode-exercise') return saveExercise(exercise(saved));
    if (saved.format !== 'nerode-workspace') throw new TypeError();
    const workspace = { documents: list(saved.documents, document), recipes: list(saved.recipes, recipe) };
    const ids = [...workspace.documents, ...workspace.recipes].map((item) => item.id);
    if (new Set(ids).size < ids.length) throw new TypeError();
    return saveWorkspace(withoutOrphans(workspace), {
      selectedId: optional(saved.selectedId, text),
      step: optional(saved.step, number),
      files: optional(saved.files, (files) => dictionary(files, text)),
    });
  } catch (error) {
    throw error instanceof TypeError ? new Unreadable(`${subject} is damaged and cannot be opened.`) : error;
  }
}

function checked<T>(value: unknown, isValid: boolean): T {
  if (!isValid) throw new TypeError();
  return value as T;
}

const record = (value: unknown): Record<string, unknown> =>
  checked(value, typeof value === 'object' && value !== null);
const text = (value: unknown): string => checked(value, typeof value === 'string');
const number = (value: unknown): number => checked(value, Number.isSafeInteger(value));
const flag = (value: unknown): boolean => checked(value, typeof value === 'boolean');

function optional<T>(value: unknown, read: (present: unknown) => T): T | undefined {
  return value === undefined ? undefined : read(value);
}

function list<T>(value: unknown, read: (element: unknown) => T): T[] {
  return checked<unknown[]>(value, Array.isArray(value)).map(read);
}

function dictionary<T>(value: unknown, read: (element: unknown) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(record(value)).map(([key, element]) => [key, read(element)]));
}

function options(value: unknown): OptionValues {
  return dictionary(value ?? {}, (option) =>
    checked(option, ['string', 'number', 'boolean'].includes(typeof option)),
  );
}

function testWord(value: unknown): TestWord {
  const { word, expected } = record(value);
  return { word: text(word), expected: optional(expected, flag) };
}

function exercise(value: unknown): Exercise {
  const saved = record(value);
  const reference = record(saved.reference);
  const demands = record(saved.demands ?? {});
  return {
    title: text(saved.title),
    task: text(saved.task),
    reference: {
      name: text(reference.name),
      text: text(reference.text),
      options: options(reference.options),
    },
    demands: {
      deterministic: optional(demands.deterministic, flag),
      maxStates: optional(demands.maxStates, number),
      regexOnly: optional(demands.regexOnly, flag),
    },
  };
}

function document(value: unknown): Document {
  const saved = record(value);
  return {
    id: text(saved.id),
    name: text(saved.name),
    text: optional(saved.text, text),
    options: options(saved.options),
    tests: optional(saved.tests, (tests) => list(tests, testWord)),
    exercise: optional(saved.exercise, exercise),
  };
}

function recipe(value: unknown): Recipe {
  const saved = record(value);
  const inputs = list(saved.inputs, text);
  return {
    id: text(saved.id),
    operation: text(saved.operation),
    algorithm: optional(saved.algorithm, text),
    options: options(saved.options),
    inputs: checked(inputs, inputs.length > 0),
  };
}
