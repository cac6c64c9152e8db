import type { Portal } from "@/lib/schemas/portals";
import { TWILIO } from "@/scripts/stand-ins/twilio";
import type { Route } from "@/server/api/rest-routes";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { type Api, type Fields, type Reply, type Row, succeeded } from "./api";
import { CSV, PNG } from "./files";
import { NEWS } from "./messages";
import { crmInputs } from "./sample-crm";
import { orderInputs } from "./sample-orders";
import { daily, guest, MONDAY, type Shop, TUESDAY } from "./shop";
import { transferInputs } from "./transfers";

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

/** At a class of one seat that is full all Tuesday: one entry for each route that uses one up. */
async function waitlistInputs(shop: Shop): Promise<Record<string, Fields>> {
  const { api, locationId, staffId: resourceId } = shop;
  const serviceId = await shop.addService("Sought after", { waitlistEnabled: true });
  await shop.booked(`${TUESDAY} 15:00`, { serviceIds: [serviceId] });
  const wish = async () => {
    const { id: customerId } = await api.create("/customers", guest());
    return {
      locationId,
      serviceId,
      resourceId,
      customerId,
      startsAt: shop.at(`${TUESDAY} 15:00`),
      endsAt: shop.at(`${TUESDAY} 16:00`),
    };
  };
  const entry = async () => ({ id: (await api.create("/waitlist-entries", await wish())).id });
  const offered = await entry();
  await api.create(`/waitlist-entries/${offered.id}/offer`, { startsAt: shop.at(`${TUESDAY} 16:00`) });
  return {
    "waitlistEntries.list": {},
    "waitlistEntries.create": await wish(),
    "waitlistEntries.get": offered,
    "waitlistEntries.offer": { ...(await entry()), startsAt: shop.at(`${TUESDAY} 14:00`) },
    "waitlistEntries.accept": offered,
    "waitlistEntries.delete": await entry(),
  };
}

async function customerCareInputs(shop: Shop): Promise<Record<string, Fields>> {
  const booked = async () => (await shop.booked("09:00")).customerId;
  const id = await booked();
  const { id: identifierId } = await shop.api.create(`/customers/${id}/identifiers`, { type: "BARCODE", code: "5701" });
  const pair = { id: await booked(), targetId: id };
  const member = { id: (await shop.api.create("/communities", { name: "Friends" })).id, customerId: id };
  return {
    "customers.lookup": { code: "5701" },
    "customers.history": { id },
    "customers.addIdentifier": { id, type: "MEMBER_NUMBER", code: "M-1" },
    "customers.removeIdentifier": { id, identifierId },
    "customerCare.previewMerge": pair,
    "customerCare.merge": pair,
    "customerCare.erase": { id: await booked(), cancelUpcoming: true },
    "communities.addMember": member,
    "communities.removeMember": member,
  };
}

async function routingInputs(shop: Shop): Promise<Record<string, Fields>> {
  const groupAt = async (path: string) => (await shop.api.create(path, { name: "Trainees" })).id;
  const [competenceGroupId, serviceGroupId] = [await groupAt("/competence-groups"), await groupAt("/service-groups")];
  const groups = { id: shop.staffId, competenceGroupIds: [competenceGroupId], serviceGroupIds: [serviceGroupId] };
  return {
    "serviceGroups.members": { id: serviceGroupId },
    "groupMemberships.list": { id: shop.staffId },
    "groupMemberships.join": groups,
    "groupMemberships.leave": groups,
    "labels.suggestions": { prefix: "pri" },
    "availability.freeRooms": { id: shop.locationId, startsAt: shop.at("10:00"), endsAt: shop.at("11:00") },
    "organization.timeZones": {},
  };
}

