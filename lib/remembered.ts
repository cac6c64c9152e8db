/** For a slow, pure function. Once it has `most` results, it forgets them all. */
export function remembered<Key, Result>(most: number, compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= most) results.clear();
      results.set(key, (result = compute(key)));
    }
    return result;
  };
}
