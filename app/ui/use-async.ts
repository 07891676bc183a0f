import { useEffect, useState } from 'react';
import { reportError } from '../shell/notices';

/** The latest value of `load`, which the caller memoises. The previous one stays while the next is on its way. */
export function useAsync<T>(load: () => Promise<T> | undefined): T | undefined {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    let isCurrent = true;
    Promise.resolve(load()).then((loaded) => isCurrent && setValue(loaded), reportError);
    return () => {
      isCurrent = false;
    };
  }, [load]);
  return value;
}
