type Cleanup = () => unknown;

export type Defer = (cleanup: Cleanup) => void;

export interface Stoppable {
  stop(): Promise<void>;
}

/**
 * For starting several things in turn. What `start` defers is undone, last first, by `stop` or as soon as `start`
 * fails. One cleanup's failure does not skip the others.
 */
export async function withCleanups<T extends object>(start: (defer: Defer) => Promise<T>): Promise<T & Stoppable> {
  const cleanups: Cleanup[] = [];
  async function stop(): Promise<void> {
    const cleanup = cleanups.pop();
    if (!cleanup) return;
    try {
      await cleanup();
    } finally {
      await stop();
    }
  }

  try {
    return { ...(await start((cleanup) => cleanups.push(cleanup))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
