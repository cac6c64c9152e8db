import { CRM_SYSTEMS } from "@/lib/crm/names";
import { systemScope } from "@/server/auth/scope";
import { createConnection } from "@/server/calendars/connections";
import { saveCrmConnection } from "@/server/crm/connections";
import { importPattern } from "@/server/crm/pattern-files";
import { readyPattern } from "@/server/crm/ready-patterns";
import { getChannels, saveSmsAccount } from "@/server/messaging/channels";
import { connectStripe } from "@/server/orders/stripe/account";
import { db } from "@/server/platform/database";
import { ownConnections } from "@/server/sign-in/connections";
import { saveProvider } from "@/server/sign-in/provider-settings";
import { sendTest } from "@/server/webhooks/deliveries";
import { createWebhook } from "@/server/webhooks/endpoints";
import { ADMIN_APP_ROLE, ADVISORS_GROUP, CLIENT, TENANT_ID } from "./people";
import { STRIPE_KEY } from "./stripe/accounts";
import { TWILIO } from "./twilio";

/** Gives the demo's bank its Twilio account, MitID broker and Entra tenant. The broker's port is new at each start. */
export async function connectDemoProviders(slug: string, standInsUrl: string): Promise<void> {
  const { id, customerTypes } = await db().organization.findUniqueOrThrow({
    where: { slug },
    include: { customerTypes: true },
  });
  const scope = systemScope(id);
  if (!(await getChannels(scope)).smsAccount) await saveSmsAccount(scope, TWILIO);
  const own = await ownConnections({ organizationId: id });
  const isChanged = (method: string) => own.some((one) => one.method === method && one.clientId !== CLIENT.clientId);
  if (!isChanged("MITID")) {
    await saveProvider(scope, { method: "MITID", broker: "IDURA", issuer: `${standInsUrl}/mitid/idura`, ...CLIENT });
  }
  if (own.some(({ method }) => method === "AZURE_AD")) return;
  const customerTypeId = customerTypes.find(({ name }) => name === "Employee")?.id ?? null;
  await saveProvider(scope, {
    method: "AZURE_AD",
    tenantId: TENANT_ID,
    ...CLIENT,
    onlyMatching: false,
    rules: [
      { claim: "APP_ROLE", value: ADMIN_APP_ROLE, role: "ADMIN", customerTypeId },
      { claim: "GROUP", value: ADVISORS_GROUP, role: "USER", customerTypeId },
    ],
  });
}

/** Gives the demo's bank a webhook with something in its log. Its port, too, is new at each start. */
export async function connectDemoWebhook(slug: string, standInsUrl: string): Promise<void> {
  const { id: organizationId } = await db().organization.findUniqueOrThrow({ where: { slug } });
  const [scope, url] = [systemScope(organizationId), `${standInsUrl}/webhook`];
  const where = { organizationId, url: { startsWith: "http://127.0.0.1:", endsWith: "/webhook" } };
  const { count } = await db().webhook.updateMany({ where, data: { url } });
  if (count === 0) await sendTest(scope, (await createWebhook(scope, { url })).id);
}

/** The stand-in forgets its accounts when it stops, so this is done at each start. */
export async function connectDemoStripe(slug: string): Promise<void> {
  const { id } = await db().organization.findUniqueOrThrow({ where: { slug } });
  await db().payment.deleteMany({ where: { organizationId: id, type: "PAYMENT", status: "PENDING" } });
  await connectStripe(systemScope(id), STRIPE_KEY);
}

/** Gives the bank's first advisor a feed, whose address is new at each start. */
export async function connectDemoCalendar(slug: string, standInsUrl: string): Promise<void> {
  const { id: resourceId, organizationId } = await db().resource.findFirstOrThrow({
    where: { organization: { slug }, kind: "STAFF" },
    orderBy: { id: "asc" },
  });
  await db().calendarConnection.deleteMany({
    where: { resourceId, provider: "ICS", account: { startsWith: "127.0.0.1:" } },
  });
  await createConnection(systemScope(organizationId), { resourceId, provider: "ICS", url: `${standInsUrl}/feed.ics` });
}

/** Sends the bank's portal bookings to the stand-in for Salesforce, which is empty at each start. */
export async function connectDemoCrm(slug: string, url: string): Promise<void> {
  const { id: organizationId, crmConnections } = await db().organization.findUniqueOrThrow({
    where: { slug },
    include: { crmConnections: true },
  });
  const scope = systemScope(organizationId);
  for (const system of CRM_SYSTEMS) {
    const isOwn = crmConnections.some((one) => one.system === system && one.clientId !== CLIENT.clientId);
    if (!isOwn) await saveCrmConnection(scope, { system, url, tenantId: TENANT_ID, ...CLIENT });
    if (crmConnections.length > 0) continue;
    const { patternId } = await importPattern(scope, readyPattern(system));
    const { id: crmMappingId } = await db().crmMapping.findFirstOrThrow({ where: { patternId } });
    await db().portal.updateMany({ where: { organizationId, crmMappingId: null }, data: { crmMappingId } });
  }
}
