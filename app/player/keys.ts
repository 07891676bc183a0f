import { runDraft } from '../operation/draft';
import { openDialog, useDialog } from '../shell/dialogs';
import { useWorkspace } from '../workspace/store';
import {
  changeSpeed,
  continueToBreakpoint,
  goTo,
  lineOf,
  next,
  previous,
  stepOver,
  toggleBreakpoint,
  togglePlay,
  togglePractice,
} from './controls';
import { stop, useRun } from './run-store';

interface Shortcut {
  /** As `KeyboardEvent.key` names it, after any of "Ctrl+" and "Shift+". */
  keys: string;
  meaning: string;
  perform: () => void;
  /** By default a shortcut needs steps on screen. */
  scope?: 'always' | 'outside-fields';
}

function breakOnCurrentLine(): void {
  const { frame } = useRun.getState();
  if (frame) toggleBreakpoint(lineOf(frame));
}

export const SHORTCUTS: Shortcut[] = [
  { keys: 'Ctrl+k', meaning: 'Pick an operation', perform: () => openDialog('picker'), scope: 'always' },
  { keys: 'Ctrl+Enter', meaning: 'Run', perform: runDraft, scope: 'always' },
  { keys: 'Escape', meaning: 'Stop', perform: stop, scope: 'outside-fields' },
  { keys: 'ArrowRight', meaning: 'Next step', perform: next },
  { keys: 'ArrowLeft', meaning: 'Previous step', perform: previous },
  { keys: 'PageDown', meaning: 'Next step, from a presenter', perform: next },
  { keys: 'PageUp', meaning: 'Previous step, from a presenter', perform: previous },
  { keys: 'Shift+ArrowRight', meaning: 'Step over', perform: () => stepOver(1) },
  { keys: 'Shift+ArrowLeft', meaning: 'Step back over', perform: () => stepOver(-1) },
  { keys: 'Home', meaning: 'First step', perform: () => goTo(0) },
  { keys: 'End', meaning: 'Last step', perform: () => goTo(Infinity) },
  { keys: 'Space', meaning: 'Play or pause', perform: togglePlay },
  { keys: '+', meaning: 'Faster', perform: () => changeSpeed(2) },
  { keys: '-', meaning: 'Slower', perform: () => changeSpeed(0.5) },
  { keys: 'b', meaning: 'Breakpoint on the current line', perform: breakOnCurrentLine },
  { keys: 'c', meaning: 'Continue to the next breakpoint', perform: continueToBreakpoint },
  { keys: 'p', meaning: 'Practise: predict each step', perform: togglePractice },
  { keys: '?', meaning: 'This list', perform: () => openDialog('settings'), scope: 'outside-fields' },
];

export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || useDialog.getState().open) return;
  const key = event.key === ' ' ? 'Space' : event.key;
  const keys = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.shiftKey && key.length > 1 ? 'Shift+' : ''}${key}`;
  const shortcut = SHORTCUTS.find((candidate) => candidate.keys === keys);
  if (!shortcut) return;
  const within = (selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  const isTyping = within(
    'input:not(.scrubber), textarea, select, .monaco-editor, [role=menu], [role=separator]',
  );
  if (shortcut.scope !== 'always' && (isTyping || (key === 'Space' && within('button, summary')))) return;
  const { recipeId, stepCount } = useRun.getState();
  if (!shortcut.scope && (recipeId !== useWorkspace.getState().selectedId || stepCount === 0)) return;
  event.preventDefault();
  shortcut.perform();
}
