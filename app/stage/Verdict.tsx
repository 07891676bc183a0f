import { CircleAlert, CircleCheck, CircleX, LoaderCircle, Sparkle } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import type { Report } from '../../engine/operations/workbench/session';
import { choose, runRecipe, runWord } from '../operation/draft';
import { offersFor } from '../operation/offers';
import { useRun } from '../player/run-store';
import { failureText, launch } from '../shell/notices';
import { Sentence } from '../ui/Sentence';
import { count, duration } from '../ui/text';
import { useAsync } from '../ui/use-async';
import { itemName, type Recipe } from '../workspace/model';
import { useWorkspace } from '../workspace/store';

const POSITIVE = [true, 'valid', 'sat', 'satisfiable'];

interface VerdictProps {
  recipe: Recipe;
  /** Operations not to suggest as the next. */
  needless?: readonly string[];
}

/** Buttons that replay the witness on each input that can run a word, and that set up what usually comes next. */
function FollowUps({ recipe, report, needless }: VerdictProps & { report: Report }): ReactNode {
  const workspace = useWorkspace();
  // While stepping, the figures need the room.
  const isStepping = useRun((run) => run.tab === 'steps');
  const { witness } = report.answer;
  const loaded = useAsync(
    useCallback(async () => {
      const inputs =
        witness === undefined || report.isReplayable === false ? [] : [...new Set(recipe.inputs)];
      const offers = await Promise.all(inputs.map(offersFor));
      const subject = report.result ? recipe.id : recipe.inputs[0];
      const following = report.next.length > 0 ? await offersFor(subject) : [];
      return {
        subject,
        replayable: inputs.filter((_, index) =>
          offers[index].some(({ operation }) => operation === 'accepts'),
        ),
        next: report.next.flatMap((id) => following.find(({ operation }) => operation === id) ?? []),
      };
    }, [recipe, report, witness]),
  );
  return (
    <>
      {loaded?.replayable.map((id) => (
        <button key={id} type="button" className="button small" onClick={() => runWord(id, witness ?? '')}>
          <span>Replay on {itemName(workspace, id)}</span>
        </button>
      ))}
      {loaded?.next
        .filter(({ operation }) => !needless?.includes(operation))
        .slice(0, isStepping ? 1 : undefined)
        .map((offer) => (
          <button
            key={offer.operation}
            type="button"
            className="button small"
            onClick={() => launch(choose(offer, loaded.subject))}
          >
            Then: {offer.title}
          </button>
        ))}
    </>
  );
}

export function Verdict({ recipe, needless }: VerdictProps): ReactNode {
  const { status, progress, report, failure, kept } = useRun();
  const reached = progress
    ? [progress.what && `${count(progress.count)} ${progress.what}`, duration(progress.ms)]
        .filter(Boolean)
        .join(', ')
    : '';
  const resume = kept && (
    <>
      <span>
        The best result so far is kept as {itemName(useWorkspace.getState(), kept.documentId)}:{' '}
        <Sentence text={kept.summary} />
      </span>
      <button
        type="button"
        className="button small"
        onClick={() => runRecipe({ ...recipe, inputs: recipe.inputs.with(0, kept.documentId) })}
      >
        Resume from it
      </button>
    </>
  );
  const banner = (tone: string, icon: ReactNode, content: ReactNode): ReactNode => (
    <div
      className="verdict"
      data-tone={tone}
      data-status={status}
      data-testid="verdict"
      role={status === 'running' ? undefined : 'status'}
    >
      {icon}
      <div tabIndex={0}>{content}</div>
    </div>
  );

  if (status === 'running' && (progress || !report)) {
    return banner('pending', <LoaderCircle className="spin" aria-hidden />, <span>Working… {reached}</span>);
  }
  if (status === 'stopped') {
    return banner(
      'pending',
      <CircleAlert aria-hidden />,
      <>
        <span>Stopped{reached && ` at ${reached}`}.</span>
        {resume}
      </>,
    );
  }
  if (failure) {
    const text = `${failure.file ? `${failure.file}: ` : ''}${failureText(failure)}`;
    const label = { input: 'Error', unsupported: 'Unsupported', limit: 'Limit', timeout: 'Timeout' }[
      failure.kind
    ];
    return banner(
      'bad',
      <CircleAlert aria-hidden />,
      <>
        <span>
          <strong>{label}.</strong> <Sentence text={text} />
        </span>
        {resume}
      </>,
    );
  }
  if (!report) return null;
  const { verdict, ms = 0, warnings } = report.answer;
  const isPositive = verdict !== undefined && POSITIVE.includes(verdict);
  const Icon = verdict === undefined ? Sparkle : isPositive ? CircleCheck : CircleX;
  return banner(
    verdict === undefined ? 'new' : isPositive ? 'good' : 'bad',
    <Icon aria-hidden />,
    <>
      <span>
        <Sentence text={report.summary} />{' '}
        <span className="hint duration" title="With the recording of steps">
          {duration(ms)}
        </span>
      </span>{' '}
      <FollowUps recipe={recipe} report={report} needless={needless} />
      {warnings?.map((warning) => (
        <span key={warning} className="hint whole-line">
          <Sentence text={warning} />
        </span>
      ))}
    </>,
  );
}
