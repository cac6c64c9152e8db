import { expect, test } from "vitest";
import { keyFor } from "@/lib/custom-fields";
import { LANGUAGES } from "@/lib/i18n/languages";
import { translateRefusal } from "@/lib/i18n/refusals";
import { answersSchema, NOT_A_PHONE } from "./answers";
import type { CustomField } from "./custom-fields";

const field = (type: CustomField["type"], more?: Partial<CustomField>): CustomField => ({
  key: "it",
  label: "It",
  type,
  ...more,
});
const options = ["Red", "Green", "Blue"];

async function problemOf(one: CustomField, value: unknown) {
  return (await answersSchema([one]).safeParseAsync({ it: value })).error?.issues[0]?.message;
}

const REFUSED: [CustomField, unknown, string][] = [
  [field("TEXT", { required: true }), "  ", "Required."],
  [field("CHECKBOX", { required: true }), false, "Tick this to go on."],
  [field("MULTI_SELECT", { required: true, options }), [], "Required."],
  [field("TEXT", { min: 3 }), "ab", "Must be at least 3 characters."],
  [field("TEXT", { max: 5000 }), "x".repeat(301), "Must be at most 300 characters."],
  [field("TEXT"), "a\nb", "Must be a single line."],
  [field("LONG_TEXT"), "a\0b", "Must not contain control characters."],
  [field("TEXT", { pattern: "\\d{4}" }), "12345", "Is not written in the expected way."],
  [field("EMAIL"), "pat@", "Must be an email address, such as name@example.com."],
  [field("PHONE"), "call me", NOT_A_PHONE],
  [field("NUMBER"), NaN, "Must be a number."],
  [field("NUMBER", { min: -1.5 }), -2, "Must be at least -1.5."],
  [field("NUMBER", { max: 10 }), 10.5, "Must be at most 10."],
  [field("DATE"), "2027-02-30", "Must be a date that exists, as YYYY-MM-DD."],
  [field("DATE", { earliest: "2027-06-07" }), "2027-06-06", "Must be 2027-06-07 or later."],
  [field("DATE", { latest: "2027-06-07" }), "2027-06-08", "Must be 2027-06-07 or earlier."],
  [field("DROPDOWN", { options }), "Pink", "Must be one of the options."],
  [field("MULTI_SELECT", { options, min: 2 }), ["Red", "Red"], "Choose at least 2."],
  [field("MULTI_SELECT", { options, max: 2 }), options, "Choose at most 2."],
];

test.each(REFUSED)("%j refuses %j, in all three languages", async (one, value, message) => {
  expect(await problemOf(one, value)).toBe(message);
  expect(new Set(LANGUAGES.map((language) => translateRefusal(message, language))).size).toBe(3);
});

test.each<[CustomField, unknown, unknown]>([
  [field("TEXT", { pattern: "\\d{4}" }), " 1234 ", "1234"],
  [field("NUMBER", { required: true }), 0, 0],
  [field("DATE"), "1931-05-02", "1931-05-02"],
  [field("EMAIL"), "Pat@Example.com", "pat@example.com"],
  [field("MULTI_SELECT", { options }), ["Blue", "Red"], ["Red", "Blue"]],
  [field("TEXT", { min: 3 }), "", undefined],
])("%j takes %j", async (one, value, kept) => {
  expect(await answersSchema([one]).parseAsync({ it: value })).toEqual({ it: kept });
});

test("a field that is not shown is neither required nor kept, and nor is one that depends on it", async () => {
  const schema = answersSchema([
    field("CHECKBOX", { key: "pet" }),
    field("DROPDOWN", { key: "kind", options: ["Dog"], required: true, showWhen: { key: "pet", equals: "true" } }),
    field("TEXT", { key: "breed", required: true, showWhen: { key: "kind", equals: "Dog" } }),
  ]);
  expect(await schema.parseAsync({ pet: false, kind: "Dog", breed: "Pug" })).toEqual({ pet: false });
  expect((await schema.safeParseAsync({ pet: true, kind: "Dog" })).error?.issues).toMatchObject([{ path: ["breed"] }]);
});

// A backtracking engine would need 2^299 steps, so there is nothing to time.
test.each(["(a+)+$", "(a|a)*b", "(.*a){20}b"])("the pattern %s cannot hang the check", async (pattern) => {
  expect(await problemOf(field("TEXT", { pattern, patternMessage: "No." }), `${"a".repeat(299)}!`)).toBe("No.");
});

test("keys are made from labels, and avoid those that are taken or mean something in an address", () => {
  const labels = ["Medlemsnr. (før 2020)", "Date", "constructor", "3 wishes", "名前", "Size"];
  expect(labels.map((label) => keyFor(label, ["size"]))).toEqual([
    "medlemsnr_foer_2020",
    "date_2",
    "constructor_2",
    "field3_wishes",
    expect.stringMatching(/^field_\w{1,6}$/),
    "size_2",
  ]);
});
