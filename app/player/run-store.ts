// The run on screen. It follows the selected result, and starts again whenever something that it depends on changes.
import { create } from 'zustand';
import type { Failure } from '../../engine/core/errors';
import type { Progress } from '../../engine/core/run';
import type { Checkpoint } from '../../engine/operations/workbench/checkpoints';
import type { Listener, Report, StepFrame } from '../../engine/operations/workbench/session';
import { basisOf, isSameBasis } from '../editor/inspection';
import { reportError } from '../shell/notices';
import { coalesced } from '../workers/coalesced';
import { compute } from '../workers/handles';
import { Interrupted } from '../workers/worker-handle';
import { isRecipe, sourceDocuments, splitName } from '../workspace/model';
import { addText, jobFor, selectedItem, useWorkspace } from '../workspace/store';
import { runRacing } from './race';

export interface RunState {
  recipeId?: string;
  status: 'idle' | 'running' | 'finished' | 'stopped';
  progress?: Progress;
  /** What an anytime algorithm shows while it works. */
  liveViews?: Checkpoint['views'];
  report?: Report;
  failure?: Failure;
  /** The document that holds the best result of a run that was stopped. */
  kept?: { documentId: string; summary: string };
  stepCount: number;
  cutBecause?: string;
  /** The step that was asked for. The frame follows as soon as the worker answers. */
  step: number;
  frame?: StepFrame;
  tab: 'steps' | 'result' | 'table';
}

const IDLE: RunState = { status: 'idle', stepCount: 0, step: 0, tab: 'steps' };
/** A run that has become outdated gets this long to end by itself, which keeps what the worker remembers. */
const PATIENCE_MS = 700;

export const useRun = create<RunState>(() => IDLE);

export function useIsShowingRun(): boolean {
  const selectedId = useWorkspace((workspace) => workspace.selectedId);
  return useRun((run) => run.recipeId !== undefined && run.recipeId === selectedId);
}

/** The report of the selected result, while the worker still holds that result. */
export function useFinishedReport(): Report | undefined {
  const report = useRun((run) => run.report);
  return useIsShowingRun() ? report : undefined;
}

function nearestStep(wanted: number, stepCount: number): number {
  return Math.max(0, Math.min(wanted, stepCount - 1));
}

let basis: unknown[] = [];
let checkpoint: Checkpoint | undefined;
let impatience: ReturnType<typeof setTimeout> | undefined;

const listener: Omit<Listener, 'portfolio'> = {
  progress: (progress) => useRun.setState({ progress }),
  checkpoint(latest) {
    checkpoint = latest;
    useRun.setState({ liveViews: latest.views });
  },
};

const recompute = coalesced(async () => {
  clearTimeout(impatience);
  const { recipeId, status } = useRun.getState();
  if (recipeId === undefined || status !== 'running') return;
  const startedWith = basis;
  checkpoint = undefined;
  try {
    const { report, stepCount, cutBecause } = await runRacing(jobFor(recipeId), listener);
    const hasSteps = report.value !== undefined || stepCount > 0;
    const frame = hasSteps ? await compute.call((api) => api.frame(useRun.getState().step)) : undefined;
    if (basis !== startedWith) return;
    useRun.setState(({ tab, step }) => ({
      status: 'finished',
      failure: report.failure,
      progress: undefined,
      ...(hasSteps && {
        report: report.value,
        stepCount,
        cutBecause,
        frame,
        step: nearestStep(step, stepCount),
        tab: stepCount === 0 ? 'result' : tab,
      }),
    }));
    // The user may have stepped on while that frame was on its way.
    if (frame && frame.index !== useRun.getState().step) fetchFrame();
    if (report.failure) keepCheckpoint();
  } catch (error) {
    if (!(error instanceof Interrupted)) abandon(error);
  }
});

function abandon(error: unknown): void {
  useRun.setState({ ...IDLE, recipeId: useRun.getState().recipeId, status: 'stopped' }, true);
  reportError(error);
}

function start(recipeId: string, afresh: boolean): void {
  basis = basisOf(useWorkspace.getState(), recipeId);
  const wasRunning = useRun.getState().status === 'running';
  if (afresh) useRun.setState({ ...IDLE, recipeId, status: 'running' }, true);
  else useRun.setState({ status: 'running', kept: undefined });
  clearTimeout(impatience);
  if (wasRunning) impatience = setTimeout(() => compute.end(), afresh ? 0 : PATIENCE_MS);
  recompute();
}

/** Runs the selected result from its first step. A run of it that is under way goes on, and keeps its worker. */
export function restart(): void {
  const item = selectedItem();
  if (!item || !isRecipe(item)) return;
  const { status, progress } = useRun.getState();
  if (status === 'running') useRun.setState({ ...IDLE, recipeId: item.id, status, progress }, true);
  else start(item.id, true);
}

export function stop(): void {
  const { recipeId, status, progress, liveViews } = useRun.getState();
  if (status !== 'running') return;
  clearTimeout(impatience);
  compute.end();
  useRun.setState({ ...IDLE, recipeId, status: 'stopped', progress, liveViews }, true);
  keepCheckpoint();
}

function keepCheckpoint(): void {
  if (!checkpoint) return;
  const { summary, extension, text } = checkpoint;
  checkpoint = undefined;
  const source = sourceDocuments(useWorkspace.getState(), useRun.getState().recipeId ?? '')[0];
  const stem = splitName(source?.name ?? 'result')[0].replace(/-so-far(-\d+)?$/, '');
  useRun.setState({ kept: { summary, documentId: addText(`${stem}-so-far.${extension}`, text) } });
}

const fetchFrame = coalesced(async () => {
  const { step, status } = useRun.getState();
  if (status !== 'finished') return;
  const frame = await compute.call((api) => api.frame(step));
  if (useRun.getState().status === 'finished') useRun.setState({ frame });
});

export function seek(step: number): void {
  useRun.setState(({ stepCount }) => ({ step: nearestStep(step, stepCount), tab: 'steps' }));
  fetchFrame();
}

/** For links: the run may still be on its way, so its length is not known yet. */
export function openAtStep(step: number): void {
  if (useRun.getState().status === 'running') useRun.setState({ step });
  else seek(step);
}

export function startFollowingSelection(): void {
  const follow = (): void => {
    const item = selectedItem();
    if (!item || !isRecipe(item)) return;
    const isOther = item.id !== useRun.getState().recipeId;
    if (isOther || !isSameBasis(basis, basisOf(useWorkspace.getState(), item.id))) start(item.id, isOther);
  };
  compute.onDeath = abandon;
  useWorkspace.subscribe(follow);
  follow();
}
