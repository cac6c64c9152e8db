import { valuesOf } from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import type { Customer } from "@/prisma/generated/client";
import { presentAnswers, type StoredAnswers } from "@/server/fields/answers";
import { stored } from "@/server/platform/columns";
import { invalid } from "@/server/platform/errors";

/** A new column must be given a rule below before this compiles. */
export type MergedColumns = Omit<
  Customer,
  "id" | "organizationId" | "createdAt" | "updatedAt" | "erasedAt" | "answers"
> & { answers: StoredAnswers };

/** Both notes, and what the source had written in a field that the target has answered otherwise, such as an allergy. */
function mergedNotes(source: Customer, target: Customer): string | null {
  const kept = valuesOf(presentAnswers(target.answers));
  const overruled = presentAnswers(source.answers).flatMap(({ key, label, type, value }) =>
    (type === "TEXT" || type === "LONG_TEXT") && key in kept && kept[key] !== value ? `${label}: ${value}` : [],
  );
  const parts = [target.notes, source.notes, ...overruled].filter((part) => part !== null);
  const notes = [...new Set(parts)].join("\n\n");
  if (notes.length > LIMITS.textLength) {
    throw invalid("targetId", `Their notes are over ${LIMITS.textLength} characters together. Shorten one first.`);
  }
  return notes || null;
}

/** Empty fields are filled from the source, and the target wins conflicts. */
export function mergedColumns(source: Customer, target: Customer): MergedColumns {
  const filled = <Name extends keyof Customer>(name: Name) => target[name] ?? source[name];
  const email = filled("email");
  const holders = [source, target].filter((one) => one.email === email);
  // Consent was given for an address, and does not pass to another.
  const consenting = holders.findLast(({ marketingConsentAt }) => marketingConsentAt);
  return {
    firstName: target.firstName,
    lastName: filled("lastName"),
    email,
    emailUnproven: email !== null && holders.every((one) => one.emailUnproven),
    externalId: filled("externalId"),
    phone: filled("phone"),
    company: filled("company"),
    birthDate: filled("birthDate"),
    gender: filled("gender"),
    language: filled("language"),
    notes: mergedNotes(source, target),
    // Someone who has asked for no messages must not get them again.
    channelPreference: source.channelPreference === "NONE" ? "NONE" : filled("channelPreference"),
    customerTypeId: filled("customerTypeId"),
    userId: filled("userId"),
    sealedCpr: filled("sealedCpr"),
    marketingConsentAt: consenting?.marketingConsentAt ?? null,
    answers: { ...stored<StoredAnswers>(source.answers), ...stored<StoredAnswers>(target.answers) },
  };
}
