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
  show(response: ServerResponse): void;
  close(): Promise<void>;
}

/** Catches the demo's mail, so that codes and invitations can be read without a mail server. */
export async function startMailbox(): Promise<MailboxStandIn> {
  let articles: string[] = [];
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData(stream, { envelope }, done) {
      simpleParser(stream).then(({ subject = "", text = "" }) => {
        const to = escapeHtml(envelope.rcptTo.map(({ address }) => address).join(", "));
        const body = escapeHtml(text).replace(/https?:\/\/[^\s<]+/g, '<a href="$&">$&</a>');
        articles = [
          `<article><b>${escapeHtml(subject)}</b><small>To ${to}</small><pre>${body}</pre></article>`,
          ...articles,
        ].slice(0, KEPT);
        done();
      }, done);
    },
  });
  smtp.on("error", () => undefined);
  const server = smtp.listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    smtpUrl: `smtp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    show: (response) =>
      sendPage(response, "Test mailbox", articles.join("") || "<p>No mail yet. Reload when you expect some.</p>"),
    close: () => new Promise((closed) => smtp.close(closed)),
  };
}
