import { test as base, type BrowserContext, expect, type Page, type TestInfo } from "@playwright/test";
import { type Clinic, openClinic, signInAsOwner } from "./business";
import { testNow } from "./clock";
import { type Installation, type InstallationOptions, launchInstallation, type TestOrganization } from "./installation";
import type { Mailbox } from "./mailbox";
import { visit } from "./screens";

interface TestFixtures {
  /** A new, empty organization on the shared installation. */
  organization: TestOrganization;
  /** That organization, set up to take bookings. */
  clinic: Clinic;
  /** The lightest page of the clinic's dashboard, signed in as its owner, in a browser of its own. */
  desk: Page;
  /** Opens a desktop browser that shares nothing with the test's own. */
  openPage(): Promise<Page>;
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

/** Sets the browser's clock. Gives a check that no page threw, as a failed hydration does, or broke its own policy. */
async function prepare(context: BrowserContext): Promise<() => void> {
  const errors: string[] = [];
  context.on("weberror", (thrown) => errors.push(`${thrown.page()?.url()}: ${thrown.error().message}`));
  context.on("console", (message) => {
    if (/Content Security Policy.*(?:script|default)-src/.test(message.text())) errors.push(message.text());
  });
  await context.clock.setSystemTime(testNow());
  return () => expect(errors).toEqual([]);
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
    const expectNoErrors = await prepare(context);
    await use(context);
    expectNoErrors();
  },

  async openPage({ browser }, use) {
    const opened: [BrowserContext, () => void][] = [];
    await use(async () => {
      const context = await browser.newContext({
        viewport: { width: 1280, height: 800 },
        hasTouch: false,
        locale: "en-GB",
        isMobile: false,
      });
      opened.push([context, await prepare(context)]);
      return context.newPage();
    });
    for (const [context] of opened) await context.close();
    for (const [, expectNoErrors] of opened) expectNoErrors();
  },

  clinic: async ({ installation, organization }, use) => use(await openClinic(installation.url, organization)),

  async desk({ openPage, organization, clinic }, use) {
    const desk = await openPage();
    await signInAsOwner(desk, organization);
    await visit(desk, clinic.dashboard("help"));

    await use(desk);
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

export { expect };
