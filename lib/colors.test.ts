import fc from "fast-check";
import { expect, test } from "vitest";
import { contrast, paletteOf } from "./colors";

const color = fc.integer({ min: 0, max: 0xffffff }).map((number) => `#${number.toString(16).padStart(6, "0")}`);

test.each([
  ["light", "#ffffff"],
  ["dark", "#1a1d1b"],
] as const)("any colour gives text that can be read in the %s", (scheme, card) => {
  const isReadable = (chosen: string) => {
    const { brand, accent, ...more } = paletteOf(chosen, scheme);
    const pairs = [
      contrast(brand, more["on-brand"]),
      contrast(accent, more["on-accent"]),
      contrast(accent, card),
      contrast(accent, more["accent-wash"]),
    ];
    expect(Math.min(...pairs)).toBeGreaterThanOrEqual(4.5);
  };
  fc.assert(fc.property(color, isReadable), { seed: 1, numRuns: 500, examples: [["#ffffff"], ["#000000"]] });
});

test("a yellow button stays yellow, with black text", () => {
  expect(paletteOf("#f2b632", "light")).toMatchObject({ brand: "#f2b632", "on-brand": "#000000" });
});
