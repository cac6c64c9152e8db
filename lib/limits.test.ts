import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "./limits";

test("the manual's table has a row for every limit, in order and with its figures", () => {
  const [, section = ""] = readFileSync("docs/api.md", "utf8").split("## Limits");
  const rows = section
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .slice(2);
  const stated = rows.map((row) => row.split("|")[2]?.replaceAll(",", "").match(/\d+/g)?.map(Number));
  const figures = Object.values(LIMITS).map((limit) => (typeof limit === "number" ? [limit] : Object.values(limit)));
  expect(stated).toEqual(figures.map((numbers) => expect.arrayContaining(numbers)));
});
