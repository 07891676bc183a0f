import type { ReactNode } from 'react';

/** The engine's sentences mark code with backticks. A letter may itself be a backtick, so a span is never empty. */
export function Sentence({ text }: { text: string }): ReactNode {
  return text
    .split(/`([^][^`]*)`/)
    .map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}
