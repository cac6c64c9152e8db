import { db } from "@/server/platform/database";
import { type Fields, succeeded } from "./api";
import { PNG } from "./files";
import { NEWS } from "./messages";
import { daily, MONDAY, type Shop, TUESDAY } from "./shop";

/** What creates one of each noun, by its router's name. */
async function creations(shop: Shop): Promise<Record<string, Fields>> {
  const { locationId, serviceId, staffId: resourceId, timeZone } = shop;
  const [hours, price] = [daily("09:00", "17:00").slice(0, 1), { amount: 100, currency: "DKK" }];
  const pictureId = (await succeeded(shop.api.upload("logo.png", PNG, "PICTURE"))).id;
  const fields = [
    { key: "size", type: "DROPDOWN", label: "Size", options: ["S"] },
    { key: "why", type: "TEXT", label: "Why", pattern: ".+", showWhen: { key: "size", equals: "S" } },
    { key: "photo", type: "IMAGE", label: "Photo" },
  ];
  const listOfOne = async (path: string, name: string) => [(await shop.api.create(path, { name })).id];
  const { id: taxRateId } = await shop.api.create("/tax-rates", { name: "Reduced", percent: 7 });
  const labelIds = await listOfOne("/labels", "New");
  const customerTypeIds = await listOfOne("/customer-types", "Child");
  const competenceGroupIds = await listOfOne("/competence-groups", "Stylists");
  const content = { ...NEWS, attachmentIds: [(await succeeded(shop.api.upload("menu.png"))).id] };
  const weekly = {
    weekdays: ["FRIDAY"],
    startDate: MONDAY,
    endDate: "2027-12-31",
    startTime: "12:00",
    endTime: "13:00",
  };
  return {
    customers: { firstName: "Pat", lastName: "Holm" },
    customerTypes: { name: "Student", serviceIds: [serviceId] },
    campaignTemplates: { name: "News", content },
    campaigns: {
      name: "News",
      content,
      audience: { bookings: { locationId: [locationId], serviceId: [serviceId], resourceId: [resourceId] } },
    },
    calendarConnections: { resourceId, provider: "GOOGLE" },
    taxRates: { name: "VAT", percent: 25 },
    addOns: { name: "Mask", price, serviceIds: [serviceId], taxRateId },
    vouchers: { code: "SUMMER", percentOff: 10, serviceIds: [serviceId] },
    passes: {
      name: "Ten cuts",
      uses: 10,
      serviceIds: [serviceId],
      customerId: (await shop.booked("2027-06-21 16:00")).customerId,
    },
    labels: { name: "Priority", color: "#17594a", tier: 1 },
    competenceGroups: {
      name: "Colourists",
      ...{ labelIds, resourceIds: [resourceId], serviceIds: [serviceId] },
      ...{ customerTypeIds, parentIds: competenceGroupIds },
    },
    serviceGroups: {
      name: "Head office",
      ...{ labelIds, resourceIds: [resourceId], competenceGroupIds, skills: ["Danish"] },
      trigger: { locationIds: [locationId], customerTypeIds, serviceIds: [serviceId] },
      serviceLevel: { meetingTypes: ["PHYSICAL"], locationIds: [locationId] },
    },
    // Off, so that nothing is ever sent to it.
    webhooks: { url: "https://hooks.invalid/", events: ["waitlist_entry.declined"], active: false },
    communities: { name: "Club", description: "Pays a fee" },
    locations: { name: "Harbour", timeZone, hours },
    resources: { name: "Bo", kind: "STAFF", photoId: pictureId, labelIds, locationIds: [locationId], hours },
    services: {
      name: "Massage",
      taxRateId,
      relatedServiceIds: [serviceId],
      linkedServiceIds: [serviceId],
      labelIds,
      categoryId: (await shop.api.create("/service-categories", { name: "Body" })).id,
      durationMinutes: 60,
      durationChoice: { minMinutes: 30, maxMinutes: 90, stepMinutes: 30 },
      locationIds: [locationId],
      resourceIds: [resourceId],
      roomIds: [await shop.addResource("Room", { kind: "ROOM" })],
      price,
      locationOverrides: [{ locationId, durationMinutes: 30, price }],
      resourceHours: [{ resourceId, hours }],
      communityIds: [(await shop.api.create("/communities", { name: "Regulars" })).id],
      fields,
    },
    serviceCategories: { name: "Face" },
    blocks: { resourceId, startsAt: shop.at(`${TUESDAY} 10:00`), endsAt: shop.at(`${TUESDAY} 11:00`) },
    recurringBlocks: { serviceId, name: "Lunch", frequency: "WEEKLY", ...weekly, timeZone },
    dateOverrides: { locationId, date: "2027-07-01", hours: [{ start: "10:00", end: "12:00" }] },
    closingDays: { locationId, name: "Outing", startDate: "2027-07-02" },
    allocations: { serviceId, resourceId, ...weekly },
    portals: {
      name: "Book",
      slug: "book",
      serviceIds: [serviceId],
      locationIds: [locationId],
      logoId: pictureId,
      labelIds,
      customerTypeIds,
      fields,
      embedOrigins: ["https://example.com"],
    },
  };
}

/** What keeps a second one from being a duplicate of the first. */
const SECOND: Record<string, Fields> = {
  customerTypes: { name: "Senior" },
  communities: { name: "Choir" },
  labels: { name: "Seasonal" },
  vouchers: { code: "WINTER" },
  competenceGroups: { name: "Barbers" },
  serviceGroups: { name: "Weekend team" },
  serviceCategories: { name: "Nails" },
  dateOverrides: { date: "2027-07-03" },
  portals: { slug: "second" },
};

/** The routes that every collection has, and the further ones of calendars and webhooks, which act on the same records. */
export async function collectionInputs(shop: Shop): Promise<Record<string, Fields>> {
  const { api, staffId: resourceId } = shop;
  const inputs: Record<string, Fields> = {};
  for (const [noun, input] of Object.entries(await creations(shop))) {
    const { id } = await api.create(`/${noun.replace(/[A-Z]/g, "-$&").toLowerCase()}`, input);
    const { locationId, serviceId, resourceId, customerId, ...ownerless } = input;
    inputs[`${noun}.list`] = {};
    inputs[`${noun}.create`] = { ...input, ...SECOND[noun] };
    inputs[`${noun}.update`] = { id, ...(noun === "allocations" ? input : ownerless) };
    for (const action of ["get", "delete", "restore"]) inputs[`${noun}.${action}`] = { id };
  }
  const connection = inputs["calendarConnections.get"]!;
  for (const action of ["sync", "askForConsent"]) inputs[`calendarConnections.${action}`] = connection;
  inputs["calendarConnections.update"] = { ...connection, readCalendars: [] };
  inputs["calendarConnections.takeConsent"] = { state: "not ours", code: "1" };
  for (const action of ["get", "renew", "revoke"]) inputs[`calendarFeeds.${action}`] = { id: resourceId };
  const webhook = { id: (await api.create("/webhooks", inputs["webhooks.create"])).id };
  for (const action of ["rotate", "test", "deliveries"]) inputs[`webhooks.${action}`] = webhook;
  const failed = {
    organizationId: shop.organizationId,
    webhookId: webhook.id,
    type: "webhook.test",
    createdAt: new Date(0),
  };
  inputs["webhooks.resend"] = { id: (await db().webhookDelivery.create({ data: { ...failed, status: "FAILED" } })).id };
  return inputs;
}
