/**
 * For a statement that many requests send at once. Calls with the same key that come while one is under way share
 * the next, which is told how many they are. It starts after all of them came, so nobody gets an older answer than
 * they would have had alone. Each also learns its `place` among them, from 1.
 */
export function gathering<Result>(): (
  key: string,
  run: (count: number) => Promise<Result>,
) => Promise<{ result: Result; place: number; count: number }> {
  interface Group {
    count: number;
    hasStarted: boolean;
    result: Promise<Result>;
  }
  const latest = new Map<string, Group>();

  function open(key: string, run: (count: number) => Promise<Result>): Group {
    const result = Promise.allSettled([latest.get(key)?.result]).then(async () => {
      group.hasStarted = true;
      try {
        return await run(group.count);
      } finally {
        if (latest.get(key) === group) latest.delete(key);
      }
    });
    const group: Group = { count: 0, hasStarted: false, result };
    latest.set(key, group);
    return group;
  }

  return async (key, run) => {
    const waiting = latest.get(key);
    const group = waiting && !waiting.hasStarted ? waiting : open(key, run);
    const place = ++group.count;
    return { result: await group.result, place, count: group.count };
  };
}
