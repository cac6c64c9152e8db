import { setImmediate as letOthersRun } from "node:timers/promises";

const WHOLE_LENGTH = 1_000_000;
const PIECE_LENGTH = 100_000;
const ITEMS_AT_ONCE = 20;
/** Far enough to reach a list such as `data.slots`. */
const LEVELS_SPLIT = 2;

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function* partsOf(value: unknown, levels: number): Generator<string> {
  if (Array.isArray(value) && value.length > ITEMS_AT_ONCE) {
    for (let start = 0; start < value.length; start += ITEMS_AT_ONCE)
      yield (start === 0 ? "[" : ",") + JSON.stringify(value.slice(start, start + ITEMS_AT_ONCE)).slice(1, -1);
    yield "]";
  } else if (levels > 0 && isPlainObject(value)) {
    yield "{";
    const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
    for (const [index, [name, inner]] of entries.entries()) {
      yield `${index === 0 ? "" : ","}${JSON.stringify(name)}:`;
      yield* partsOf(inner, levels - 1);
    }
    yield "}";
  } else yield JSON.stringify(value);
}

/** As `JSON.stringify`, but a long text is written a piece at a time, so that other requests get their turn. */
export function jsonBody(value: unknown): string | ReadableStream<Uint8Array> {
  const parts = partsOf(value, LEVELS_SPLIT);
  function nextPiece(length: number): string {
    let piece = "";
    while (piece.length < length) {
      const part = parts.next();
      if (part.done) break;
      piece += part.value;
    }
    return piece;
  }
  const first = nextPiece(WHOLE_LENGTH);
  if (first.length < WHOLE_LENGTH) return first;
  return new ReadableStream({
    start: (stream) => stream.enqueue(Buffer.from(first)),
    async pull(stream) {
      await letOthersRun();
      const piece = nextPiece(PIECE_LENGTH);
      if (piece) stream.enqueue(Buffer.from(piece));
      else stream.close();
    },
  });
}
