import { type RefObject, useEffect, useRef } from 'react';

/** Keeps the element that matches `selector` in sight by scrolling only its own box, never the page around it. */
export function useFollow(selector: string, change: unknown): RefObject<HTMLDivElement | null> {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const target = change === undefined ? undefined : box.current?.querySelector(selector);
    if (!box.current || !target) return;
    const [outer, inner] = [box.current.getBoundingClientRect(), target.getBoundingClientRect()];
    const overshoot = (before: number, after: number): number =>
      before < 0 ? before : Math.min(before, Math.max(0, after));
    // The margins clear a sticky heading.
    box.current.scrollBy(
      inner.width < outer.width / 2
        ? overshoot(inner.left - outer.left - 40, inner.right - outer.right + 20)
        : 0,
      overshoot(inner.top - outer.top - 30, inner.bottom - outer.bottom + 6),
    );
  }, [selector, change]);
  return box;
}
