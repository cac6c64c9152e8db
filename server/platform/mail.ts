import { createTransport, type SendMailOptions } from "nodemailer";
import { config } from "./config";
import { assertMayCallOutside } from "./open-transaction";

const TIMEOUTS = { connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 60_000 };

export function canSendMail(): boolean {
  return config().SMTP_URL !== undefined;
}

/** The bare address of `MAIL_FROM`. Mail goes out under the name of the organization that it is from. */
export function senderAddress(): string {
  const { MAIL_FROM, APP_URL } = config();
  return MAIL_FROM?.replace(/^.*<|>$/g, "") ?? `no-reply@${new URL(APP_URL).hostname}`;
}

export interface Mailer {
  send(mail: SendMailOptions): Promise<void>;
  close(): void;
}

/** With `connections`, it keeps that many open between messages. */
export function openMailer(connections?: number): Mailer {
  const options = { url: config().SMTP_URL, ...TIMEOUTS, disableFileAccess: true, disableUrlAccess: true };
  // The outbox does the retrying, and keeps count of it.
  const transport = connections
    ? createTransport({ ...options, pool: true, maxConnections: connections, maxRequeues: 0 })
    : createTransport(options);
  return {
    async send(mail) {
      assertMayCallOutside("The mail server");
      await transport.sendMail(mail);
    },
    close: () => transport.close(),
  };
}

/** The server refused this very message for good. A refused login is the operator's to mend, and so worth retrying. */
export function isPermanentRefusal(error: unknown): boolean {
  const { code, responseCode = 0 } = error as { code?: string; responseCode?: number };
  return responseCode >= 500 && (code === "EENVELOPE" || code === "EMESSAGE");
}
