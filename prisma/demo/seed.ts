import { randomUUID } from "node:crypto";
import { dashboardPath, portalPath } from "@/lib/paths";
import { EVERY_SCOPE } from "@/lib/permissions";
import { localDate } from "@/lib/time/zones";
import { hashPassword } from "@/server/auth/passwords";
import { systemScope } from "@/server/auth/scope";
import { admitMember } from "@/server/organizations/admit-member";
import { API_KEY_PREFIX, createApiKey } from "@/server/organizations/api-keys";
import { createOrganization } from "@/server/organizations/provision-organization";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { sign } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { createPortal } from "@/server/portals/portals";
import { importHolidays } from "@/server/schedules/public-holidays";
import { receiveUpload } from "@/server/uploads/uploads";
import { BANK } from "./bank";
import { bookRegular, fileRequest, fillCalendar, formQueue } from "./bookings";
import { type Business, TIME_ZONE } from "./business";
import { addColleagues, COLLEAGUES } from "./colleagues";
import { fillHistory } from "./history";
import { enrolCustomers } from "./members";
import { setUpMessages } from "./messages";
import { takePayments } from "./sales";
import { STUDIO } from "./studio";

const OWNER = { name: "Demo Owner", email: "owner@example.com", password: "tidsrum-demo" };

export interface DemoLogin {
  name: string;
  portalUrl: string;
  signInPortals: { method: string; url: string }[];
  dashboardUrl: string;
  email: string;
  password: string;
  colleagues: { email: string; about: string }[];
  apiKey: string;
}

/** Derived from the installation's secret, so that every start can print it. */
function apiKeyOf({ slug }: Business): string {
  return API_KEY_PREFIX + sign("demo key", slug).slice(0, 32);
}

/** Only a few of its events lead to anything. The rest would keep the first real booking's mail waiting for a minute. */
async function forgetIdleJobs(organizationId: string): Promise<void> {
  await db().$executeRaw`
    SELECT graphile_worker.complete_jobs(array_agg(job.id))
    FROM graphile_worker._private_jobs job JOIN events ON events.id::text = job.payload->>'eventId'
    WHERE organization_id = ${organizationId}::uuid AND (type <> 'booking.created' OR data->>'notify' = 'false')`;
}

/** The organization gets its address and its owner last, so a start that is cut short leaves nothing half-made in view. */
async function seed(business: Business): Promise<void> {
  const { name, slug, portal, logo, color, build } = business;
  const organizationId = await createOrganization(db(), { name, slug: randomUUID(), country: "DK" });
  const scope = systemScope(organizationId);
  const today = localDate(now(), TIME_ZONE);
  await importHolidays(scope, { country: "DK" });
  const file = { name: "logo.svg", purpose: "PICTURE" } as const;
  const { id: logoId } = await receiveUpload(scope, file, () => Promise.resolve(Buffer.from(logo)));
  await createPortal(scope, { logoId, color, ...portal });
  for (const { method, ...further } of business.signInPortals) await createPortal(scope, { logoId, color, ...further });
  const demands = await build(scope, today);
  await fillCalendar(scope, demands, today);
  for (const arrange of [bookRegular, fileRequest]) if (demands[0]) await arrange(scope, demands[0], today);
  await takePayments(scope);
  await fillHistory(scope, demands, today);
  for (const demand of demands) if (demand.soughtAfter) await formQueue(scope, demand, today);
  await enrolCustomers(scope);
  await business.finish?.(scope, today);
  await setUpMessages(scope, absoluteUrl(portalPath(slug, portal.slug)));
  await forgetIdleJobs(organizationId);

  const owner = { name: OWNER.name, email: OWNER.email, passwordHash: await hashPassword(OWNER.password) };
  await transaction(async (tx) => {
    const user = await tx.user.upsert({
      where: { email: owner.email },
      create: { ...owner, isOperator: true },
      update: {},
    });
    await admitMember(tx, { organizationId, userId: user.id, role: "OWNER" });
    await addColleagues(tx, organizationId, owner.passwordHash);
    await tx.installation.createMany({ data: { supportEmail: "support@example.com" }, skipDuplicates: true });
    await createApiKey(tx, scope, { name: "Demo key", scopes: [EVERY_SCOPE] }, apiKeyOf(business));
    await tx.organization.update({ where: { id: organizationId }, data: { slug } });
  });
}

/** Adds the businesses that are not there yet. */
export async function seedDemo(): Promise<DemoLogin[]> {
  const businesses = [BANK, STUDIO];
  for (const business of businesses) {
    if ((await db().organization.count({ where: { slug: business.slug } })) === 0) await seed(business);
  }
  return businesses.map((business) => ({
    name: business.name,
    portalUrl: absoluteUrl(portalPath(business.slug, business.portal.slug)),
    signInPortals: business.signInPortals.map(({ method, slug }) => ({
      method,
      url: absoluteUrl(portalPath(business.slug, slug)),
    })),
    dashboardUrl: absoluteUrl(dashboardPath(business.slug)),
    email: OWNER.email,
    password: OWNER.password,
    colleagues: COLLEAGUES,
    apiKey: apiKeyOf(business),
  }));
}
