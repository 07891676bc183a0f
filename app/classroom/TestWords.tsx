import { Play, X } from 'lucide-react';
import { type ClipboardEvent, type ReactNode, useCallback, useMemo, useState } from 'react';
import type { Attempt } from '../../engine/operations/workbench/attempt';
import { useInspection } from '../editor/inspection';
import { runWord } from '../operation/draft';
import { useSettings } from '../shell/settings';
import { IconButton } from '../ui/IconButton';
import { useAsync } from '../ui/use-async';
import { language } from '../workers/handles';
import type { Document, TestWord } from '../workspace/model';
import { jobFor, updateDocument } from '../workspace/store';
import { useFacts } from './facts';

function Outcome({ verdict, expected }: { verdict?: Attempt<boolean>; expected?: boolean }): ReactNode {
  if (!verdict) return <td />;
  if (verdict.failure)
    return (
      <td title={verdict.failure.message}>{verdict.failure.kind === 'input' ? 'not a word' : 'no answer'}</td>
    );
  const isRight = verdict.value === expected;
  return (
    <td data-tone={expected === undefined ? undefined : isRight ? 'good' : 'bad'}>
      {expected !== undefined && (isRight ? '✓ ' : '✗ ')}
      {verdict.value ? 'accepted' : 'rejected'}
    </td>
  );
}

/** Words with the answers that their author expects. The verdicts follow every edit. */
export function TestWords({ document }: { document: Document }): ReactNode {
  const { id } = document;
  const facts = useFacts((state) => (state.documentId === id ? state.facts : undefined));
  const picture = useInspection((inspection) => (inspection.failure ? undefined : inspection.picture));
  const emptyWord = useSettings((settings) => settings.emptyWord);
  const [typed, setTyped] = useState('');
  const imported = facts?.testWords;
  const tests = useMemo(
    (): TestWord[] => document.tests ?? imported?.map((word) => ({ word })) ?? [],
    [document.tests, imported],
  );
  const verdicts = useAsync(
    useCallback(
      () =>
        picture &&
        language.call((api) =>
          api.test(
            jobFor(id),
            tests.map(({ word }) => word),
          ),
        ),
      [id, picture, tests],
    ),
  );
  const save = (changed: TestWord[]): void => updateDocument(id, { tests: changed });
  const pasteLines = (event: ClipboardEvent): void => {
    const lines = event.clipboardData
      .getData('text')
      .replace(/\r?\n$/, '')
      .split(/\r?\n/);
    if (lines.length < 2) return;
    event.preventDefault();
    save([...tests, ...lines.map((word) => ({ word }))]);
  };
  const shortest = (title: string, word: string | null | undefined): ReactNode =>
    word !== undefined && (
      <p>
        {title}:{' '}
        {word === null ? (
          'none'
        ) : (
          <button
            type="button"
            className="link code"
            title="Step through this word"
            onClick={() => runWord(id, word)}
          >
            {word || emptyWord}
          </button>
        )}
      </p>
    );

  return (
    <div className="test-words">
      {shortest('Shortest accepted', facts?.shortestAccepted)}
      {shortest('Shortest rejected', facts?.shortestRejected)}
      <form
        onSubmit={(event) => {
          event.preventDefault();
          save([...tests, { word: typed }]);
          setTyped('');
        }}
      >
        <input
          className="code"
          aria-label="New test word"
          placeholder="A word, or paste several lines"
          spellCheck={false}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          onPaste={pasteLines}
        />
        <button type="submit" className="button">
          Add
        </button>
      </form>
      {tests.length > 0 && (
        <table className="data-table" aria-label="Test words">
          <thead>
            <tr>
              <th>Word</th>
              <th>Expected</th>
              <th>Answer</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {tests.map((test, index) => (
              <tr key={index}>
                <td>
                  <input
                    className="code"
                    aria-label={`Test word ${index + 1}`}
                    placeholder={emptyWord}
                    spellCheck={false}
                    value={test.word}
                    onChange={(event) => save(tests.with(index, { ...test, word: event.target.value }))}
                  />
                </td>
                <td>
                  <select
                    aria-label={`Expected for test word ${index + 1}`}
                    value={String(test.expected ?? '')}
                    onChange={({ target }) =>
                      save(
                        tests.with(index, {
                          ...test,
                          expected: target.value === '' ? undefined : target.value === 'true',
                        }),
                      )
                    }
                  >
                    <option value="">–</option>
                    <option value="true">accept</option>
                    <option value="false">reject</option>
                  </select>
                </td>
                <Outcome verdict={verdicts?.[index]} expected={test.expected} />
                <td>
                  <IconButton
                    label={`Step through test word ${index + 1}`}
                    icon={Play}
                    onClick={() => runWord(id, test.word)}
                  />
                  <IconButton
                    label={`Remove test word ${index + 1}`}
                    icon={X}
                    onClick={() => save(tests.toSpliced(index, 1))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
