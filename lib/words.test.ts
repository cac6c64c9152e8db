import { expect, test } from "vitest";
import { slug } from "./schemas/fields";
import { countOf, fullName, hasPrefix, listOf, sentenceCase, slugOf } from "./words";

test("lists, counts, names and constants read as English", () => {
  expect([listOf(["Anna"]), listOf(["Anna", "Bo", "Cem"])]).toEqual(["Anna", "Anna, Bo and Cem"]);
  expect([countOf(0, "seat"), countOf(1, "seat"), countOf(2, "entry", "entries")]).toEqual([
    "0 seats",
    "1 seat",
    "2 entries",
  ]);
  expect(fullName({ firstName: "Pat", lastName: null })).toBe("Pat");
  expect(sentenceCase("OUT_OF_OFFICE")).toBe("Out of office");
});

test.each([
  ["Århus Sø & Bæk", "aarhus-soe-baek"],
  [" Café Müller, Straße 1! ", "cafe-muller-strasse-1"],
  [`${"a".repeat(49)} b`, "a".repeat(49)],
])("%j has the slug %s, which the schema accepts", (name, expected) => {
  expect(slug.parse(slugOf(name))).toBe(expected);
});

test("a name without Latin letters has no slug", () => {
  expect(slugOf("東京")).toBe("");
});

test("a prefix is that of the name or of a word in it, whatever the case and accents", () => {
  const matches = ["", "caf", "CAFE N", "nør", "afé", "cafe x"].map((typed) => hasPrefix("Café Nørrebro", typed));
  expect(matches).toEqual([true, true, true, true, false, false]);
});
