import { hash, verify } from "@node-rs/argon2";
import { db } from "@/server/platform/database";
import { countAttempt } from "@/server/platform/rate-limits";

/** argon2id with the library's defaults, which are OWASP's: 19 MiB and two passes. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"));
}

/** The user's id, or null. An unknown address takes as long as a wrong password, so timing tells nothing. */
export async function checkPassword(email: string, password: string, clientAddress: string): Promise<string | null> {
  await countAttempt("signIn", clientAddress);
  await countAttempt("signIn", email);
  const user = await db().user.findUnique({ where: { email } });
  if (!user?.passwordHash) {
    await hashPassword(password);
    return null;
  }
  return (await verify(user.passwordHash, password.normalize("NFKC"))) ? user.id : null;
}
