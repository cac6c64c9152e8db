import { LIMITS } from "@/lib/limits";
import { DAY } from "@/lib/time/days";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { hashToken, randomToken } from "@/server/platform/secrets";
import { absoluteUrl } from "@/server/platform/urls";

export async function inviteOwner(tx: Database, scope: Scope, email: string): Promise<string> {
  const token = randomToken();
  const expiresAt = new Date(now().getTime() + LIMITS.invitationDays * DAY);
  await tx.invitation.create({
    data: { ...tenant(scope), email, role: "OWNER", tokenHash: hashToken(token), expiresAt },
  });
  return absoluteUrl(`/invite/${token}`);
}
