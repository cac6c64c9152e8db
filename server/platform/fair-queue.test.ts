import { expect, test } from "vitest";
import { fairQueue } from "./fair-queue";

test("organizations take turns, however much one of them has asked for, and a failure gives up its turn", async () => {
  const [inTurn, order] = [fairQueue("turns", 1), [] as string[]];
  const work = (name: string) => inTurn(name.charAt(0), () => Promise.reject(new Error(String(order.push(name)))));
  await Promise.allSettled(["a1", "a2", "a3", "b1", "c1", "b2"].map(work));
  expect(order).toEqual(["a1", "b1", "c1", "a2", "b2", "a3"]);
});

test("an organization takes one place, and is refused once too much of its own waits", async () => {
  const inTurn = fairQueue("things", 2);
  const never = () => inTurn("a", () => new Promise(() => {}));
  for (let count = 0; count <= 100; count++) void never();
  await expect(never()).rejects.toThrow("100 things are waiting already");
  expect(await inTurn("b", () => Promise.resolve("done"))).toBe("done");
});
