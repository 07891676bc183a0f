import { create } from 'zustand';
import { useDraft } from '../operation/draft';
import { restart } from '../player/run-store';
import type { Document, Recipe } from '../workspace/model';
import { editableText } from '../workspace/open-files';
import { absorb, select, selectedItem } from '../workspace/store';
import { filesOf, type Lesson, type ListedChapter } from './lesson';

export const LESSON_PREFIX = '#lesson=';

/** The lesson that was opened last, and the items that it consists of. */
export const useLesson = create<{ lesson?: Lesson; ids: string[] }>(() => ({ ids: [] }));

export async function fetchPublic(path: string): Promise<Response> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be loaded (${response.status}).`);
  return response;
}

export async function loadChapters(): Promise<ListedChapter[]> {
  return (await (await fetchPublic('gallery/index.json')).json()) as ListedChapter[];
}

const fetched = new Map<string, Blob>();

/** The same Blob each time, by which the workspace knows that it has a binary file already. */
async function galleryFile(path: string): Promise<Blob> {
  const file = fetched.get(path) ?? (await (await fetchPublic(path)).blob());
  fetched.set(path, file);
  return file;
}

/** Adds a lesson to the workspace. Unless it `runs` at once, its last operation is only set up in the bar. */
export async function openLesson(id: string, { runs }: { runs: boolean }): Promise<void> {
  const chapter = (await loadChapters()).find(({ lessons }) => lessons.some((lesson) => lesson.id === id));
  const lesson = chapter?.lessons.find((candidate) => candidate.id === id);
  if (!chapter || !lesson) throw new Error(`The gallery has no lesson "${id}".`);

  const files = new Map<string, Blob>();
  const documents: Document[] = [];
  for (const name of filesOf(lesson)) {
    const file = await galleryFile(`gallery/${chapter.folder}/${name}`);
    const text = await editableText(name, file);
    if (text === undefined) files.set(name, file);
    documents.push({ id: name, name, text, options: lesson.reading ?? {} });
  }
  const recipes = lesson.runs.map(
    (run, index): Recipe => ({ ...run, id: String(index), inputs: run.inputs.map(String) }),
  );
  const last = recipes[recipes.length - 1];
  const ids = absorb({ documents, recipes: runs ? recipes : recipes.slice(0, -1) }, files);
  const inputs = last.inputs.map((input) => ids.get(input) ?? input);
  useLesson.setState({ lesson, ids: [...ids.values()] });
  // The first visit's example must not take the place of a file that was opened while it loaded.
  if (!runs && selectedItem()) return;
  if (!runs)
    useDraft.setState({
      draft: { operation: last.operation, algorithm: last.algorithm, options: last.options, inputs },
    });
  select(ids.get(last.id) ?? inputs[0]);
  restart();
}
