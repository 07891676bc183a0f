import { create } from 'zustand';
import type { Question } from '../../engine/core/trace/step';
import type { Breakpoint, StepFrame } from '../../engine/operations/workbench/session';
import { launch } from '../shell/notices';
import { compute } from '../workers/handles';
import { useWorkspace } from '../workspace/store';
import { seek, useRun } from './run-store';

/** A prediction: open while `isRight` is undefined, and then marked, on the step that it was about. */
export interface Quiz {
  question: Question;
  /** Ids of nodes, as strings, or the index of a choice. */
  picked: string[];
  isRight?: boolean;
  step: number;
}

interface PlayerState {
  isPlaying: boolean;
  stepsPerSecond: number;
  breakpoints: Breakpoint[];
  isPractising: boolean;
  quiz?: Quiz;
  score: { right: number; asked: number };
}

export const usePlayer = create<PlayerState>(() => ({
  isPlaying: false,
  stepsPerSecond: 1,
  breakpoints: [],
  isPractising: false,
  score: { right: 0, asked: 0 },
}));

let timer: ReturnType<typeof setTimeout> | undefined;

export function pause(): void {
  clearTimeout(timer);
  usePlayer.setState({ isPlaying: false });
}

export function goTo(step: number): void {
  pause();
  usePlayer.setState({ quiz: undefined });
  seek(step);
}

/** In practice mode, a step that has a question asks it first. Asking again skips the question. */
function advance(): void {
  const { step, frame } = useRun.getState();
  const { isPractising, quiz } = usePlayer.getState();
  const isAsking = quiz !== undefined && quiz.isRight === undefined;
  if (isPractising && frame?.index === step && frame.upcoming && !isAsking) {
    pause();
    useRun.setState({ tab: 'steps' });
    usePlayer.setState({ quiz: { question: frame.upcoming, picked: [], step } });
    return;
  }
  usePlayer.setState({ quiz: undefined });
  seek(step + 1);
}

export function next(): void {
  pause();
  advance();
}

export function previous(): void {
  goTo(useRun.getState().step - 1);
}

export function stepOver(direction: 1 | -1): void {
  launch(compute.call((api) => api.stepOver(useRun.getState().step, direction)).then(goTo));
}

export function continueToBreakpoint(): void {
  launch(
    compute.call((api) => api.nextBreak(useRun.getState().step, usePlayer.getState().breakpoints)).then(goTo),
  );
}

export function hasBreakpoint(breakpoints: readonly Breakpoint[], { listing, line }: Breakpoint): boolean {
  return breakpoints.some((breakpoint) => breakpoint.listing === listing && breakpoint.line === line);
}

export function lineOf({ line }: StepFrame): Breakpoint {
  return { listing: line.listing.title, line: line.index };
}

export function toggleBreakpoint(breakpoint: Breakpoint): void {
  usePlayer.setState(({ breakpoints }) => ({
    breakpoints: hasBreakpoint(breakpoints, breakpoint)
      ? breakpoints.filter((other) => !hasBreakpoint([other], breakpoint))
      : [...breakpoints, breakpoint],
  }));
}

export function togglePlay(): void {
  if (usePlayer.getState().isPlaying) return pause();
  const { step, stepCount } = useRun.getState();
  usePlayer.setState({ isPlaying: true });
  if (step >= stepCount - 1) seek(0);
  else advance();
}

export function changeSpeed(factor: number): void {
  usePlayer.setState(({ stepsPerSecond }) => ({
    stepsPerSecond: Math.max(0.5, Math.min(32, stepsPerSecond * factor)),
  }));
}

export function togglePractice(): void {
  usePlayer.setState(({ isPractising }) => ({
    isPractising: !isPractising,
    quiz: undefined,
    score: { right: 0, asked: 0 },
  }));
}

export function pick(id: string): void {
  const { quiz } = usePlayer.getState();
  if (!quiz || quiz.isRight !== undefined) return;
  const others = 'choices' in quiz.question ? [] : quiz.picked.filter((other) => other !== id);
  usePlayer.setState({ quiz: { ...quiz, picked: quiz.picked.includes(id) ? others : [...others, id] } });
}

export function checkPrediction(): void {
  const { quiz, score } = usePlayer.getState();
  if (!quiz || quiz.isRight !== undefined) return;
  const expected = new Set(
    ('choices' in quiz.question ? [quiz.question.correct] : quiz.question.nodes).map(String),
  );
  const isRight = expected.size === quiz.picked.length && quiz.picked.every((id) => expected.has(id));
  usePlayer.setState({
    quiz: { ...quiz, isRight },
    score: { right: score.right + Number(isRight), asked: score.asked + 1 },
  });
  seek(quiz.step + 1);
}

// Playing waits for each frame before it times the next, so a breakpoint is never overrun.
useRun.subscribe(({ frame, stepCount, status }, before) => {
  if (status !== before.status) {
    pause();
    usePlayer.setState({ quiz: undefined });
  }
  const { isPlaying, breakpoints, stepsPerSecond } = usePlayer.getState();
  if (!isPlaying || !frame || frame === before.frame) return;
  if (frame.index >= stepCount - 1 || hasBreakpoint(breakpoints, lineOf(frame))) pause();
  else timer = setTimeout(advance, 1000 / stepsPerSecond);
});

useWorkspace.subscribe(({ selectedId }, before) => selectedId !== before.selectedId && pause());
