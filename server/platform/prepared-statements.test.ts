import { expect, test } from "vitest";
import { db } from "./database";
import { statementNamer } from "./prepared-statements";

test("a statement that is sent often is prepared, and still answers for its own parameters", async () => {
  await db().$transaction(async (tx) => {
    for (let number = 0; number < 30; number++) {
      expect(await tx.$queryRaw`SELECT ${number}::int AS echoed`).toEqual([{ echoed: number }]);
    }
    const prepared = await tx.$queryRaw`SELECT 1 FROM pg_prepared_statements WHERE statement LIKE '%AS echoed'`;
    expect(prepared).toHaveLength(1);
  });
});

test("no two statements share a name, and only so many get one", () => {
  const nameOf = statementNamer();
  const names = Array.from({ length: 500 }, (_, index) =>
    Array.from({ length: 30 }, () => nameOf({ sql: `SELECT ${index}` })).at(-1),
  ).filter(Boolean);
  expect([names.length, new Set(names).size]).toEqual([200, 200]);
});
