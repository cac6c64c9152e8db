import type { InstallationInput } from "@/lib/schemas/operator";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { canSendMail } from "@/server/platform/mail";

export interface Installation {
  registrationOpen: boolean;
  supportEmail: string | null;
  /** Neither of the above works without it. */
  sendsMail: boolean;
}

export async function getInstallation(): Promise<Installation> {
  const { registrationOpen = false, supportEmail = null } = (await db().installation.findFirst()) ?? {};
  return { registrationOpen, supportEmail, sendsMail: canSendMail() };
}

export async function updateInstallation(settings: InstallationInput): Promise<void> {
  await db().installation.upsert({ where: { id: true }, create: settings, update: settings });
}

/** For the `tidsrum` command: only someone at the server can say who runs it. */
export async function setOperator(email: string, isOperator: boolean): Promise<void> {
  const { count } = await db().user.updateMany({ where: { email }, data: { isOperator } });
  if (count === 0) throw invalid("email", "No login has this address.");
}
