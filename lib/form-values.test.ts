import { expect, test } from "vitest";
import { differingFields, isSameValue, mergeNewer } from "./form-values";

test("blank is blank, but no hours are not the usual hours", () => {
  expect(differingFields({ note: null, name: "A" }, { note: "", name: "A", extra: undefined })).toEqual([]);
  expect(differingFields({ hours: null, on: null }, { hours: [], on: false })).toEqual(["hours", "on"]);
  expect([isSameValue(undefined, { email: undefined }), isSameValue([null], [])]).toEqual([true, false]);
});

const seen = { price: 100, people: ["a"], description: "Old" };

test("a newer version fills the fields that were left alone, and keeps what was typed", () => {
  const latest = { ...seen, price: 200, people: ["b"] };
  expect(mergeNewer({ seen, latest, base: seen, typed: { ...seen, description: "Mine" } })).toEqual({
    base: latest,
    typed: { ...latest, description: "Mine" },
    conflicts: [],
  });
});

test("a field that both changed is a conflict, unless they agree or it was this form's own save", () => {
  const conflictsOf = (base: number, latest: number, typed: number) =>
    mergeNewer({
      seen,
      latest: { ...seen, price: latest },
      base: { ...seen, price: base },
      typed: { ...seen, price: typed },
    }).conflicts;
  expect([conflictsOf(100, 200, 300), conflictsOf(100, 200, 200), conflictsOf(200, 200, 300)]).toEqual([
    ["price"],
    [],
    [],
  ]);
});
