import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  FastForward,
  GraduationCap,
  Pause,
  Play,
  RedoDot,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/IconButton';
import { count } from '../ui/text';
import {
  continueToBreakpoint,
  goTo,
  next,
  previous,
  stepOver,
  togglePlay,
  togglePractice,
  usePlayer,
} from './controls';
import { useIsShowingRun, useRun } from './run-store';

const SPEEDS = [0.5, 1, 2, 4, 8, 16, 32];

export function Player(): ReactNode {
  const isShowingRun = useIsShowingRun();
  const { step, stepCount } = useRun();
  const { isPlaying, stepsPerSecond, isPractising, breakpoints } = usePlayer();
  const last = isShowingRun ? stepCount - 1 : -1;
  const isIdle = last < 0;
  const atStart = isIdle || step <= 0;
  const atEnd = step >= last;
  const position = isIdle ? 'No steps yet' : `Step ${count(step + 1)} of ${count(stepCount)}`;
  return (
    <section className="player" aria-label="Player">
      <div className="transport">
        <IconButton
          label="First step"
          shortcut="Home"
          icon={ChevronFirst}
          disabled={atStart}
          onClick={() => goTo(0)}
        />
        <IconButton
          label="Previous step"
          shortcut="←"
          icon={ChevronLeft}
          disabled={atStart}
          onClick={previous}
        />
        <IconButton
          label={isPlaying ? 'Pause' : 'Play'}
          shortcut="Space"
          className="play"
          icon={isPlaying ? Pause : Play}
          disabled={isIdle}
          onClick={togglePlay}
        />
        <IconButton label="Next step" shortcut="→" icon={ChevronRight} disabled={atEnd} onClick={next} />
        <IconButton
          label="Last step"
          shortcut="End"
          icon={ChevronLast}
          disabled={atEnd}
          onClick={() => goTo(last)}
        />
        <IconButton
          label="Step over"
          shortcut="Shift+→"
          icon={RedoDot}
          disabled={atEnd}
          onClick={() => stepOver(1)}
        />
        <IconButton
          label="Continue to breakpoint"
          shortcut="C"
          icon={FastForward}
          disabled={atEnd || breakpoints.length === 0}
          onClick={continueToBreakpoint}
        />
      </div>
      <input
        type="range"
        className="scrubber"
        aria-label="Position in the steps"
        aria-valuetext={position}
        min={0}
        max={Math.max(0, last)}
        value={isIdle ? 0 : step}
        disabled={isIdle}
        // React misses a change to the value that the last run had, since the browser reset that one itself.
        onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
      />
      <span className="position" data-testid="position">
        {position}
      </span>
      <select
        aria-label="Speed"
        value={stepsPerSecond}
        onChange={(event) => usePlayer.setState({ stepsPerSecond: Number(event.target.value) })}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>{`${speed}×`}</option>
        ))}
      </select>
      <button
        type="button"
        className="button"
        aria-pressed={isPractising}
        title="Predict each step before you see it (P)"
        onClick={togglePractice}
      >
        <GraduationCap size={16} aria-hidden /> Practise
      </button>
    </section>
  );
}
