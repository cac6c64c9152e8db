import type { seedDemo } from "@/prisma/demo/seed";
import type { Settings } from "@/server/platform/config";
import { captureConsole } from "@/server/platform/log";
import { claimForDemo, isDemoDatabase } from "../database/demo-mark";
import { withClient } from "../database/with-client";
import type { StandIns } from "../stand-ins/stand-ins";
import { withCleanups, type Defer, type Stoppable } from "../system/cleanups";
import { connectApp, prepareProcess, runJobs } from "./app-process";
import { buildIfStale } from "./build";
import { listen } from "./http-server";
import { openServerDatabase } from "./open-database";
import { startApp } from "./serve-app";
import { appUrlOf, configureApp, readSettings } from "./settings";

export interface ServerOptions {
  /** False leaves them to other processes. */
  jobs?: boolean;
  /** Seeds the demo organizations, and runs stand-ins for outside services. */
  demo?: boolean;
  /** Compiles pages as they change, instead of serving the production build. */
  dev?: boolean;
  /** Abandons the start. */
  signal?: AbortSignal;
}

export interface ServerDetails {
  url: string;
  /** Null once someone has a login. */
  setupUrl: string | null;
  demoOrganizations: Awaited<ReturnType<typeof seedDemo>>;
  /** Where the demo's mail can be read, unless it goes to a real server. */
  demoMailUrl: string | null;
}

async function openStandIns(settings: Settings, defer: Defer): Promise<StandIns> {
  const { startStandIns } = await import("../stand-ins/stand-ins");
  const standIns = await startStandIns({ appUrl: appUrlOf(settings), deliver: fetch });
  defer(standIns.stop);
  const OUTBOUND_ALLOW_HOSTS = [...settings.OUTBOUND_ALLOW_HOSTS, standIns.settings.OUTBOUND_ALLOW_HOSTS].join();
  Object.assign(process.env, standIns.settings, {
    OUTBOUND_ALLOW_HOSTS,
    SMTP_URL: settings.SMTP_URL ?? standIns.smtpUrl,
  });
  return standIns;
}

async function seed(standIns: StandIns): Promise<ServerDetails["demoOrganizations"]> {
  console.log("Preparing the demo data…");
  const { seedDemo } = await import("@/prisma/demo/seed");
  const { BANK } = await import("@/prisma/demo/bank");
  const { STUDIO } = await import("@/prisma/demo/studio");
  const { connectDemoProviders, connectDemoCrm, connectDemoCalendar, connectDemoStripe, connectDemoWebhook } =
    await import("../stand-ins/demo-providers");
  const organizations = await seedDemo();
  await connectDemoProviders(BANK.slug, standIns.url);
  await connectDemoWebhook(BANK.slug, standIns.url);
  await connectDemoCalendar(BANK.slug, standIns.url);
  await connectDemoCrm(BANK.slug, standIns.url);
  await connectDemoStripe(STUDIO.slug);
  return organizations;
}

/**
 * Runs the whole of Tidsrum in this process, on the settings in its environment; a process can do so once. Whatever
 * can be refused is tried before the build. The app's modules are imported late, when the environment is complete.
 */
export function startServer({ demo, dev = false, jobs = true, signal }: ServerOptions = {}): Promise<
  ServerDetails & Stoppable
> {
  return withCleanups(async (defer) => {
    prepareProcess({ dev });
    const settings = readSettings();
    const http = await listen(settings);
    defer(http.close);

    const addresses = await openServerDatabase(settings, defer);
    const standIns = demo ? await openStandIns(settings, defer) : undefined;
    configureApp(settings, addresses);
    if (demo) await withClient(addresses.databaseUrl, claimForDemo);
    else if (await withClient(addresses.databaseUrl, isDemoDatabase)) {
      console.warn("Warning: this is the demo's database, and anyone can know its logins.");
    }

    if (!dev) await buildIfStale(signal);
    signal?.throwIfAborted();

    const database = await connectApp(defer);
    const demoOrganizations = standIns ? await seed(standIns) : [];
    signal?.throwIfAborted();

    const handler = await startApp(settings, { dev, database }, defer);
    if (!dev) defer(captureConsole());
    if (jobs) await runJobs(defer);
    const { firstRunUrl } = await import("@/server/organizations/first-run");
    const setupUrl = await firstRunUrl();

    http.serve(handler);
    // Again, so that requests finish while all that they need still runs.
    defer(http.close);
    const demoMailUrl = standIns && !settings.SMTP_URL ? `${standIns.url}/mail` : null;
    return { url: addresses.appUrl, setupUrl, demoOrganizations, demoMailUrl };
  });
}
