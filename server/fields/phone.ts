import { isSupportedCountry, parsePhoneNumberFromString } from "libphonenumber-js/max";
import { tidyPhone } from "@/lib/phone";
import { NOT_A_PHONE } from "@/lib/schemas/answers";
import type { Scope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";

export function toE164(pasted: string, country: string | null): string | undefined {
  const typed = tidyPhone(pasted);
  const defaultCountry = country && isSupportedCountry(country) ? country : undefined;
  const local = parsePhoneNumberFromString(typed, { defaultCountry, extract: false });
  if (local?.isValid()) return local.number;
  // A plus sign in a link arrives as a space, and is then trimmed away.
  const abroad = parsePhoneNumberFromString(`+${typed}`, { extract: false });
  if (abroad?.isValid()) return abroad.number;
  // Numbering plans grow faster than the library is updated.
  return local?.isPossible() ? local.number : undefined;
}

/** To E.164. A number without a country code is read as dialled in the organization's country. */
export async function readPhone<Empty extends null | undefined>(
  database: Database,
  scope: Scope,
  typed: string | Empty,
  field = "phone",
): Promise<string | Empty> {
  if (typed == null) return typed;
  const { country } = await database.organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  const number = toE164(typed, country);
  if (!number) throw invalid(field, NOT_A_PHONE);
  return number;
}
