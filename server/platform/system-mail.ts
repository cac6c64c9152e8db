import type { Database } from "./database";
import { emailHtml, emailText, type EmailContent } from "./email-layout";
import { seal, unseal } from "./encryption";
import { log } from "./log";
import { canSendMail, isPermanentRefusal, openMailer, senderAddress } from "./mail";
import { enqueue } from "./queue";

export const SYSTEM_MAIL_JOB = "send-system-mail";

export interface SystemMail extends EmailContent {
  to: string;
  subject: string;
  replyTo?: string;
}

/** For codes, links and invitations: in no organization's outbox, and encrypted while it waits. */
export async function queueSystemMail(tx: Database, mail: SystemMail): Promise<void> {
  if (!canSendMail()) return;
  await enqueue(tx, SYSTEM_MAIL_JOB, { sealed: seal(SYSTEM_MAIL_JOB, mail) }, { subject: mail.to });
}

export async function sendSystemMail(sealed: string): Promise<void> {
  const mail = unseal(SYSTEM_MAIL_JOB, sealed) as SystemMail | undefined;
  if (!mail || !canSendMail()) return;
  const { to, replyTo, subject, sender } = mail;
  try {
    await openMailer().send({
      from: { name: sender, address: senderAddress() },
      to: { name: "", address: to },
      replyTo: replyTo && { name: "", address: replyTo },
      subject,
      text: emailText(mail),
      html: emailHtml(mail),
    });
  } catch (error) {
    if (!isPermanentRefusal(error)) throw error;
    log().warn("The mail server refused a sign-in or invitation mail for good");
  }
}
