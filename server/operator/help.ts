import { ROLE_WORDS } from "@/lib/roles";
import type { HelpInput } from "@/lib/schemas/members";
import { memberOf, type Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { countAttempt } from "@/server/platform/rate-limits";
import { queueSystemMail } from "@/server/platform/system-mail";
import { getInstallation, type Installation } from "./installation";

export async function helpDesk(): Promise<Omit<Installation, "registrationOpen">> {
  const { supportEmail, sendsMail } = await getInstallation();
  return { supportEmail, sendsMail };
}

export async function askForHelp(scope: Scope, { subject, message }: HelpInput): Promise<void> {
  const { supportEmail, sendsMail } = await helpDesk();
  if (!supportEmail || !sendsMail) throw new AppError("HELP_NOT_SET_UP");
  const { id, name, role } = memberOf(scope);
  await countAttempt("help", id);
  const { email } = await db().user.findUniqueOrThrow({ where: { id } });
  const organization = await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  await queueSystemMail(db(), {
    to: supportEmail,
    replyTo: email ?? undefined,
    sender: "Tidsrum",
    subject: `Help for ${organization.name}: ${subject}`,
    heading: subject,
    paragraphs: [message],
    facts: [
      ["From", `${name} (${email ?? "no email address"})`],
      ["Role", ROLE_WORDS[role].label],
      ["Organization", `${organization.name} (${organization.slug})`],
    ],
  });
}
