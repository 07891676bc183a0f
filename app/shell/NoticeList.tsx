import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/IconButton';
import { Sentence } from '../ui/Sentence';
import { dismiss, useNotices } from './notices';

export function NoticeList(): ReactNode {
  const { notices } = useNotices();
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <div key={notice.text} className="notice" role={notice.isProblem ? 'alert' : undefined}>
          <span>
            <Sentence text={notice.text} />
          </span>
          {notice.action && (
            <button
              type="button"
              className="button small"
              onClick={() => {
                notice.action?.perform();
                dismiss(notice);
              }}
            >
              {notice.action.label}
            </button>
          )}
          <IconButton label="Dismiss" icon={X} onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
