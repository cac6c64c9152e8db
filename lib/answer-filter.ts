export const OPERATORS = ["=", "<>", "<=", ">=", "<", ">", "in", "range"] as const;
export type Operator = (typeof OPERATORS)[number];

/** `in` has one or more values, `range` two, and the others one. */
export interface AnswerCondition {
  key: string;
  operator: Operator;
  values: string[];
}

const CONDITION = /^\s*([a-z]\w*)(?:\s*(<>|<=|>=|<|>|=)|\s+(in|range)\s)(.*)$/is;

/** Splits at every mark that has no backslash before it. */
function split(text: string, mark: ";" | ","): string[] {
  return text.match(new RegExp(String.raw`(?:\\.|[^\\${mark}])+`, "gs")) ?? [];
}

function readCondition(text: string): AnswerCondition | null {
  const [, key, sign, word, rest = ""] = CONDITION.exec(text) ?? [];
  const operator = OPERATORS.find((one) => one === (sign ?? word?.toLowerCase()));
  const values = (word ? split(rest, ",") : [rest]).map((value) => value.trim().replace(/\\(.)/gs, "$1"));
  const isWhole = values.length > 0 && !values.includes("") && (operator !== "range" || values.length === 2);
  return key && operator && isWhole ? { key, operator, values } : null;
}

/** From `age>=18; size in S,L`. Null if any part is not a condition. */
export function readAnswerFilter(text: string): AnswerCondition[] | null {
  const conditions = split(text, ";").map(readCondition);
  return conditions.length > 0 && conditions.every((one) => one !== null) ? conditions : null;
}

export function writeAnswerFilter(conditions: readonly AnswerCondition[]): string {
  const escaped = (value: string) => value.replace(/[\\;,]/g, "\\$&");
  return conditions.map(({ key, operator, values }) => `${key} ${operator} ${values.map(escaped).join()}`).join(";");
}
