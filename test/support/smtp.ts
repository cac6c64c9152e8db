import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { simpleParser, type ParsedMail } from "mailparser";
import { SMTPServer } from "smtp-server";

export interface ReceivedMail extends ParsedMail {
  /** The envelope's addresses: where the mail was really delivered. */
  recipients: string[];
}

export interface SmtpServer {
  /** A value for SMTP_URL. */
  url: string;
  /** Oldest first. A message is here before its sender is told that it was accepted. */
  messages: ReceivedMail[];
  close(): Promise<void>;
}

/** A mail server on loopback that accepts everything and keeps it in memory. */
export async function startSmtpServer(onMail?: (mail: ReceivedMail) => void): Promise<SmtpServer> {
  const messages: ReceivedMail[] = [];
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      simpleParser(stream)
        .then((parsed) => {
          const mail = { ...parsed, recipients };
          messages.push(mail);
          onMail?.(mail);
        })
        .then(() => done(), done);
    },
  });
  // A sender that hangs up mid-message is not a fault of the test.
  smtp.on("error", () => undefined);
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  return {
    url: `smtp://127.0.0.1:${(smtp.server.address() as AddressInfo).port}`,
    messages,
    close: () => new Promise((resolve) => smtp.close(resolve)),
  };
}
