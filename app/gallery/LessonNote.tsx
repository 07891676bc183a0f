import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/IconButton';
import { Sentence } from '../ui/Sentence';
import { useWorkspace } from '../workspace/store';
import { useLesson } from './open-lesson';

/** Once the stepping has begun, only the title stays: the tables need the room. */
export function LessonNote({ isBrief }: { isBrief?: boolean }): ReactNode {
  const { lesson, ids } = useLesson();
  const selectedId = useWorkspace((workspace) => workspace.selectedId);
  if (!lesson || !ids.includes(selectedId ?? '')) return null;
  return (
    <div className="lesson-note">
      <p title={isBrief ? lesson.watch : undefined}>
        <strong>{lesson.title}.</strong> {!isBrief && <Sentence text={lesson.watch} />}
      </p>
      <IconButton label="Hide the note" icon={X} onClick={() => useLesson.setState({ lesson: undefined })} />
    </div>
  );
}
