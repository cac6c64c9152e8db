import type { Locale } from "@/lib/i18n/locale";
import type { CustomField } from "@/lib/schemas/custom-fields";
import { LIMITS } from "./limits";
import { writeNumber } from "./numbers";
import { folded, slugOf } from "./words";

export const FIELD_TYPES = [
  "TEXT",
  "LONG_TEXT",
  "EMAIL",
  "PHONE",
  "NUMBER",
  "DATE",
  "CHECKBOX",
  "DROPDOWN",
  "MULTI_SELECT",
  "FILE",
  "IMAGE",
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** The types that each of a field's settings applies to. */
export const TYPES_WITH = {
  placeholder: ["TEXT", "LONG_TEXT", "EMAIL", "PHONE", "NUMBER", "DROPDOWN"],
  options: ["DROPDOWN", "MULTI_SELECT"],
  pattern: ["TEXT", "EMAIL", "PHONE"],
  patternMessage: ["TEXT", "EMAIL", "PHONE"],
  min: ["TEXT", "LONG_TEXT", "NUMBER", "MULTI_SELECT"],
  max: ["TEXT", "LONG_TEXT", "NUMBER", "MULTI_SELECT"],
  earliest: ["DATE"],
  latest: ["DATE"],
} satisfies Record<string, FieldType[]>;
export type TypedSetting = keyof typeof TYPES_WITH;

export function hasSetting(type: FieldType, setting: TypedSetting): boolean {
  return TYPES_WITH[setting].some((one) => one === type);
}

export function takesFile({ type }: { type: FieldType }): boolean {
  return type === "FILE" || type === "IMAGE";
}

/** A field is filled from the link by its key, so none may be named like what a portal's address already holds. */
const RESERVED_KEYS = [
  ..."location services adding who minutes seats time wait month date zone lang leave".split(" "),
  ..."firstName lastName name email phone notes prototype".split(" "),
];

export function isReservedKey(key: string): boolean {
  return RESERVED_KEYS.includes(key) || key in Object.prototype;
}

/** A few letters that differ for different texts. */
function checksumOf(text: string): string {
  const sum = [...text].reduce((total, letter) => (total * 31 + (letter.codePointAt(0) ?? 0)) % 2_147_483_647, 0);
  return sum.toString(36);
}

/** "member_number", from "Member number". A key that cannot spell all of its label ends in a checksum of it. */
export function keyFor(label: string, taken: readonly string[]): string {
  const words = slugOf(label).replaceAll("-", "_");
  const whole = /^[a-z]/.test(words) ? words : `field${words}`;
  const cut = whole.slice(0, LIMITS.fieldKeyLength - 10);
  const isSpelled = cut === whole && !/[^\P{L}\p{Script=Latin}]/u.test(label);
  const base = isSpelled ? whole : `${cut.replace(/_$/, "")}_${checksumOf(folded(label))}`;
  let key = base;
  for (let number = 2; isReservedKey(key) || taken.includes(key); number++) key = `${base}_${number}`;
  return key;
}

type Question = Pick<CustomField, "label" | "type" | "options">;

/** Whether one answer does for both, so that they may share a key. */
export function isSameQuestion(a: Question, b: Question): boolean {
  const [first, second] = [a, b].map(({ label, type, options }) =>
    JSON.stringify([folded(label).replace(/[?:.]$/, ""), type, options ?? []]),
  );
  return first === second;
}

/** Gives one of the fields a key of its own. Those that depend on it follow. */
export function withNewKey(fields: readonly CustomField[], oldKey: string, taken: readonly string[]): CustomField[] {
  const key = keyFor(fields.find((field) => field.key === oldKey)?.label ?? oldKey, taken);
  return fields.map((field) => ({
    ...field,
    ...(field.key === oldKey && { key }),
    ...(field.showWhen?.key === oldKey && { showWhen: { ...field.showWhen, key } }),
  }));
}

export interface FileValue {
  id: string;
  name: string;
  size: number;
}

export type AnswerValue = string | number | boolean | string[] | FileValue;

export function isFileValue(value: unknown): value is FileValue {
  return typeof value === "object" && value !== null && "id" in value;
}

/** An answer keeps the label and type that it was asked under, and so outlives its field. */
export interface Answer {
  key: string;
  label: string;
  type: FieldType;
  value: AnswerValue;
}

export function valuesOf(answers: readonly Answer[]): Record<string, AnswerValue> {
  return Object.fromEntries(answers.map(({ key, value }) => [key, value]));
}

/** Those that a form with these fields can start from. */
export function answersFor(fields: readonly CustomField[], answers: readonly Answer[]): Answer[] {
  return answers.filter(({ key, type }) => fields.some((one) => one.key === key && one.type === type));
}

function meets(value: unknown, wanted: string): boolean {
  if (Array.isArray(value)) return value.includes(wanted);
  // An untouched checkbox has no value.
  return String(value ?? false).trim() === wanted;
}

/** The fields whose condition is met. One that depends on a field which is left out is left out too. */
export function applying(fields: readonly CustomField[], values: Record<string, unknown>): CustomField[] {
  const shown: CustomField[] = [];
  for (const field of fields) {
    const { showWhen: when } = field;
    if (!when || (shown.some(({ key }) => key === when.key) && meets(values[when.key], when.equals))) shown.push(field);
  }
  return shown;
}

/** Several owners' fields as one form. A key is asked once, as the first that shows it words it. */
export function joinFields(lists: readonly (readonly CustomField[])[]): CustomField[] {
  const all = lists.flat();
  return all
    .filter(({ key }, index) => all.findIndex((other) => other.key === key) === index)
    .map((first) => all.find(({ key, hidden }) => key === first.key && !hidden) ?? first)
    .map((field) => ({ ...field, required: all.some(({ key, required }) => required && key === field.key) }));
}

export function forCustomers(fields: readonly CustomField[]): CustomField[] {
  return fields.filter(({ staffOnly }) => !staffOnly);
}

export function answerText({ type, value }: Answer, { words, date, list, language }: Locale): string {
  if (typeof value === "boolean") return value ? words.ui.yes : words.ui.no;
  if (typeof value === "number") return writeNumber(value, language);
  if (typeof value === "string") return type === "DATE" ? date(value, { weekday: false }) : value;
  return Array.isArray(value) ? list(value) : value.name;
}

export const MUST_BE_TICKED = "Tick this to go on.";
