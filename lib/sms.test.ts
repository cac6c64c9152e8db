import { expect, test } from "vitest";
import { forSms, segmentsOf } from "./sms";

test.each([
  ["a".repeat(160), 1],
  ["æ".repeat(161), 2],
  [`${"a".repeat(159)}€`, 2],
  ["ë".repeat(70), 1],
  ["ë".repeat(135), 3],
])("a text is billed by its alphabet and its length (%#)", (text, segments) => {
  expect(segmentsOf(text)).toBe(segments);
});

test("a text is never cut in the middle of a character", () => {
  expect(forSms("ab😀😀😀", 6)).toBe("ab...");
});
