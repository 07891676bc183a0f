// For the build and the tests. The page fetches the index that the build makes from this.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Chapter, ListedChapter } from './lesson.ts';

export const GALLERY_FOLDER = 'public/gallery';

export function readChapters(): ListedChapter[] {
  const indexOf = (folder: string): string => `${GALLERY_FOLDER}/${folder}/lessons.json`;
  return readdirSync(GALLERY_FOLDER)
    .filter((folder) => existsSync(indexOf(folder)))
    .map((folder) => ({ ...(JSON.parse(readFileSync(indexOf(folder), 'utf8')) as Chapter), folder }))
    .sort((a, b) => a.order - b.order);
}
