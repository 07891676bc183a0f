import type { ReactNode } from 'react';
import type { AlgorithmInfo } from '../../engine/operations/catalogue';
import { Sentence } from '../ui/Sentence';

export function AlgorithmCard({
  algorithm: { description, complexity, citation },
}: {
  algorithm: AlgorithmInfo;
}): ReactNode {
  return (
    <div className="algorithm-card">
      <p>
        <Sentence text={description} />
      </p>
      <p className="hint">
        <Sentence text={complexity} />
      </p>
      <p className="hint">{citation}</p>
    </div>
  );
}
