const REPLAY = "tidsrum:replay";

/** A write got the answer of an earlier attempt, and so was not done again. */
export function announceReplay(): void {
  dispatchEvent(new Event(REPLAY));
}

export function onReplay(listener: () => void): () => void {
  addEventListener(REPLAY, listener);
  return () => removeEventListener(REPLAY, listener);
}

let lastOpened = Math.random();

/** Called as a form opens. What is sent from it is a new intent, even where it is the same as an earlier one. */
export function noteFormOpened(): void {
  lastOpened = Math.random();
}

/** Differs after a reload too. */
export function openForm(): number {
  return lastOpened;
}
