import { type ReactNode, useState } from 'react';
import { closeDialog } from '../shell/dialogs';
import { launch } from '../shell/notices';
import { Modal } from '../ui/Modal';
import { Sentence } from '../ui/Sentence';
import { matchesSearch } from '../ui/text';
import { useAsync } from '../ui/use-async';
import { loadChapters, openLesson } from './open-lesson';

export default function GalleryDialog(): ReactNode {
  const [search, setSearch] = useState('');
  const chapters = (useAsync(loadChapters) ?? [])
    .map((chapter) => ({
      ...chapter,
      lessons: chapter.lessons.filter(({ title, watch, runs }) =>
        matchesSearch(
          search,
          chapter.title,
          title,
          watch,
          ...runs.flatMap(({ operation, algorithm = '' }) => [operation, algorithm]),
        ),
      ),
    }))
    .filter(({ lessons }) => lessons.length > 0);
  return (
    <Modal
      title="Gallery"
      description="A course in examples. Each opens beside your own work, ready to step through."
      size="wide"
    >
      <input
        type="search"
        className="modal-search"
        aria-label="Search the gallery"
        placeholder="Search by topic or algorithm"
        onChange={(event) => setSearch(event.target.value)}
      />
      <div className="gallery">
        <nav aria-label="Chapters">
          {chapters.map(({ folder, title, lessons }) => (
            <button
              key={folder}
              type="button"
              onClick={() => document.getElementById(`chapter-${folder}`)?.scrollIntoView()}
            >
              {title} <span className="hint">{lessons.length}</span>
            </button>
          ))}
        </nav>
        <div className="modal-body">
          {chapters.map(({ folder, title, lessons }) => (
            <section key={folder} id={`chapter-${folder}`}>
              <h3>{title}</h3>
              <div className="cards">
                {lessons.map((lesson) => (
                  <button
                    key={lesson.id}
                    type="button"
                    onClick={() => launch(openLesson(lesson.id, { runs: true }).then(closeDialog))}
                  >
                    <strong>{lesson.title}</strong>
                    <span>
                      <Sentence text={lesson.watch} />
                    </span>
                  </button>
                ))}
              </div>
            </section>
          ))}
          {search !== '' && chapters.length === 0 && <p className="hint">No example matches.</p>}
        </div>
      </div>
    </Modal>
  );
}
