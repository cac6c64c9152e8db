import type { Customer } from "@/prisma/generated/client";
import type { StoredAnswers } from "@/server/fields/answers";
import { stored } from "@/server/platform/columns";

/** A new column must be given a rule below before this compiles. */
export type MergedColumns = Omit<
  Customer,
  "id" | "organizationId" | "createdAt" | "updatedAt" | "erasedAt" | "answers"
> & { answers: StoredAnswers };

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
    notes: filled("notes"),
    channelPreference: filled("channelPreference"),
    customerTypeId: filled("customerTypeId"),
    userId: filled("userId"),
    sealedCpr: filled("sealedCpr"),
    marketingConsentAt: consenting?.marketingConsentAt ?? null,
    answers: { ...stored<StoredAnswers>(source.answers), ...stored<StoredAnswers>(target.answers) },
  };
}
