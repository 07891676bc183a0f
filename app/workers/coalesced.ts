import { reportError } from '../shell/notices';

/**
 * Wraps a task so that it never overlaps itself: calls made meanwhile collapse into one more run afterwards.
 * The task reads the current state when it starts, so a fast typist or scrubber builds no queue.
 */
export function coalesced(task: () => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  const drain = async (): Promise<void> => {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await task().catch(reportError);
    }
    isRunning = false;
  };
  return () => {
    isWanted = true;
    if (!isRunning) void drain();
  };
}
