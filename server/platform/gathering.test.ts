import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { gathering } from "./gathering";

test("those who come during a run share the next, and never the one that is under way", async () => {
  const gather = gathering<string>();
  const runs: { count: number; end: (result: string) => void; fail: (error: Error) => void }[] = [];
  const ask = (key: string) => gather(key, (count) => new Promise((end, fail) => runs.push({ count, end, fail })));

  const first = ask("a");
  await turn();
  const [second, third, other] = [ask("a"), ask("a"), ask("b")];
  await turn();
  expect(runs.map(({ count }) => count)).toEqual([1, 1]);

  runs[0]!.fail(new Error("Lost"));
  runs[1]!.end("b's");
  await expect(first).rejects.toThrow("Lost");
  await turn();
  runs[2]!.end("later");
  expect(await Promise.all([second, third, other])).toEqual([
    { result: "later", place: 1, count: 2 },
    { result: "later", place: 2, count: 2 },
    { result: "b's", place: 1, count: 1 },
  ]);
});
