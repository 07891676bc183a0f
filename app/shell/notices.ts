import { create } from 'zustand';
import type { Failure } from '../../engine/core/errors';
import { Interrupted } from '../workers/worker-handle';

export interface Notice {
  text: string;
  /** A problem stays until it is dismissed. */
  isProblem: boolean;
  action?: { label: string; perform: () => void };
}

const SHOWN_MS = 7000;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

function post(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text).slice(-3), notice],
  }));
  if (!notice.isProblem) setTimeout(() => dismiss(notice), SHOWN_MS);
}

export function notify(text: string, action?: Notice['action']): void {
  post({ text, action, isProblem: false });
}

export function complain(text: string): void {
  post({ text, isProblem: true });
}

export function reportError(error: unknown): void {
  if (!(error instanceof Interrupted)) complain(error instanceof Error ? error.message : String(error));
}

/** Starts a task from an event handler, and tells the user if it fails. */
export function launch(task: Promise<unknown>): void {
  task.catch(reportError);
}

export function failureText({ line, column, message }: Failure): string {
  return line === undefined ? message : `Line ${line}, column ${column}: ${message}`;
}
