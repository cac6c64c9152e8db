import { randomUUID } from "node:crypto";
import type { ServerDetails } from "@/scripts/launcher/start-server";
import { startStandIns } from "@/scripts/stand-ins/stand-ins";
import { type Stoppable, withCleanups } from "@/scripts/system/cleanups";
import { freePort } from "@/scripts/system/free-port";
import { startSmtpServer } from "@/test/support/smtp";
import { type Child, startChild } from "./child";
import { CLOCK_OFFSET_MS, testNow } from "./clock";
import { type Mailbox, openMailbox } from "./mailbox";
import { temporaryFolder } from "./temporary-folder";

export interface InstallationOptions {
  demo?: boolean;
  /** Replace the harness's own; an empty value unsets one, as in `{ SMTP_URL: "" }`. */
  settings?: Record<string, string>;
}

export interface OrganizationInput {
  name: string;
  slug: string;
  ownerEmail: string;
}

export interface TestOrganization extends OrganizationInput {
  organizationId: string;
  apiKey: string;
  inviteUrl: string;
}

export interface Installation extends ServerDetails, Stoppable {
  mailbox: Mailbox;
  /** Where the stand-in sign-in providers are. */
  standInsUrl: string;
  /** The slug and the owner's address are unique unless given. */
  createOrganization(input?: Partial<OrganizationInput>): Promise<TestOrganization>;
  /** All that the server has printed. */
  output(): string;
}

function reply<T>(server: Child, id: string): Promise<T> {
  return server.whileRunning(
    new Promise<T>((resolve, reject) => {
      server.process.on("message", function listener(message: { id: string; result: T; error?: string }) {
        if (message.id !== id) return;
        server.process.off("message", listener);
        if (message.error === undefined) resolve(message.result);
        else reject(new Error(message.error));
      });
    }),
  );
}

async function createOrganization(server: Child, given?: Partial<OrganizationInput>): Promise<TestOrganization> {
  const id = randomUUID().slice(0, 8);
  const input = { name: "Harbour Clinic", slug: `clinic-${id}`, ownerEmail: `owner-${id}@example.com`, ...given };
  server.process.send({ id, input });
  return { ...input, ...(await reply<Omit<TestOrganization, keyof OrganizationInput>>(server, id)) };
}

/** The production build on a free port, with a database and a mail server of its own. */
export function launchInstallation({ demo = false, settings }: InstallationOptions = {}): Promise<Installation> {
  return withCleanups(async (defer) => {
    const smtp = await startSmtpServer();
    defer(smtp.close);
    const port = await freePort();
    const standIns = await startStandIns({
      appUrl: `http://localhost:${port}`,
      now: () => testNow().getTime(),
      deliver: fetch,
    });
    defer(standIns.stop);
    const env = {
      ...standIns.settings,
      DATA_DIR: await temporaryFolder(defer),
      PORT: String(port),
      SMTP_URL: smtp.url,
      MAIL_FROM: "booking@example.com",
      RATE_LIMIT_MULTIPLIER: "100000",
      PORTAL_BASE_DOMAIN: "book.localhost",
      ...settings,
    };
    const args = ["--import=tsx", "e2e/support/server-process.ts"];
    const server = startChild(process.execPath, [...args, JSON.stringify({ clockOffsetMs: CLOCK_OFFSET_MS, demo })], {
      env,
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    defer(() => server.stop());

    return {
      ...(await reply<ServerDetails>(server, "started")),
      mailbox: openMailbox(smtp.messages),
      standInsUrl: standIns.url,
      createOrganization: (input?: Partial<OrganizationInput>) => createOrganization(server, input),
      output: server.output,
    };
  });
}
