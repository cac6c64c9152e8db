import type { seedDemo } from "@/prisma/demo/seed";
import type { Settings } from "@/server/platform/config";
import { PROJECT_ROOT } from "../project-root.mjs";
import { withCleanups, type Defer, type Stoppable } from "../system/cleanups";
import { buildIfStale } from "./build";
import { claimForDemo, isDemoDatabase } from "./demo-database";
import { listen, type Handler } from "./http-server";
import { openServerDatabase } from "./open-database";
import { configureApp, readSettings } from "./settings";

export interface ServerOptions {
  /** Seeds the demo organizations. */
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
}

async function seed(): Promise<ServerDetails["demoOrganizations"]> {
  console.log("Preparing the demo data…");
  const { seedDemo } = await import("@/prisma/demo/seed");
  return seedDemo();
}

async function startNext({ HOST, PORT }: Settings, dev: boolean, defer: Defer): Promise<Handler> {
  const { default: next } = await import("next");
  const app = next({ dir: PROJECT_ROOT, dev, hostname: HOST, port: PORT });
  defer(() => app.close());
  await app.prepare();
  return app.getRequestHandler();
}

/**
 * Runs the whole of Tidsrum in this process, on the settings in its environment; a process can do so once. Whatever
 * can be refused is tried before the build. The app's modules are imported late, when the environment is complete.
 */
export function startServer({ demo, dev = false, signal }: ServerOptions = {}): Promise<ServerDetails & Stoppable> {
  return withCleanups(async (defer) => {
    Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
    const settings = readSettings();
    const http = await listen(settings);
    defer(http.close);

    const addresses = await openServerDatabase(settings, defer);
    configureApp(settings, addresses);
    if (demo) await claimForDemo(addresses.databaseUrl);
    else if (await isDemoDatabase(addresses.databaseUrl)) {
      console.warn("Warning: this is the demo's database, and anyone can know its logins.");
    }

    if (!dev) await buildIfStale(signal);
    signal?.throwIfAborted();

    const { closeDatabase } = await import("@/server/platform/database");
    defer(closeDatabase);
    const demoOrganizations = demo ? await seed() : [];
    signal?.throwIfAborted();

    const { startWorker } = await import("@/server/jobs/worker");
    const worker = await startWorker();
    defer(() => worker.stop());

    const handler = await startNext(settings, dev, defer);
    const { firstRunUrl } = await import("@/server/organizations/first-run");
    const setupUrl = await firstRunUrl();

    http.serve(handler);
    // Again, so that requests finish while all that they need still runs.
    defer(http.close);
    return { url: addresses.appUrl, setupUrl, demoOrganizations };
  });
}
