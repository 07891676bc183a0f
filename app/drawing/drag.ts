import type { PointerEvent as ReactPointerEvent } from 'react';
import type { Point } from '../../engine/core/trace/views';
import type { Canvas } from '../figure/canvas';

const SLACK_PIXELS = 5;

interface DragHandlers {
  move: (point: Point) => void;
  /** No point means that the gesture was cancelled. */
  drop: (point: Point | undefined) => void;
}

/** Follows a mouse, finger or pen in the graph's coordinates. A press that hardly moves stays a click. */
export function followDrag(
  press: ReactPointerEvent<HTMLElement>,
  canvas: Canvas,
  { move, drop }: DragHandlers,
): void {
  if (press.button !== 0) return;
  const { currentTarget: element, clientX, clientY } = press;
  const listening = new AbortController();
  const { signal } = listening;
  let isDragging = false;
  element.setPointerCapture(press.pointerId);
  element.addEventListener(
    'pointermove',
    (event: PointerEvent) => {
      isDragging ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) > SLACK_PIXELS;
      if (isDragging) move(canvas.toModel(event.clientX, event.clientY));
    },
    { signal },
  );
  const release = (event: PointerEvent): void => {
    listening.abort();
    if (!isDragging) return;
    // The browser follows a drag with a click, which is no part of the gesture.
    element.addEventListener('click', (click) => click.stopPropagation(), {
      once: true,
      signal: AbortSignal.timeout(50),
    });
    drop(event.type === 'pointerup' ? canvas.toModel(event.clientX, event.clientY) : undefined);
  };
  element.addEventListener('pointerup', release, { signal });
  element.addEventListener('pointercancel', release, { signal });
}
