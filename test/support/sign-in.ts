import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, onTestFinished, vi } from "vitest";
import type { EntraSettings, MitidBroker } from "@/lib/schemas/providers";
import type { Audience } from "@/lib/sign-in";
import { CLIENT, TENANT_ID } from "@/scripts/stand-ins/people";
import { type StandIns, startStandIns } from "@/scripts/stand-ins/stand-ins";
import type { Sms } from "@/scripts/stand-ins/twilio";
import { hashPassword } from "@/server/auth/passwords";
import { systemScope } from "@/server/auth/scope";
import { runDueJobs } from "@/server/jobs/worker";
import { reloadConfig } from "@/server/platform/config";
import { db } from "@/server/platform/database";
import { saveProvider } from "@/server/sign-in/provider-settings";
import { succeeded } from "./api";
import type { Shop } from "./shop";
import { type ReceivedMail, startSmtpServer } from "./smtp";
import { APP_URL, WebBrowser } from "./web-browser";

export const PASSWORD = "blåbær og fløde";

export const newEmail = () => `${randomUUID()}@example.com`;

/** For the rest of this test. */
export function withSettings(settings: Record<string, string>): void {
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  reloadConfig();
  onTestFinished(() => {
    vi.unstubAllEnvs();
    reloadConfig();
  });
}

/** Someone who owns the shops, signed in with a password. */
export async function ownerOf(...shops: Shop[]): Promise<{ email: string; browser: WebBrowser }> {
  const [email, browser] = [newEmail(), new WebBrowser()];
  const memberships = { create: shops.map(({ organizationId }) => ({ organizationId, role: "OWNER" as const })) };
  await db().user.create({
    data: { email, name: "Olga Owner", passwordHash: await hashPassword(PASSWORD), memberships },
  });
  await browser.withPassword(email, PASSWORD);
  return { email, browser };
}

/** Runs the stand-in providers and a mail server for the tests of a file. */
export function useOutsideServices() {
  const outside = {
    url: "",
    crm: undefined as unknown as StandIns["crm"],
    calendars: undefined as unknown as StandIns["calendars"],
    mail: [] as ReceivedMail[],
    sms: [] as Sms[],

    /** These two give the id of the shop's own gateway. */
    async mitidAt(shop: Shop, broker: MitidBroker = "IDURA") {
      const issuer = `${outside.url}/mitid/${broker.toLowerCase()}`;
      await saveProvider(systemScope(shop.organizationId), { method: "MITID", broker, issuer, ...CLIENT });
      return `mitid-${shop.slug}`;
    },

    async entraAt(shop: Shop, settings?: Partial<EntraSettings>) {
      const usual = { tenantId: TENANT_ID, rules: [], onlyMatching: false, ...CLIENT };
      await saveProvider(systemScope(shop.organizationId), { method: "AZURE_AD", ...usual, ...settings });
      return `entra-${shop.slug}`;
    },

    async mailTo(email: string) {
      await runDueJobs();
      return outside.mail.filter(({ recipients }) => recipients.includes(email));
    },

    async smsTo(phone: string) {
      await runDueJobs();
      return outside.sms.filter(({ to }) => to === phone);
    },

    async codeFor(email: string, audience: Audience) {
      await succeeded(new WebBrowser().call("signIn.requestCode", { email, audience }));
      return (await outside.mailTo(email)).map(({ subject }) => /^\d+/.exec(subject!)?.[0]).findLast(Boolean)!;
    },

    async signedInByCode(email: string, audience: Audience = "CUSTOMER") {
      const browser = new WebBrowser();
      await browser.withCode(email, await outside.codeFor(email, audience), audience);
      return browser;
    },
  };

  let stop: () => Promise<unknown>;
  beforeAll(async () => {
    const [standIns, smtp] = [
      await startStandIns({ appUrl: APP_URL, onSms: (sms) => outside.sms.push(sms) }),
      await startSmtpServer(),
    ];
    stop = () => Promise.all([standIns.stop(), smtp.close()]);
    Object.assign(outside, {
      url: standIns.url,
      crm: standIns.crm,
      calendars: standIns.calendars,
      mail: smtp.messages,
    });
    Object.assign(process.env, standIns.settings, { SMTP_URL: smtp.url });
    reloadConfig();
  });
  afterAll(() => stop());
  return outside;
}