async function messagingInputs({ api }: Shop, messageId: string): Promise<Record<string, Fields>> {
  await api.create("/channels/sms", TWILIO);
  await db().message.update({ where: { id: messageId }, data: { status: "FAILED", channel: "SMS", eventId: null } });
  const key = { event: "MOVED", recipient: "CUSTOMER", channel: "EMAIL", language: "da" };
  const draft = { ...key, subject: "Flyttet", body: "<p>{{details}}</p>" };
  const audience = { customers: { communityId: [(await api.create("/communities", { name: "Readers" })).id] } };
  const campaign = { id: (await api.create("/campaigns", { name: "By SMS", content: { sms: "Hello" }, audience })).id };
  return {
    "messages.list": {},
    "messages.get": { id: messageId },
    "messages.resend": { id: messageId },
    "channels.get": {},
    "channels.saveSms": TWILIO,
    "channels.removeSms": {},
    "messageTemplates.list": {},
    "messageTemplates.variables": { reader: "STAFF" },
    "messageTemplates.get": key,
    "messageTemplates.update": draft,
    "messageTemplates.reset": key,
    "messageTemplates.preview": draft,
    "messageTemplates.test": { ...draft, to: "pat@example.com" },
    "campaigns.count": { audience },
    "campaigns.preview": campaign,
    "campaigns.send": { ...campaign, at: "2099-01-01T00:00:00Z" },
    "campaigns.stop": campaign,
  };
}

async function publicInputs(shop: Shop): Promise<Record<string, Fields>> {
  const { api, locationId, timeZone } = shop;
  const fields = [{ key: "photo", type: "IMAGE", label: "Photo" }];
  const { id: portalId } = await api.create("/portals", { name: "Own", slug: "own", fields });
  const { id: withCodes } = await api.create("/portals", { name: "Coded", slug: "coded", verifiesGuests: true });
  const [visit, range, holdToken] = [
    { portalId, ...shop.visit },
    { dateFrom: MONDAY, dateTo: TUESDAY },
    "a front end's token for holds",
  ];
  const startsAt = shop.at("2027-06-11 09:00");
  const token = (await shop.booked("2027-06-11 10:00")).manageUrl.split("/").at(-1);
  return {
    ...Object.fromEntries(["get", "business", "staff"].map((name) => [`publicPortals.${name}`, { portalId }])),
    "publicPortals.services": { portalId, locationId },
    "publicPortals.dates": { ...visit, ...range },
    "publicPortals.slots": { ...visit, ...range },
    "publicPortals.hold": { ...visit, startsAt, token: holdToken },
    "publicPortals.release": { portalId, token: holdToken },
    "publicPortals.requestCode": { portalId: withCodes, email: guest().email, holdToken },
    "publicPortals.upload": { portalId, name: "photo.png" },
    "publicPortals.book": { ...visit, startsAt, timeZone, holdToken, customer: guest() },
    "publicBookings.get": { token },
    "publicBookings.cancellation": { token },
    "publicBookings.slots": { token, ...range },
    "publicBookings.reschedule": { token, startsAt },
    "publicBookings.cancel": { token },
  };
}

