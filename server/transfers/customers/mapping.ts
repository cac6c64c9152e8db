import { answerColumn, IGNORED } from "@/lib/transfers";
import { tenant, type Scope } from "@/server/auth/scope";
import { customerFields } from "@/server/customers/customer-answers";
import { db } from "@/server/platform/database";
import { Refusal } from "../refusal";
import { headingReader } from "./headings";
import type { Setting } from "./read-row";

export async function settingOf(scope: Scope): Promise<Setting> {
  return {
    fields: await customerFields(db(), scope),
    customerTypes: await db().customerType.findMany({ where: tenant(scope) }),
  };
}

export function guessMapping({ fields, customerTypes }: Setting, headings: string[]): string[] {
  const meaningOf = headingReader(fields);
  // Another system's types would bring a warning for every row.
  const isUsable = (field: string) => field !== "customerType" || customerTypes.length > 0;
  return headings.map((heading) => meaningOf(heading) ?? IGNORED).map((field) => (isUsable(field) ? field : IGNORED));
}

export function requireName(mapping: string[]): void {
  if (mapping.some((field) => ["name", "firstName", "lastName"].includes(field))) return;
  const fix = "Say in the mapping which one does, or give it the heading “Name”.";
  throw new Refusal("INVALID_MAPPING", `No column is known to hold the customers' names. ${fix}`);
}

export function dateTargets({ fields }: Setting): string[] {
  return ["birthDate", "marketingConsentAt", ...fields.filter(({ type }) => type === "DATE").map(answerColumn)];
}
