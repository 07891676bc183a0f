import { Check, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Badge } from '../../engine/operations/extras';
import { nodeKey } from '../figure/shapes';
import { Sentence } from '../ui/Sentence';

interface BadgesProps {
  badges: Badge[] | undefined;
  /** The property whose cause is shown. */
  asked: string | undefined;
  onAsk: (property: string | undefined) => void;
}

export function causeKeys(badges: Badge[] | undefined, asked: string | undefined): string[] | undefined {
  return badges?.find(({ property }) => property === asked)?.states.map((id) => nodeKey({ id }));
}

export function Badges({ badges, asked, onAsk }: BadgesProps): ReactNode {
  if (!badges?.length) return null;
  return (
    <div className="badges">
      {badges.map(({ property, holds }) => (
        <button
          key={property}
          type="button"
          className="badge"
          data-tone={holds ? 'good' : undefined}
          aria-pressed={property === asked}
          onClick={() => onAsk(property === asked ? undefined : property)}
        >
          {holds ? <Check size={13} aria-hidden /> : <X size={13} aria-hidden />}
          {holds ? property : `not ${property}`}
        </button>
      ))}
      <span role="status">
        <Sentence text={badges.find(({ property }) => property === asked)?.reason ?? ''} />
      </span>
    </div>
  );
}

const ESTABLISHED_BY: Record<Badge['property'], string> = {
  deterministic: 'determinize',
  complete: 'complete',
  minimal: 'minimize',
};

/** The operations that would leave the automaton as it is. */
export function needlessOperations(badges: readonly Badge[] = []): string[] {
  return badges.filter(({ holds }) => holds).map(({ property }) => ESTABLISHED_BY[property]);
}
