import type { Span } from '../../engine/core/scanner';
import type { Marks } from '../../engine/core/trace/views';

/** An item's marks as attributes, which views.css turns into colours and lines. */
export function markAttributes(
  { tone, focus, group }: Marks,
  isLit = false,
): Record<string, string | number | undefined> {
  return {
    'data-tone': focus ?? tone,
    'data-focus': focus,
    'data-group': group === undefined ? undefined : Math.abs(group) % 8,
    'data-lit': isLit ? '' : undefined,
  };
}

/** The item with the narrowest span around the offset. */
export function itemAt<T extends Marks>(items: readonly T[], offset: number | undefined): T | undefined {
  if (offset === undefined) return undefined;
  const width = (span: Span): number =>
    span.start <= offset && offset <= span.end ? span.end - span.start : Infinity;
  let best: T | undefined;
  let narrowest = Infinity;
  for (const item of items) {
    for (const span of item.spans ?? []) if (width(span) < narrowest) [best, narrowest] = [item, width(span)];
  }
  return best;
}
