import { expect, test } from "vitest";
import { db } from "./database";
import { createLog } from "./log";
import { duringRequest } from "./request";

function lineFor(err: unknown, level: "info" | "debug" = "info"): string {
  let line = "";
  duringRequest({ id: "the-id" }, () => createLog(level, { write: (text) => (line = text) }).error({ err }, "Failed"));
  return line;
}

const thrownBy = async (work: () => unknown) =>
  Promise.resolve()
    .then(work)
    .catch((error: unknown) => error);

const ADDRESS = "pat@example.com";

test.each<[string, () => unknown]>([
  ["PostgreSQL", () => db().$queryRaw`SELECT ${ADDRESS}::uuid`],
  ["Prisma", () => db().user.create({ data: { email: ADDRESS, unknown: 1 } as never })],
  ["the JSON parser", () => JSON.parse(ADDRESS)],
  ["Node", () => new URL(ADDRESS)],
  ["fetch", () => new Headers({ authorization: `${ADDRESS}\nx` })],
  ["a cause", () => Promise.reject(new Error("Not sent", { cause: new Error(`550\n    at ${ADDRESS}`) }))],
  ["plain text", () => Promise.reject(ADDRESS)],
])("what an error from %s quotes stays out of the log", async (_source, work) => {
  const line = lineFor(await thrownBy(work));
  expect(line).not.toContain(ADDRESS);
  expect(JSON.parse(line)).toMatchObject({ level: "error", requestId: "the-id", err: { type: expect.any(String) } });
});

test("an error is logged with its code and where it happened, and in full only when debugging", async () => {
  const refusal = await thrownBy(() => db().$queryRaw`SELECT ${ADDRESS}::uuid`);
  expect(JSON.parse(lineFor(refusal)).err.code).toBe("22P02");
  expect(lineFor(refusal, "debug")).toContain(ADDRESS);

  const { err } = JSON.parse(lineFor(await thrownBy(() => (undefined as never as { name: string }).name)));
  expect(err.message).toBe("Cannot read properties of undefined (reading 'name')");
  expect(err.stack[0]).toContain("log.test.ts");
});
