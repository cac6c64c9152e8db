import { expect } from "@playwright/test";
import type { ReceivedMail } from "@/test/support/smtp";

export interface Mail {
  subject: string;
  text: string;
  html: string;
  /** The iCalendar part, if there is one. */
  calendar: string | undefined;
  /** The addresses in the text, in order. */
  links: string[];
  raw: ReceivedMail;
}

export interface Mailbox {
  /** What has arrived so far, oldest first. */
  all(address: string): Mail[];
  /** Waits for the oldest mail to the address, with such a subject, that no earlier call has returned. */
  next(address: string, subject?: RegExp): Promise<Mail>;
}

function read(raw: ReceivedMail): Mail {
  const text = raw.text ?? "";
  return {
    subject: raw.subject ?? "",
    text,
    html: raw.html || "",
    calendar: raw.attachments.find(({ contentType }) => contentType === "text/calendar")?.content.toString(),
    links: text.match(/https?:\/\/[^\s<>]*[^\s<>.,)\]]/g) ?? [],
    raw,
  };
}

export function openMailbox(messages: ReceivedMail[]): Mailbox {
  const returned = new Set<ReceivedMail>();
  const all = (address: string) =>
    messages.filter(({ recipients }) => recipients.some((to) => to.toLowerCase() === address.toLowerCase())).map(read);

  return {
    all,
    async next(address, subject = /.*/) {
      const unread = () => all(address).filter(({ raw }) => !returned.has(raw));
      await expect
        .poll(() => unread().map((mail) => mail.subject), { message: `Unread mail to ${address}`, intervals: [50] })
        .toContainEqual(expect.stringMatching(subject));
      const mail = unread().find((candidate) => candidate.subject.match(subject))!;
      returned.add(mail.raw);
      return mail;
    },
  };
}
