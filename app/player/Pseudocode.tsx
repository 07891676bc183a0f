import type { ReactNode } from 'react';
import type { Listing } from '../../engine/core/trace/step';
import { useFollow } from '../ui/scroll';
import { hasBreakpoint, toggleBreakpoint, usePlayer } from './controls';

export function Pseudocode({ listing, current }: { listing: Listing; current?: number }): ReactNode {
  const breakpoints = usePlayer((player) => player.breakpoints);
  const box = useFollow('[aria-current]', `${listing.title}${current}`);
  return (
    <div ref={box} className="pseudocode">
      <ol aria-label={`Pseudo-code: ${listing.title}`}>
        {listing.lines.map((text, line) => {
          const breakpoint = { listing: listing.title, line };
          const indent = text.length - text.trimStart().length;
          return (
            <li key={line} aria-current={line === current ? 'step' : undefined}>
              <button
                type="button"
                aria-label={`Breakpoint on line ${line + 1}`}
                title="Set or clear a breakpoint"
                aria-pressed={hasBreakpoint(breakpoints, breakpoint)}
                onClick={() => toggleBreakpoint(breakpoint)}
              >
                {line + 1}
              </button>
              <span style={{ paddingLeft: `${0.55 * indent + 1.2}em` }}>{text.trimStart()}</span>
            </li>
          );
        })}
      </ol>
    </div>
  );
}
