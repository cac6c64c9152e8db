import type { FirstRunInput } from "@/lib/schemas/organizations";
import { hashPassword } from "@/server/auth/passwords";
import { db, type Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { isSignature, sign } from "@/server/platform/secrets";
import { lock, transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { admitMember } from "./admit-member";
import { createOrganization } from "./provision-organization";

const PURPOSE = "first run";

export async function isAwaitingSetup(database: Database = db()): Promise<boolean> {
  return (await database.user.findFirst({ select: { id: true } })) === null;
}

/** The link is signed rather than stored, and works for as long as nobody has a login. */
export async function firstRunUrl(): Promise<string | null> {
  return (await isAwaitingSetup()) ? absoluteUrl(`/setup/${sign(PURPOSE, "")}`) : null;
}

export async function isFirstRunToken(token: string, database: Database = db()): Promise<boolean> {
  return isSignature(token, PURPOSE, "") && (await isAwaitingSetup(database));
}

export async function completeFirstRun(input: FirstRunInput): Promise<{ slug: string }> {
  const { token, organizationName, slug, country, currency, name, email } = input;
  const passwordHash = await hashPassword(input.password);
  return transaction(async (tx) => {
    await lock(tx, [PURPOSE]);
    if (!(await isFirstRunToken(token, tx))) throw new AppError("LINK_NOT_FOUND");
    const organizationId = await createOrganization(tx, { name: organizationName, slug, country, currency });
    const { id: userId } = await tx.user.create({ data: { name, email, passwordHash, isOperator: true } });
    await admitMember(tx, { organizationId, userId, role: "OWNER" });
    return { slug };
  });
}
