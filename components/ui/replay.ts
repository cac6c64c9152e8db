const REPLAY = "tidsrum:replay";

/** A write got the answer of an earlier attempt, and so was not done again. */
export function announceReplay(): void {
  dispatchEvent(new Event(REPLAY));
}

export function onReplay(listener: () => void): () => void {
  addEventListener(REPLAY, listener);
  return () => removeEventListener(REPLAY, listener);
}
