import { MINUTE } from "@/lib/time/days";
import type { SecretPurpose } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { canSendMail } from "@/server/platform/mail";
import { countAttempt } from "@/server/platform/rate-limits";
import { sign } from "@/server/platform/secrets";

/** Keyed, since a short code's plain hash could be tried through in no time. */
export function secretHashOf(secret: string): string {
  return sign("mailed secret", secret);
}

/** Counts for known and unknown addresses alike, so that a refusal tells nothing. */
export async function allowMailTo(email: string): Promise<void> {
  if (!canSendMail()) throw new AppError("MAIL_NOT_SET_UP");
  await countAttempt("mail", email);
}

/** For when the address's true owner has shown up. Whoever made a login in its name before that loses every way in. */
export async function proveAddress(tx: Database, email: string): Promise<void> {
  const user = await tx.user.findUnique({ where: { email, emailUnproven: true } });
  if (!user) return;
  await tx.session.deleteMany({ where: { userId: user.id } });
  await tx.identity.deleteMany({ where: { userId: user.id } });
  await tx.user.update({ where: { email }, data: { emailUnproven: false, passwordHash: null } });
}

/** Replaces the address's earlier one. */
export async function keepSecret(
  tx: Database,
  purpose: SecretPurpose,
  email: string,
  secret: string,
  minutes: number,
): Promise<void> {
  const fresh = {
    secretHash: secretHashOf(secret),
    attempts: 0,
    expiresAt: new Date(now().getTime() + minutes * MINUTE),
  };
  await tx.mailedSecret.upsert({
    where: { purpose_email: { purpose, email } },
    create: { purpose, email, ...fresh },
    update: fresh,
  });
}
