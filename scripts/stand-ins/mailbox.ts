import { once } from "node:events";
import type { ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { escapeHtml } from "@/server/platform/email-layout";
import { sendPage } from "./pages";

const KEPT = 50;

export interface MailboxStandIn {
  smtpUrl: string;
  keep(subject: string, to: string, text: string): void;
  show(response: ServerResponse): void;
  close(): Promise<void>;
}

/** Catches the demo's mail, so that codes and invitations can be read without a mail server. */
export async function startMailbox(): Promise<MailboxStandIn> {
  let articles: string[] = [];
  function keep(subject: string, to: string, text: string) {
    const body = escapeHtml(text).replace(/https?:\/\/[^\s<]+/g, '<a href="$&">$&</a>');
    const article = `<article><b>${escapeHtml(subject)}</b><small>To ${escapeHtml(to)}</small><pre>${body}</pre></article>`;
    articles = [article, ...articles].slice(0, KEPT);
  }
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData(stream, { envelope }, done) {
      simpleParser(stream).then(({ subject = "", text = "" }) => {
        keep(subject, envelope.rcptTo.map(({ address }) => address).join(", "), text);
        done();
      }, done);
    },
  });
  smtp.on("error", () => undefined);
  const server = smtp.listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    smtpUrl: `smtp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    keep,
    show: (response) =>
      sendPage(response, "Test mailbox", articles.join("") || "<p>No mail yet. Reload when you expect some.</p>"),
    close: () => new Promise((closed) => smtp.close(closed)),
  };
}
