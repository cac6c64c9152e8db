import { LANGUAGE_NAMES, languageOf } from "@/lib/i18n/languages";
import type { CustomerFilters } from "@/lib/schemas/customers";
import { CUSTOMER_COLUMNS as TITLES } from "@/lib/transfers";
import { sentenceCase } from "@/lib/words";
import type { Customer } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { customersMatching } from "@/server/customers/customers";
import { dateOf } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { yesOrNo, type ExportSource } from "../export-source";
import type { OutCell } from "../tables/cells";
import { answerHeading, OWN_COLUMNS } from "./headings";
import { settingOf } from "./mapping";

const CHANNEL_WORDS = { EMAIL: "Email", SMS: "SMS", BOTH: "Email and SMS", NONE: "No messages" };

export async function customerSource(scope: Scope, filters: CustomerFilters): Promise<ExportSource> {
  const matching = await customersMatching(scope, filters);
  const { fields, customerTypes } = await settingOf(scope);
  const columns: Record<string, (customer: Customer) => OutCell> = {
    [TITLES.firstName]: ({ firstName }) => firstName,
    [TITLES.lastName]: ({ lastName }) => lastName,
    [TITLES.email]: ({ email }) => email,
    [TITLES.phone]: ({ phone }) => phone,
    [TITLES.company]: ({ company }) => company,
    [TITLES.birthDate]: ({ birthDate }) => birthDate && { date: dateOf(birthDate) },
    [TITLES.gender]: ({ gender }) => gender && sentenceCase(gender),
    [TITLES.language]: ({ language }) => language && LANGUAGE_NAMES[languageOf(language) ?? "en"],
    [TITLES.marketingConsent]: ({ marketingConsentAt }) => yesOrNo(marketingConsentAt !== null),
    [TITLES.marketingConsentAt]: ({ marketingConsentAt }) => marketingConsentAt?.toISOString() ?? null,
    [TITLES.customerType]: ({ customerTypeId }) => customerTypes.find(({ id }) => id === customerTypeId)?.name ?? null,
    [TITLES.notes]: ({ notes }) => notes,
    [OWN_COLUMNS.createdAt]: ({ createdAt }) => ({ date: dateOf(createdAt) }),
    [OWN_COLUMNS.id]: ({ id }) => id,
    [TITLES.channelPreference]: ({ channelPreference }) => channelPreference && CHANNEL_WORDS[channelPreference],
  };
  return {
    headings: Object.keys(columns),
    fields,
    answerHeading,
    async scan({ after, take }) {
      const where = { AND: [matching, { id: { gt: after } }] };
      const select = { id: true, answers: true };
      const rows = await db().customer.findMany({ where, take, orderBy: { id: "asc" }, select });
      return rows.map((row) => ({ ...row, rank: 0 }));
    },
    async read(ids) {
      const rows = await db().customer.findMany({ where: { AND: [matching, { id: { in: ids } }] } });
      return rows.map((row) => ({ ...row, cells: Object.values(columns).map((cellOf) => cellOf(row)) }));
    },
  };
}
