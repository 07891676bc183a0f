import { type ReactNode, useState } from 'react';
import type { Point } from '../../engine/core/trace/views';
import { Sentence } from '../ui/Sentence';

interface InlineFieldProps {
  at: Point;
  label: string;
  initial: string;
  hint: string;
  /** Rejects with the reason if the text will not do. */
  commit: (text: string) => Promise<void>;
  onClose: () => void;
}

/** A text field in the picture. Enter or a click elsewhere commits it, and Escape abandons it. */
export function InlineField({ at, label, initial, hint, commit, onClose }: InlineFieldProps): ReactNode {
  const [problem, setProblem] = useState<string>();
  const [isSettled, setSettled] = useState(false);
  const finish = (text: string): void => {
    if (isSettled) return;
    setSettled(true);
    (text === initial ? Promise.resolve() : commit(text)).then(onClose, (error: Error) => {
      setProblem(error.message);
      setSettled(false);
    });
  };
  return (
    <div className="inline-field" style={{ left: at.x, top: at.y }}>
      <input
        autoFocus
        className="code"
        aria-label={label}
        aria-invalid={problem !== undefined}
        defaultValue={initial}
        spellCheck={false}
        autoCapitalize="off"
        onFocus={(event) => event.target.select()}
        onBlur={(event) => (problem === undefined ? finish(event.target.value) : onClose())}
        onKeyDown={(event) => {
          event.stopPropagation();
          if (event.key === 'Enter') finish(event.currentTarget.value);
          if (event.key !== 'Escape') return;
          event.currentTarget.value = initial;
          onClose();
        }}
      />
      <p className={problem ? 'error' : 'hint'} role={problem ? 'alert' : undefined}>
        <Sentence text={problem ?? hint} />
      </p>
    </div>
  );
}
