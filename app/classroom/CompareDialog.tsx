import { type ReactNode, useCallback, useMemo } from 'react';
import type { ChartView } from '../../engine/core/trace/views';
import type { Measurement } from '../../engine/operations/workbench/errands';
import type { OfferedAlgorithm } from '../../engine/operations/workbench/offers';
import { useDraft } from '../operation/draft';
import { Modal } from '../ui/Modal';
import { Sentence } from '../ui/Sentence';
import { count, duration } from '../ui/text';
import { PlainView } from '../views/PlainView';
import { errands } from '../workers/handles';
import { itemName } from '../workspace/model';
import { jobFor, useWorkspace } from '../workspace/store';
import { useSeries } from './use-series';

function resultText({ answer: { verdict, states, transitions, count: total } }: Measurement): string {
  const size =
    states === undefined ? undefined : `${count(states)} states, ${count(transitions ?? 0)} transitions`;
  return (
    [verdict?.toString(), size, total === undefined ? undefined : `count ${count(total)}`]
      .filter(Boolean)
      .join('; ') || 'done'
  );
}

/** Every algorithm of the bar's operation, on the same input. */
export default function CompareDialog(): ReactNode {
  const { draft, offer } = useDraft();
  const algorithms = useMemo(() => offer?.algorithms ?? [], [offer]);
  const measure = useCallback(
    ({ id }: OfferedAlgorithm) => {
      const { documents, recipes } = useWorkspace.getState();
      const trial = { operation: '', inputs: [], ...draft, id: 'trial', algorithm: id };
      return errands.call((api) =>
        api.measure(jobFor(trial.id, { documents, recipes: [...recipes, trial] })),
      );
    },
    [draft],
  );
  const results = useSeries(algorithms, measure);
  const chart = (
    title: string,
    yLabel: string,
    valueOf: (measurement: Measurement) => number | undefined,
  ): ReactNode => {
    const points = results.flatMap(({ value }, x) => {
      const y = value && valueOf(value);
      return y === undefined ? [] : [{ series: title, x, y, label: algorithms[x].id }];
    });
    const view: ChartView = { kind: 'chart', style: 'bar', title, xLabel: 'Algorithm', yLabel, points };
    return points.length > 0 && <PlainView view={view} />;
  };
  const inputs = draft?.inputs.map((id) => itemName(useWorkspace.getState(), id)).join(' and ');
  return (
    <Modal
      title="Compare algorithms"
      description={`${offer?.title ?? 'No operation is chosen'}, on ${inputs}. Times are of untraced runs; each gets 10 seconds.`}
      size="wide"
    >
      <div className="modal-body" tabIndex={0}>
        <table className="data-table" aria-label="Comparison">
          <thead>
            <tr>
              <th>Algorithm</th>
              <th>Result</th>
              <th>Steps</th>
              <th>Time</th>
            </tr>
          </thead>
          <tbody>
            {algorithms.map(({ id, title }, index) => {
              const { value, failure } = results[index] ?? {};
              return (
                <tr key={id}>
                  <td>
                    {title} <span className="hint">{id}</span>
                  </td>
                  <td>
                    {value ? (
                      resultText(value)
                    ) : failure ? (
                      <Sentence text={failure.message} />
                    ) : index === results.length ? (
                      'Working…'
                    ) : (
                      ''
                    )}
                  </td>
                  <td>{value && (value.steps === undefined ? 'too many' : count(value.steps))}</td>
                  <td>{value && duration(value.answer.ms ?? 0)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
        <div className="chart-row">
          {chart('Size', 'states of the result', ({ answer }) => answer.states)}
          {chart('Steps', 'steps in the trace', ({ steps }) => steps)}
          {chart('Time', 'milliseconds', ({ answer }) => answer.ms)}
        </div>
      </div>
    </Modal>
  );
}
