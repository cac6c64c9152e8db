import { LIMITS } from "@/lib/limits";
import type { ChangePasswordInput } from "@/lib/schemas/sign-in";
import { checkPassword, hashPassword } from "@/server/auth/passwords";
import type { Session } from "@/server/auth/session";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { AppError, invalid } from "@/server/platform/errors";
import { randomToken } from "@/server/platform/secrets";
import { queueSystemMail } from "@/server/platform/system-mail";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { requireMayChangeSignIn } from "./login";
import { allowMailTo, keepSecret, proveAddress, secretHashOf } from "./mailed-secrets";

const purpose = "PASSWORD_RESET";

/** Null where no login has the address. */
export async function makeResetLink(tx: Database, email: string): Promise<string | null> {
  const token = randomToken();
  await keepSecret(tx, purpose, email, token, LIMITS.resetLinkMinutes);
  return (await tx.user.count({ where: { email } })) > 0 ? absoluteUrl(`/reset/${token}`) : null;
}

/** Answers alike whether or not the address has a login. */
export async function requestReset(email: string): Promise<void> {
  await allowMailTo(email);
  await transaction(async (tx) => {
    const url = await makeResetLink(tx, email);
    if (!url) return;
    await queueSystemMail(tx, {
      to: email,
      sender: "Tidsrum",
      subject: "Choose a new password",
      heading: "Choose a new password",
      paragraphs: [
        `The link works once, for ${LIMITS.resetLinkMinutes} minutes. If you did not ask for it, you need do nothing.`,
      ],
      action: { label: "Choose a password", url },
    });
  });
}

function liveLink(token: string) {
  return { purpose, secretHash: secretHashOf(token), expiresAt: { gt: now() } } as const;
}

export async function resetLinkEmail(token: string): Promise<string | undefined> {
  return (await db().mailedSecret.findFirst({ where: liveLink(token) }))?.email;
}

/** Whoever else had got in is signed out, and what was mailed before stops working. */
async function setPassword(tx: Database, email: string, passwordHash: string, keptSessionId?: string): Promise<void> {
  const { id: userId } = await tx.user.update({ where: { email }, data: { passwordHash } });
  await tx.session.deleteMany({ where: { userId, id: { not: keptSessionId } } });
  await tx.mailedSecret.deleteMany({ where: { email } });
}

export async function resetPassword(token: string, password: string): Promise<void> {
  const email = await resetLinkEmail(token);
  if (!email) throw new AppError("LINK_NOT_FOUND");
  const passwordHash = await hashPassword(password);
  await transaction(async (tx) => {
    if ((await tx.mailedSecret.deleteMany({ where: liveLink(token) })).count === 0)
      throw new AppError("LINK_NOT_FOUND");
    await proveAddress(tx, email);
    await setPassword(tx, email, passwordHash);
  });
}

export async function changePassword(session: Session, input: ChangePasswordInput, address: string): Promise<void> {
  await requireMayChangeSignIn(session, null);
  const { email, passwordHash: current } = await db().user.findUniqueOrThrow({ where: { id: session.user.id } });
  if (!email) throw new AppError("FORBIDDEN", { message: "A login without an email address cannot have a password." });
  if (current && !(await checkPassword(email, input.currentPassword ?? "", address))) {
    throw invalid("currentPassword", "That is not your password.");
  }
  const passwordHash = await hashPassword(input.password);
  await transaction((tx) => setPassword(tx, email, passwordHash, session.id));
}
