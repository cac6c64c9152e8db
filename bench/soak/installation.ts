import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Child } from "@/e2e/support/child";
import { temporaryFolder } from "@/e2e/support/temporary-folder";
import { clusterUrl, openCluster } from "@/scripts/database/cluster";
import { withRetries } from "@/scripts/database/embedded-database";
import { startPostmaster, stopPostmaster } from "@/scripts/database/postmaster";
import type { Defer } from "@/scripts/system/cleanups";
import { freePort } from "@/scripts/system/free-port";
import { startSmtpServer } from "@/test/support/smtp";
import { createOrganization, tidsrum, untilHealthy } from "../command";

/** A server, or without `url` a worker, that can be ended and started again. */
export class Service {
  child: Child;
  /** What its earlier lives printed. */
  private printed = "";

  constructor(
    readonly name: string,
    private readonly launch: () => Child,
    readonly url?: string,
  ) {
    this.child = launch();
  }

  async ready(): Promise<void> {
    await (this.url ? untilHealthy(this.child, this.url) : this.child.waitForOutput(/running jobs/));
  }

  async restart(signal: "SIGKILL" | "SIGTERM"): Promise<void> {
    if (this.child.process.exitCode !== null)
      throw new Error(`${this.name} ended by itself:\n${this.child.output().slice(-2000)}`);
    const { code } = await this.child.stop(signal);
    if (signal === "SIGTERM" && code !== 0)
      throw new Error(`${this.name} did not stop cleanly:\n${this.child.output().slice(-2000)}`);
    this.printed = this.output();
    this.child = this.launch();
    await this.ready();
  }

  output(): string {
    return this.printed + this.child.output();
  }
}

export interface Installation {
  databaseUrl: string;
  apiKey: string;
  servers: Service[];
  worker: Service;
  /** The Message-ID of each mail that has arrived, by recipient. */
  mail: Map<string, string[]>;
  /** Kills PostgreSQL, and starts it again after `whileDown`. */
  crashDatabase(whileDown: () => Promise<void>): Promise<void>;
}

/** Two servers and a worker, started together on an empty PostgreSQL, and a mail server. All on loopback. */
export async function install(defer: Defer): Promise<Installation> {
  const mail = new Map<string, string[]>();
  const smtp = await startSmtpServer(({ recipients: [to = ""], messageId = "" }) => {
    mail.set(to, [...(mail.get(to) ?? []), messageId]);
    smtp.messages.length = 0;
  });
  defer(smtp.close);

  const DATA_DIR = await temporaryFolder(defer);
  const [cluster, port] = [await openCluster(DATA_DIR), await freePort()];
  const startDatabase = () => withRetries(() => startPostmaster(cluster, { port }));
  let postmaster: ChildProcess = await startDatabase();
  defer(() => stopPostmaster(postmaster));

  const databaseUrl = await clusterUrl(cluster, port);
  const settings = { DATA_DIR, DATABASE_URL: databaseUrl, SMTP_URL: smtp.url, APP_URL: "http://localhost" };
  const servers: Service[] = [];
  for (const name of ["server 1", "server 2"]) {
    const PORT = String(await freePort());
    servers.push(
      new Service(name, () => tidsrum(["start", "--no-jobs"], { ...settings, PORT }), `http://127.0.0.1:${PORT}`),
    );
  }
  const worker = new Service("the worker", () => tidsrum(["worker"], settings));
  for (const service of [...servers, worker]) defer(() => service.child.stop());
  await Promise.all([...servers, worker].map((service) => service.ready()));

  return {
    databaseUrl,
    apiKey: await createOrganization(settings),
    servers,
    worker,
    mail,
    async crashDatabase(whileDown) {
      postmaster.kill("SIGKILL");
      await once(postmaster, "exit");
      // Its other processes end when they notice.
      await sleep(200);
      await whileDown();
      postmaster = await startDatabase();
    },
  };
}
