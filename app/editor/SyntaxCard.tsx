import type { ReactNode } from 'react';
import { Sentence } from '../ui/Sentence';
import { useFormats } from '../workspace/formats';
import { useInspection } from './inspection';

export function SyntaxCard(): ReactNode {
  const id = useInspection((inspection) => inspection.format);
  const format = useFormats(({ formats }) => formats.find((candidate) => candidate.id === id));
  if (!format?.syntax) return <p className="hint">This format is not typed by hand.</p>;
  return (
    <div className="syntax-card">
      <h2>
        {format.title}{' '}
        <span className="hint">{format.extensions.map((extension) => `.${extension}`).join(' ')}</span>
      </h2>
      <pre>{format.syntax.example}</pre>
      <dl>
        {format.syntax.card?.map(([syntax, meaning]) => (
          <div key={syntax}>
            <dt>
              <code>{syntax}</code>
            </dt>
            <dd>
              <Sentence text={meaning} />
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
