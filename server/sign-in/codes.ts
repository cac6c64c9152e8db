import { randomInt } from "node:crypto";
import type * as z from "zod";
import { localeOf } from "@/lib/i18n/locale";
import { LIMITS } from "@/lib/limits";
import type { GuestCodeInput } from "@/lib/schemas/portal-booking";
import type { codeSignInInput, RequestCodeInput } from "@/lib/schemas/sign-in";
import { WRONG_CODE } from "@/lib/sign-in";
import type { SecretPurpose } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { countAttempt } from "@/server/platform/rate-limits";
import { queueSystemMail } from "@/server/platform/system-mail";
import { lock, transaction } from "@/server/platform/transaction";
import { allowMailTo, keepSecret, proveAddress, secretHashOf } from "./mailed-secrets";

const { digits, minutes, attempts } = LIMITS.signInCode;

/** `context` binds the code to what it was asked for. */
interface CodeUse {
  purpose: Extract<SecretPurpose, "SIGN_IN_CODE" | "GUEST_CODE">;
  email: string;
  context: string;
}

async function senderFor(portalId: string | undefined): Promise<string> {
  const portal = portalId
    ? await db().portal.findUnique({ where: { id: portalId }, include: { organization: true } })
    : null;
  return portal?.organization.name ?? "Tidsrum";
}

async function mailCode(
  { purpose, email, context }: CodeUse,
  { portalId, language = "en" }: Pick<RequestCodeInput, "portalId" | "language">,
  onlyToLogins = false,
): Promise<void> {
  await allowMailTo(email);
  const code = String(randomInt(10 ** digits)).padStart(digits, "0");
  const sender = await senderFor(portalId);
  const words = localeOf(language).words.mail.code;
  await transaction(async (tx) => {
    await keepSecret(tx, purpose, email, `${context} ${email} ${code}`, minutes);
    if (onlyToLogins && (await tx.user.count({ where: { email } })) === 0) return;
    const subject = purpose === "GUEST_CODE" ? words.forBooking(code) : words.forSignIn(code);
    const paragraphs = [words.use(minutes), words.warning];
    await queueSystemMail(tx, { to: email, sender, language, subject, heading: code, paragraphs });
  });
}

/** Counts a wrong try, so the transaction must commit either way. */
async function isRightCode(tx: Database, { purpose, email, context }: CodeUse, code: string): Promise<boolean> {
  await lock(tx, [`code ${email}`]);
  const live = { purpose, email, expiresAt: { gt: now() }, attempts: { lt: attempts } };
  const secretHash = secretHashOf(`${context} ${email} ${code}`);
  if ((await tx.mailedSecret.count({ where: { ...live, secretHash } })) > 0) return true;
  await tx.mailedSecret.updateMany({ where: live, data: { attempts: { increment: 1 } } });
  return false;
}

/** Answers alike whether or not the address has a login. */
export function requestCode({ email, audience, ...more }: RequestCodeInput): Promise<void> {
  return mailCode({ purpose: "SIGN_IN_CODE", email, context: audience }, more, audience === "STAFF");
}

/** The login's id, or null. A customer's first code makes their login. */
export async function checkCode(
  { email, audience, code }: z.output<typeof codeSignInInput>,
  address: string,
): Promise<string | null> {
  await countAttempt("signIn", address);
  const purpose = "SIGN_IN_CODE";
  return transaction(async (tx) => {
    if (!(await isRightCode(tx, { purpose, email, context: audience }, code))) return null;
    await tx.mailedSecret.deleteMany({ where: { purpose, email } });
    await proveAddress(tx, email);
    const user = await tx.user.findUnique({ where: { email } });
    if (user || audience === "STAFF") return user?.id ?? null;
    return (await tx.user.create({ data: { email, name: "" } })).id;
  });
}

export function requestGuestCode({ email, holdToken, ...more }: GuestCodeInput): Promise<void> {
  return mailCode({ purpose: "GUEST_CODE", email, context: holdToken }, more);
}

/** It opens no session, and is not used up, so that a guest who loses the time can take another with the same code. */
export async function requireGuestCode(email: string, holdToken: string, code: string | undefined): Promise<void> {
  if (!code) throw invalid("code", "Required.");
  const isRight = await transaction((tx) =>
    isRightCode(tx, { purpose: "GUEST_CODE", email, context: holdToken }, code),
  );
  if (!isRight) throw invalid("code", WRONG_CODE);
}