/** A sound input for every REST route, by the route's name. Each succeeds once, in the order of the routes. */
export async function sampleInputs(shop: Shop): Promise<Record<string, Fields>> {
  const { api, locationId, serviceId, staffId: resourceId } = shop;
  await shop.changeService({ capacity: 1000, maxSeriesLength: 5 });
  const booking = async (fields?: Fields, step?: string) => {
    const { id } = await shop.booked("09:00", fields);
    if (step) await api.create(`/bookings/${id}/${step}`);
    return { id };
  };
  const kept = await booking();
  await runDueJobs();
  const [message] = await api.read<Row[]>("/messages");
  const { id: customerId } = await api.create("/customers", guest());
  const visit = { ...shop.visit, resourceIds: [resourceId] };
  const range = { dateFrom: MONDAY, dateTo: TUESDAY };
  const listing = { ...visit, ...range, customerId, movingBookingId: kept.id };

  const series = {
    ...visit,
    startsAt: shop.at("2027-06-10 09:00"),
    customerId,
    repeat: { frequency: "WEEKLY", count: 2 },
  };
  const classAt = async (when: string) => ({ id: (await shop.booked(when)).appointmentId });
  const legalDocuments = [{ title: "Terms", text: "Be kind." }];
  const terms = await api.create<Portal>("/portals", { name: "Terms", slug: "terms", legalDocuments });
  const inputs: Record<string, Fields> = {
    ...(await transferInputs(shop)),
    ...(await waitlistInputs(shop)),
    ...(await publicInputs(shop)),
    ...(await customerCareInputs(shop)),
    ...(await routingInputs(shop)),
    ...(await orderInputs(shop)),
    ...(await crmInputs(shop)),
    "uploads.create": { name: "photo.png" },
    "uploads.get": { id: (await succeeded(api.upload("photo.png"))).id },
    "legalDocuments.get": { id: terms.legalDocuments[0]!.id },
    "availability.slots": listing,
    "availability.dates": listing,
    "availability.explain": { ...visit, startsAt: shop.at("10:00"), customerId },
    "availability.unavailable": { locationIds: [locationId], resourceIds: [resourceId], serviceId, ...range },
    "availability.conflicts": { locationId, serviceId, resourceId },
    "reports.bookings": { ...range, locationId },
    "reports.utilisation": { ...range, locationId },
    "reports.busiestHours": { ...range, locationId },
    "reports.revenue": { ...range, locationId },
    "reports.waitlist": { ...range, locationId },
    "holds.create": { ...visit, startsAt: shop.at("10:00"), token: "cart" },
    "holds.release": { token: "cart" },
    "bookings.list": {},
    "bookings.create": { ...visit, startsAt: shop.at("10:00"), customerId },
    "bookings.get": kept,
    "bookings.cancellation": kept,
    "bookings.update": { ...kept, notes: "Fringe", attendees: [{ name: "Kim", email: "kim@example.com" }] },
    "bookings.reschedule": { ...kept, startsAt: shop.at("11:00"), resourceIds: [resourceId] },
    "bookings.cancel": await booking(),
    "bookings.confirm": await booking({ reserve: true }),
    "bookings.checkIn": await booking(),
    "bookings.complete": await booking({}, "check-in"),
    "bookings.noShow": await booking(),
    "bookings.resend": kept,
    "bookingSeries.preview": series,
    "bookingSeries.create": series,
    "appointments.list": { locationId, resourceId: [resourceId], serviceId: [serviceId], ...range },
    "appointments.get": await classAt("2027-06-09 09:00"),
    "appointments.reschedule": { ...(await classAt("2027-06-09 10:00")), startsAt: shop.at("2027-06-09 11:00") },
    "appointments.cancel": await classAt("2027-06-09 12:00"),
    "bookings.events": kept,
    "bookings.ical": kept,
    "closingDays.importHolidays": { country: "DK", year: 2030, locationId },
    ...(await messagingInputs(shop, message!.id)),
    "organization.get": {},
    "organization.usage": {},
    "organization.update": { name: "Salon Syd", hours: daily("09:00", "17:00").slice(0, 1) },
  };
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

export function callRoute(api: Api, { method, path, pathParameters, takesFile }: Route, input: Fields): Promise<Reply> {
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(input[name])));
  const others = Object.entries(input).filter(([name]) => !pathParameters.includes(name));
  return api.send(method, filled, Object.fromEntries(others), takesFile && (path === "/imports" ? CSV : PNG));
}

/** The dotted path of every value inside an input, at any depth. */
export function pathsIn(value: unknown): [path: string, value: unknown][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]): [string, unknown][] => [
    [key, inner],
    ...pathsIn(inner).map(([path, leaf]): [string, unknown] => [`${key}.${path}`, leaf]),
  ]);
}

export const isId = (value: unknown) => typeof value === "string" && /^[\da-f-]{36}$/.test(value);

/** What another organization's id at this place in an input is refused with. */
export function strangersRefusal(path: string): string | RegExp {
  // An exception is checked against the service's own lists, and so never looked up.
  return /^(?:locationOverrides|resourceHours)/.test(path) ? `400 ${path}` : /^404 (?!ROUTE)\w+_NOT_FOUND$/;
}

export function withValue(input: Fields, path: string, value: unknown): Fields {
  // Through JSON, so that parts which the samples share come apart.
  const copy = JSON.parse(JSON.stringify(input));
  const keys = path.split(".");
  keys.slice(0, -1).reduce((parent, key) => parent[key], copy)[keys.at(-1)!] = value;
  return copy;
}
