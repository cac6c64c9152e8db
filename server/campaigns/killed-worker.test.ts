import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { db } from "@/server/platform/database";
import { NEWS } from "@/test/support/messages";
import { Shop } from "@/test/support/shop";
import { withSettings } from "@/test/support/sign-in";

/** Three batches. Ten thousand take about two minutes, and are asked for with CAMPAIGN_RECIPIENTS. */
const RECIPIENTS = Number(process.env.CAMPAIGN_RECIPIENTS ?? 600);

function launchWorker(): ChildProcess {
  const worker = fork("test/support/campaign-worker.ts", { execArgv: ["--import=tsx", "--expose-gc"] });
  onTestFinished(() => void worker.kill("SIGKILL"));
  return worker;
}

async function heapOf(worker: ChildProcess): Promise<number> {
  worker.send("heap");
  return (await once(worker, "message"))[0] / MEGABYTE;
}

test(
  "a campaign whose worker is killed halfway misses nobody, lets booking mail pass, and keeps its memory flat",
  { timeout: 600_000 },
  async () => {
    // Only envelopes, since parsing this many would take longer than sending them.
    const received: string[] = [];
    let stallsAfter = RECIPIENTS / 10;
    const unanswered: (() => void)[] = [];
    const smtp = new SMTPServer({
      ...{ disabledCommands: ["AUTH", "STARTTLS"], disableReverseLookup: true, closeTimeout: 100 },
      onData: (stream, { envelope }, done) =>
        stream
          .resume()
          .on("end", () => (received.push(envelope.rcptTo[0]!.address) > stallsAfter ? unanswered.push(done) : done())),
    }).on("error", () => undefined);
    await once(smtp.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => new Promise((closed) => smtp.close(closed)));
    withSettings({ SMTP_URL: `smtp://127.0.0.1:${(smtp.server.address() as AddressInfo).port}` });
    const until = (isDone: () => boolean | Promise<boolean>) => expect.poll(isDone, { timeout: 280_000 }).toBe(true);

    const shop = await Shop.open();
    await db().$executeRaw`
    INSERT INTO customers (id, organization_id, first_name, email, marketing_consent_at, updated_at)
    SELECT gen_random_uuid(), ${shop.organizationId}::uuid, 'Reader', n || '@example.com', now(), now() FROM generate_series(1, ${RECIPIENTS}::int) n`;
    const { id } = await shop.api.create("/campaigns", { name: "News", content: NEWS, audience: { customers: {} } });
    await shop.api.create(`/campaigns/${id}/send`);

    const first = launchWorker();
    const isStalled = () => unanswered.length === LIMITS.campaigns.inFlight;
    await until(isStalled);
    const early = await heapOf(first);
    const { contact } = await shop.booked("10:00");
    await until(() => received.includes(contact!.email!));

    stallsAfter = RECIPIENTS / 2;
    for (const answer of unanswered.splice(0)) answer();
    await until(() => received.length > stallsAfter);
    const growth = (await heapOf(first)) - early;
    first.kill("SIGKILL");
    await once(first, "exit");
    stallsAfter = Infinity;

    // As it is a minute later, when the others take a silent worker for dead.
    await db().$executeRaw`UPDATE worker_heartbeats SET seen_at = now() - interval '2 minutes'`;
    launchWorker();
    await until(async () => (await db().campaign.count({ where: { id, status: "COMPLETED" } })) === 1);

    expect(await shop.api.read(`/campaigns/${id}`)).toMatchObject({ counts: { total: RECIPIENTS, sent: RECIPIENTS } });
    expect(new Set(received).size).toBe(RECIPIENTS + 1);
    expect(received.length - new Set(received).size).toBeLessThanOrEqual(LIMITS.campaigns.inFlight);
    console.info(
      `${received.length - RECIPIENTS - 1} duplicates. The heap of ${early.toFixed(0)} MB grew by ${growth.toFixed(1)}.`,
    );
    expect(growth).toBeLessThan(8);
  },
);
