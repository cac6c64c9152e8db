import { addressIn, normalizeEmail } from "@/lib/email";
import { LIMITS } from "@/lib/limits";
import { phoneDigits } from "@/lib/phone";
import { Prisma } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { identifierKey } from "./identifier-key";
import { queriesFor } from "./search-query";

const LARGEST_BATCH = 10_000;

interface Words {
  all: string[];
  /** Those to look up in the index. Thousands share a mail domain, so that is only checked on the rows found. */
  telling: string[];
}

async function wordsOf(typed: string): Promise<Words> {
  const text = phoneDigits(typed) || typed;
  const [words] = await db().$queryRaw<[Words]>`
    SELECT search_words(${text}) AS "all", search_words(${text.replace(/@\S*/g, "")}) AS telling`;
  return words.telling.length > 0 ? words : { ...words, telling: words.all };
}

/** The subquery hides the value from the planner, which would scan the table for a common name. */
const meets = (query: string | undefined) => Prisma.sql`search_keys @@ (SELECT search_query(${query}))`;

/** Best first. The database stops when the batch is full, so the work does not grow with the number of namesakes. */
function matchesOf(scope: Scope, { all, telling }: Words, skip: number, take: number) {
  const [indexed, checked] = [queriesFor(telling), queriesFor(all)];
  const gradeOfRow = Prisma.join(
    checked.map((query, grade) => Prisma.sql`WHEN ${meets(query)} THEN ${grade}::int`),
    " ",
  );
  // The cast and IS TRUE leave the first condition as the only one that an index can serve.
  const graded = (best: number, worst: number) => Prisma.sql`(
    SELECT id, CASE ${gradeOfRow} END AS grade FROM customers
    WHERE ${meets(indexed[worst])} AND organization_id::text = ${scope.organizationId}
      AND (${meets(checked[worst])}) IS TRUE ${best > 0 ? Prisma.sql`AND NOT ${meets(checked[best - 1])}` : Prisma.empty}
    ${best < worst ? Prisma.sql`ORDER BY grade, id` : Prisma.empty})`;
  // Several words have few matches, which cost less to sort than to look up again for each grade.
  const parts =
    telling.length > 1
      ? [graded(0, 0), graded(1, checked.length - 1)]
      : checked.map((_, grade) => graded(grade, grade));
  return db().$queryRaw<
    { id: string; grade: number }[]
  >`${Prisma.join(parts, " UNION ALL ")} OFFSET ${skip} LIMIT ${take}`;
}

async function idsWhere(...filters: Prisma.CustomerWhereInput[]): Promise<string[]> {
  const orderBy = [{ firstName: "asc" }, { lastName: "asc" }, { id: "asc" }] as const;
  const rows = await db().customer.findMany({ where: { AND: filters }, select: { id: true }, orderBy: [...orderBy] });
  return rows.map(({ id }) => id);
}

async function codeHolders(scope: Scope, typed: string, among: Prisma.CustomerWhereInput): Promise<string[]> {
  const holder = await db().customerIdentifier.findUnique({
    where: { organizationId_key: { ...tenant(scope), key: identifierKey(typed) } },
  });
  return holder ? idsWhere(among, { id: holder.customerId }) : [];
}

/** The ids of the best matches that also meet `among`, best first. A whole address finds only those who have it. */
export async function searchCustomers(
  scope: Scope,
  typed: string,
  among: Prisma.CustomerWhereInput,
): Promise<string[]> {
  const addressed = typed.includes("@") ? await idsWhere(among, { email: normalizeEmail(addressIn(typed)) }) : [];
  if (addressed.length > 0) return addressed.slice(0, LIMITS.customerMatches);

  const [words, holders] = await Promise.all([wordsOf(typed), codeHolders(scope, typed, among)]);
  if (words.all.length === 0) return holders;
  const best = new Set(holders);
  let [skip, take]: [number, number] = [0, LIMITS.customerMatches];
  while (best.size < LIMITS.customerMatches) {
    const grades = new Map((await matchesOf(scope, words, skip, take)).map(({ id, grade }) => [id, grade]));
    const kept = grades.size > 0 ? await idsWhere(among, { id: { in: [...grades.keys()] } }) : [];
    for (const id of kept.sort((a, b) => (grades.get(a) ?? 0) - (grades.get(b) ?? 0))) best.add(id);
    if (grades.size < take) break;
    [skip, take] = [skip + take, Math.min(take * 4, LARGEST_BATCH)];
  }
  return [...best].slice(0, LIMITS.customerMatches);
}
