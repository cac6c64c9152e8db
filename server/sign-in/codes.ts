import { randomInt } from "node:crypto";
import type * as z from "zod";
import { LIMITS } from "@/lib/limits";
import type { codeSignInInput, RequestCodeInput } from "@/lib/schemas/sign-in";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { countAttempt } from "@/server/platform/rate-limits";
import { queueSystemMail } from "@/server/platform/system-mail";
import { lock, transaction } from "@/server/platform/transaction";
import { allowMailTo, keepSecret, proveAddress, secretHashOf } from "./mailed-secrets";

const { digits, minutes, attempts } = LIMITS.signInCode;
const purpose = "SIGN_IN_CODE";

async function senderFor(portalId: string | undefined): Promise<string> {
  const portal = portalId
    ? await db().portal.findUnique({ where: { id: portalId }, include: { organization: true } })
    : null;
  return portal?.organization.name ?? "Tidsrum";
}

/** Answers alike whether or not the address has a login. */
export async function requestCode({ email, audience, portalId }: RequestCodeInput): Promise<void> {
  await allowMailTo(email);
  const code = String(randomInt(10 ** digits)).padStart(digits, "0");
  const sender = await senderFor(portalId);
  await transaction(async (tx) => {
    await keepSecret(tx, purpose, email, `${audience} ${email} ${code}`, minutes);
    if (audience === "STAFF" && (await tx.user.count({ where: { email } })) === 0) return;
    await queueSystemMail(tx, {
      to: email,
      sender,
      subject: `${code} is your sign-in code`,
      heading: code,
      paragraphs: [
        `Type this code where you asked for it. It works once, for ${minutes} minutes.`,
        "Never give it to anyone. If you did not ask for it, you need do nothing.",
      ],
    });
  });
}

/** The login's id, or null. A customer's first code makes their login. */
export async function checkCode(
  { email, audience, code }: z.output<typeof codeSignInInput>,
  address: string,
): Promise<string | null> {
  await countAttempt("signIn", address);
  return transaction(async (tx) => {
    await lock(tx, [`code ${email}`]);
    const live = { purpose, email, expiresAt: { gt: now() }, attempts: { lt: attempts } } as const;
    const used = await tx.mailedSecret.deleteMany({
      where: { ...live, secretHash: secretHashOf(`${audience} ${email} ${code}`) },
    });
    if (used.count === 0) {
      await tx.mailedSecret.updateMany({ where: live, data: { attempts: { increment: 1 } } });
      return null;
    }
    await proveAddress(tx, email);
    const user = await tx.user.findUnique({ where: { email } });
    if (user || audience === "STAFF") return user?.id ?? null;
    return (await tx.user.create({ data: { email, name: "" } })).id;
  });
}
