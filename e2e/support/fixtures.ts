import { test as base, type TestInfo } from "@playwright/test";
import { testNow } from "./clock";
import { launchInstallation, type Installation, type InstallationOptions, type TestOrganization } from "./installation";
import type { Mailbox } from "./mailbox";

interface TestFixtures {
  /** A new, empty organization on the shared installation. */
  organization: TestOrganization;
  /** The mail that the shared installation has sent. */
  mailbox: Mailbox;
  /** Starts an installation for this test alone: an empty one, or with `{ demo: true }` the demo. */
  startInstallation(options?: InstallationOptions): Promise<Installation>;
}

interface WorkerFixtures {
  /** Shared by a worker's tests, which keep apart by each using its own organization. Relative addresses lead here. */
  installation: Installation;
}

async function attachIfFailed(testInfo: TestInfo, output: string): Promise<void> {
  if (output && testInfo.status !== testInfo.expectedStatus) await testInfo.attach("server output", { body: output });
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  installation: [
    async ({}, use) => {
      const installation = await launchInstallation();
      await use(installation);
      await installation.stop();
    },
    { scope: "worker" },
  ],

  launchOptions: [
    ({ launchOptions }, use) => use({ ...launchOptions, executablePath: process.env.CHROMIUM_PATH }),
    { scope: "worker" },
  ],

  async baseURL({ installation }, use, testInfo) {
    const before = installation.output().length;
    await use(installation.url);
    await attachIfFailed(testInfo, installation.output().slice(before));
  },

  async context({ context }, use) {
    await context.clock.setSystemTime(testNow());
    await use(context);
  },

  organization: async ({ installation }, use) => use(await installation.createOrganization()),

  mailbox: ({ installation }, use) => use(installation.mailbox),

  async startInstallation({}, use, testInfo) {
    const started: Installation[] = [];
    await use(async (options) => {
      const installation = await launchInstallation(options);
      started.push(installation);
      return installation;
    });
    for (const installation of started) {
      await attachIfFailed(testInfo, installation.output());
      await installation.stop();
    }
  },
});

export { expect } from "@playwright/test";
