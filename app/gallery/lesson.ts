import type { OptionValues } from '../../engine/operations/options';

export interface LessonRun {
  operation: string;
  algorithm?: string;
  options?: OptionValues;
  /** A file in the chapter's folder, or the index of an earlier run. */
  inputs: (string | number)[];
}

export interface Lesson {
  /** Unique in the gallery; `#lesson=ID` opens it. */
  id: string;
  title: string;
  /** Two lines on what to watch for. */
  watch: string;
  /** A pipeline. The last run is the one that opens in the player. */
  runs: LessonRun[];
  /** Files that no run names, such as included ones. */
  extraFiles?: string[];
  /** Options for reading the files, such as `notation`. */
  reading?: OptionValues;
}

/** One `public/gallery/FOLDER/lessons.json`. */
export interface Chapter {
  title: string;
  /** Its place in the course. */
  order: number;
  lessons: Lesson[];
}

export interface ListedChapter extends Chapter {
  folder: string;
}

export function filesOf(lesson: Lesson): string[] {
  const named = lesson.runs.flatMap((run) => run.inputs).filter((input) => typeof input === 'string');
  return [...new Set([...named, ...(lesson.extraFiles ?? [])])];
}
