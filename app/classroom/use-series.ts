import { useEffect, useState } from 'react';
import { reportError } from '../shell/notices';
import { errands } from '../workers/handles';

/** Works through the items in turn and yields the results so far. Other items, or leaving, end the work at once. */
export function useSeries<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Result[] {
  const [done, setDone] = useState<{ items: readonly Item[]; work: unknown; results: Result[] }>();
  useEffect(() => {
    let isWanted = true;
    const workThrough = async (): Promise<void> => {
      const results: Result[] = [];
      for (const item of items) {
        results.push(await work(item));
        if (!isWanted) return;
        setDone({ items, work, results: [...results] });
      }
    };
    workThrough().catch(reportError);
    return () => {
      isWanted = false;
      if (errands.isBusy) errands.end();
    };
  }, [items, work]);
  return done?.items === items && done.work === work ? done.results : [];
}
