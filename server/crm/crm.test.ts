import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { CRM_SYSTEMS, type CrmSystem } from "@/lib/crm/names";
import type { Booking } from "@/lib/schemas/bookings";
import type { Run, RunResult } from "@/lib/schemas/crm";
import { CLIENT, TENANT_ID } from "@/scripts/stand-ins/people";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { Api, type Fields, type Row, succeeded } from "@/test/support/api";
import { consent, synced } from "@/test/support/calendars";
import { databaseState } from "@/test/support/database-state";
import { whileLocked } from "@/test/support/other-session";
import { guest, setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { staffOf } from "@/test/support/staff";
import { Visitor } from "@/test/support/visitor";
import { runAfterEvent, sweepRuns } from "./runs";

const outside = useOutsideServices();

const THEIRS = {
  SALESFORCE: {
    contacts: "Contact",
    meetings: "Event",
    id: "Id",
    lastName: "LastName",
    start: "StartDateTime",
    subject: "Subject",
    person: "WhoId",
  },
  DYNAMICS: {
    contacts: "contacts",
    meetings: "appointments",
    id: "contactid",
    lastName: "lastname",
    start: "scheduledstart",
    subject: "subject",
    person: "_regardingobjectid_value",
  },
};

async function connected(system: CrmSystem, service?: Fields) {
  const [shop, clientId] = [await Shop.open({ service }), randomUUID()];
  const { api } = shop;
  await api.create("/crm-connections", {
    system,
    url: outside.url,
    tenantId: TENANT_ID,
    clientId,
    clientSecret: CLIENT.clientSecret,
  });
  const { patternId } = await api.create("/entity-patterns/import", await api.read(`/entity-patterns/ready/${system}`));
  const [mapping] = await api.read<Row[]>("/crm-mappings");
  const visitor = await Visitor.of(shop, { crmMappingId: mapping!.id, requiresEmail: false });
  const store = outside.crm.storeOf(clientId);
  async function book(
    when: string,
    customer: Fields = { firstName: "Pat", lastName: "O'Brien\\", email: "o'brien+1@example.com" },
  ) {
    const { reference } = await new Api().read(
      `/public-bookings/${await visitor.another().booked(when, { customer })}`,
    );
    return api.read<Booking>(`/bookings/${reference}`);
  }
  return {
    ...{ shop, api, store, book, patternId, mapping: mapping! },
    contacts: store.rows(THEIRS[system].contacts),
    meetings: store.rows(THEIRS[system].meetings),
    run: (input: Fields) => api.post<RunResult>(`/entity-patterns/${patternId}/run`, input),
    runs: () => runDueJobs().then(() => api.read<Run[]>("/crm-runs")),
  };
}

async function sweepAt(time: string) {
  setTime(`2027-06-01T${time}Z`);
  await sweepRuns();
  await runDueJobs();
}

describe.each(CRM_SYSTEMS)("%s", (system) => {
  const names = THEIRS[system];

  test("a customer with a phone and no address is one contact, with their one name", async () => {
    const { api, book, contacts, meetings } = await connected(system);
    const mono = { firstName: "Mono", phone: "+4520123460" };
    const { customerId } = await book("09:00", mono);
    await book("10:00", mono);
    await runDueJobs();
    expect(contacts.map((contact) => Object.values(contact).filter((value) => value === "Mono"))).toEqual([["Mono"]]);

    await api.change(`/customers/${customerId}`, { email: "mono@example.com" });
    await book("11:00", { ...mono, email: "mono@example.com" });
    // No longer matched by phone here, now that the record has an address.
    await book("12:00", mono);
    await book("13:00", { ...mono, firstName: "Sister" });
    await runDueJobs();
    expect(contacts.map((contact) => contact[names.lastName])).toEqual(["Mono", "Sister"]);
    expect(meetings.filter((meeting) => meeting[names.person] === contacts[0]![names.id])).toHaveLength(4);
  });

  test("a booking becomes a meeting with its contact, and the same records follow a move and a cancellation", async () => {
    const { shop, api, book, contacts, meetings } = await connected(system);
    expect(await api.create(`/crm-connections/${system}/test`)).toEqual({ error: null });
    const [booking] = [
      await book("09:00"),
      await book("10:00", { firstName: "Renamed", email: "o'brien+1@example.com" }),
      await shop.booked("11:00"),
    ];
    await runDueJobs();
    expect(contacts).toMatchObject([{ [names.lastName]: "O'Brien\\" }]);
    expect(meetings.map((one) => one[names.person])).toEqual([contacts[0]![names.id], contacts[0]![names.id]]);

    const { crmIds } = await api.read<Booking>(`/bookings/${booking.id}`);
    expect(await api.read("/bookings", { crmId: crmIds.meeting })).toMatchObject([{ id: booking.id }]);
    await shop.move(booking, "14:00");
    await runDueJobs();
    await shop.cancel(booking);
    await runDueJobs();
    expect(meetings).toHaveLength(2);
    expect(meetings).toContainEqual(
      expect.objectContaining({
        [names.start]: shop.at("14:00"),
        [names.subject]: `Cancelled: Haircut (${booking.reference})`,
      }),
    );
  });

  test("a lost answer makes no second record, and a move that came meanwhile is applied after it", async () => {
    const { shop, store, book, contacts, meetings, runs } = await connected(system);
    store.faults.push(undefined, "lost", undefined, "lost");
    const booking = await book("09:00");
    await runDueJobs();
    await sweepAt("06:01");
    await shop.move(booking, "14:00");
    expect((await runs()).map(({ status, attempts }) => `${status} ${attempts}`)).toEqual(["PENDING 2", "PENDING 0"]);
    await sweepAt("06:06");
    expect((await runs()).map(({ status }) => status)).toEqual(["SUCCEEDED", "SUCCEEDED"]);
    expect([contacts.length, meetings.map((one) => one[names.start])]).toEqual([1, [shop.at("14:00")]]);
  });

  test("an expired token is renewed, throttling is waited out, and a refusal waits for a retry", async () => {
    const { api, store, book, meetings, runs } = await connected(system);
    store.faults.push(401, system === "DYNAMICS" ? 429 : 403, 400);
    await book("09:00");
    expect(await runs()).toMatchObject([
      { status: "PENDING", retryAt: `2027-06-01T06:0${system === "DYNAMICS" ? 5 : 1}:00.000Z` },
    ]);
    await sweepAt("06:05");
    const [failed] = await runs();
    expect(failed).toMatchObject({ status: "FAILED", error: "The CRM answered 400. Not now" });
    await api.create(`/crm-runs/${failed!.id}/retry`);
    expect([(await runs())[0]!.status, meetings.length]).toEqual(["SUCCEEDED", 1]);
  });

  test("values that are refused after an outage are not sent again once the booking is corrected", async () => {
    const { shop, api, store, book, meetings, runs } = await connected(system);
    store.faults.push(undefined, undefined, 503, undefined, 400);
    const booking = await book("09:00");
    await runDueJobs();
    await sweepAt("06:05");
    expect(await runs()).toMatchObject([{ status: "FAILED" }]);
    // Were the old time created and then updated, the update would be refused.
    store.faults.push(undefined, undefined, 400);
    await shop.move(booking, "14:00");
    await runDueJobs();
    expect(meetings.map((one) => one[names.start])).toEqual([shop.at("14:00")]);
    expect((await api.read<Booking>(`/bookings/${booking.id}`)).crmIds.meeting).toBeDefined();
  });

  test("a record that is recovered stays known when the answer to its update is lost too", async () => {
    const { shop, store, book, meetings, runs } = await connected(system);
    store.faults.push(undefined, undefined, "lost", undefined, "lost");
    const booking = await book("09:00");
    await runDueJobs();
    await shop.move(booking, "14:00");
    await sweepAt("06:01");
    await shop.move(booking, "09:00");
    await sweepAt("06:06");
    expect((await runs()).map(({ status }) => status)).toEqual(["SUCCEEDED", "SUCCEEDED", "SUCCEEDED"]);
    expect(meetings.map((one) => one[names.start])).toEqual([shop.at("09:00")]);
  });

  test("a read joins in both directions, page by page", async () => {
    const { shop, api, patternId, run } = await connected(system);
    for (const [lastName, hours] of [
      ["O'Brien", [9, 10, 11, 12, 13]],
      ["Holm", [14]],
    ] as const) {
      for (const hour of hours) {
        const meeting = {
          subject: `100% at ${hour}`,
          start: shop.at(`${hour}:00`.padStart(5, "0")),
          end: shop.at("17:00"),
        };
        await succeeded(
          run({ operation: "CREATE", values: { contact: { lastName, email: `${lastName}@example.com` }, meeting } }),
        );
      }
    }
    const { parts } = await api.read<{ parts: Fields[] }>(`/entity-patterns/${patternId}`);
    await api.change(`/entity-patterns/${patternId}`, {
      parts: [parts[0], { ...parts[1], multiple: true, sortBy: "start", descending: true, limit: 3 }],
    });
    async function read(part: string, field: string, operator: string, value: unknown) {
      const { contact, meeting } = (
        await succeeded(run({ operation: "READ", filters: [{ part, field, operator, value }] }))
      ).parts;
      return [...contact!.map(({ values }) => values.lastName), ...meeting!.map(({ values }) => values.subject)];
    }
    expect(await read("contact", "lastName", "EQ", "O'Brien")).toEqual([
      "O'Brien",
      "100% at 13",
      "100% at 12",
      "100% at 11",
    ]);
    expect(await read("meeting", "start", "GE", shop.at("14:00"))).toEqual(["Holm", "100% at 14"]);
    expect(await read("meeting", "subject", "CONTAINS", "% at 9")).toEqual(["O'Brien", "100% at 9"]);
    expect(await read("contact", "lastName", "IN", ["x' OR Name != '", "x') or (1 eq 1"])).toEqual([]);
  });
});

test("what cannot run is refused by name, before any call", async () => {
  const { api, store, patternId, mapping, run } = await connected("SALESFORCE");
  const meeting = { subject: "Hi", start: "2027-06-07T08:00:00Z", end: "2027-06-07T09:00:00Z" };
  const refusal = async (values: Fields, operation = "CREATE") =>
    (await run({ operation, values: { meeting, contact: { lastName: "Holm" }, ...values } })).error.message;
  expect(await refusal({ contact: {} })).toBe("values.contact.lastName: contact.lastName is required.");
  expect(await refusal({ contact: { lastName: "Holm", shoe: 1 } })).toMatch("contact has no field shoe.");
  expect(await refusal({ meeting: { ...meeting, end: "soon" } })).toMatch("end must be a date and time");
  expect(await refusal({}, "UPDATE")).toMatch("meeting needs an id.");

  const path = `/entity-patterns/${patternId}`;
  const { links, parts } = await api.read<{ links: Fields[]; parts: Fields[] }>(path);
  const back = { part: "contact", field: "phone", referencesPart: "meeting", referencesField: "id" };
  expect((await api.patch(path, { links: [...links, back] })).error.message).toMatch(
    "circle: contact → meeting → contact.",
  );
  expect(
    (
      await api.patch(`/entity-definitions/${parts[0]!.definitionId}`, {
        fields: [{ name: "x", mappedName: "X", type: "STRING" }],
      })
    ).outcome,
  ).toBe("409 CRM_SET_UP_IN_USE");
  expect((await api.patch(`/crm-mappings/${mapping.id}`, { entries: [] })).error.message).toMatch(
    "contact.lastName is required, and nothing fills it.",
  );
  await api.change(`/crm-mappings/${mapping.id}`, {
    entries: (mapping.entries as Fields[]).filter(
      ({ part, field }) => part === "meeting" || field === "email" || field === "lastName",
    ),
  });
  const { fields } = await api.read<{ fields: Fields[] }>(`/entity-definitions/${parts[0]!.definitionId}`);
  await api.change(`/entity-definitions/${parts[0]!.definitionId}`, {
    fields: fields.map((one) => ({ ...one, readOnly: one.name === "phone" })),
  });
  expect(await refusal({ contact: { lastName: "Holm", phone: "1" } })).toMatch("contact.phone is read-only.");
  expect(store.requests).toBe(0);

  const tried = await succeeded(
    run({ operation: "CREATE", dryRun: true, values: { meeting, contact: { lastName: "Holm" } } }),
  );
  expect([tried.parts.meeting![0]!.outcome, store.rows("Event")]).toEqual(["CREATED", []]);
});

test("a caller's own id is used, answers can be mapped, and erasing leaves no run", async () => {
  const { shop, api, book, mapping, contacts, meetings, runs } = await connected("DYNAMICS");
  await shop.changeService({ fields: [{ key: "topic", type: "TEXT", label: "Topic" }] });
  const entries = [
    ...(mapping.entries as Fields[]).filter(({ field }) => field !== "notes"),
    { part: "meeting", field: "notes", source: "answers.topic", whenCancelled: "Off" },
  ];
  await api.change(`/crm-mappings/${mapping.id}`, { entries });
  contacts.push({ contactid: randomUUID(), lastname: "Known" });
  const booking = await book("09:00");
  await api.change(`/bookings/${booking.id}`, {
    crmIds: { contact: contacts[0]!.contactid },
    answers: { topic: "Mortgage" },
  });
  await runDueJobs();
  expect([contacts, meetings]).toMatchObject([
    [{ lastname: "Known" }],
    [{ description: "Mortgage", _regardingobjectid_value: contacts[0]!.contactid }],
  ]);
  await shop.cancel(booking);
  await runDueJobs();
  expect(meetings[0]!.description).toBe("Off");
  await api.create(`/customers/${booking.customerId}/erase`);
  expect([await runs(), (await api.read<Booking>(`/bookings/${booking.id}`)).crmIds]).toEqual([[], {}]);
});

describe("an erasure", () => {
  /** It has the booking first, and `work` arrives before it is done. */
  async function erasingDuring({ api }: Shop, { id, customerId }: Booking, work: () => Promise<void>) {
    await whileLocked<unknown>(
      (tx) => tx.$executeRaw`SELECT FROM bookings WHERE id = ${id}::uuid FOR UPDATE`,
      [() => api.create(`/customers/${customerId}/erase`), work],
    );
    await runDueJobs();
    return api.read<Booking>(`/bookings/${id}`);
  }

  test("stops a run that has read the customer's details, before it sends them", async () => {
    const { shop, store, book, contacts, meetings, runs } = await connected("SALESFORCE");
    store.faults.push(503);
    const booking = await book("09:00");
    await runDueJobs();
    const { crmIds } = await erasingDuring(shop, booking, () => sweepAt("06:01"));
    expect([contacts, meetings, crmIds, await runs()]).toEqual([[], [], {}, []]);
  });

  test("lets no run begin for an event that came just before it", async () => {
    const { shop, store, book, runs } = await connected("SALESFORCE");
    const booking = await book("09:00");
    const event = await db().event.findFirstOrThrow({ where: { bookingId: booking.id } });
    await erasingDuring(shop, booking, () => runAfterEvent(event.id));
    expect([store.requests, await runs()]).toEqual([0, []]);
  });
});

test("a video link that comes late reaches the meeting, also where the customer got no confirmation", async () => {
  const { shop, api, book, meetings } = await connected("SALESFORCE", { meetingTypes: ["ONLINE"] });
  const [connection, email] = [
    await api.create("/calendar-connections", { resourceId: shop.staffId, provider: "GOOGLE" }),
    newEmail(),
  ];
  await consent(await staffOf(shop, "OWNER"), connection.id, email);
  await runDueJobs();
  outside.calendars.GOOGLE.accountOf(email).faults.push([503, 60]);
  await book("09:00", guest());
  await book("10:00", { firstName: "Without an address" });
  async function haveLink() {
    await runDueJobs();
    return meetings.map(({ Location }) => String(Location).includes("https://meet.example.com/"));
  }
  expect(await haveLink()).toEqual([false, false]);
  setTime("2027-06-01T06:02Z");
  await synced(shop, connection);
  expect(await haveLink()).toEqual([true, true]);
});

test("a namesake is not taken for a contact whose creation failed", async () => {
  const { store, run, contacts } = await connected("SALESFORCE");
  const meeting = { subject: "Hi", start: "2027-06-07T08:00:00Z", end: "2027-06-07T09:00:00Z" };
  store.faults.push(503);
  for (const email of [null, "holm@example.com"])
    await run({ operation: "CREATE", values: { meeting, contact: { lastName: "Holm", email } } });
  await sweepAt("06:05");
  expect(contacts).toHaveLength(2);
});

test("a meeting that is found by its booking follows it, also after another part's id is corrected", async () => {
  const { shop, api, book, patternId, mapping, contacts, meetings } = await connected("DYNAMICS");
  const { parts } = await api.read<{ parts: Fields[] }>(`/entity-patterns/${patternId}`);
  await api.change(`/entity-patterns/${patternId}`, { parts: [parts[0], { ...parts[1], findBy: ["subject"] }] });
  const entries = (mapping.entries as Fields[]).map((one) =>
    one.field === "subject" ? { ...one, source: "booking.reference" } : one,
  );
  await api.change(`/crm-mappings/${mapping.id}`, { entries });
  const booking = await book("09:00");
  await runDueJobs();
  const contact = randomUUID();
  contacts.push({ contactid: contact, lastname: "Known" });
  const { crmIds } = await api.change(`/bookings/${booking.id}`, { crmIds: { contact } });
  expect(crmIds).toEqual({ contact, meeting: meetings[0]!.activityid });
  await shop.move(booking, "14:00");
  await runDueJobs();
  expect(meetings).toMatchObject([{ scheduledstart: shop.at("14:00"), _regardingobjectid_value: contact }]);

  await api.change(`/portals/${booking.portalId}`, { crmMappingId: null });
  expect((await api.delete(`/crm-mappings/${mapping.id}`)).error.message).toMatch("bookings that are still to come");
});

test("a pattern travels with its definitions and without secrets, and importing it twice changes nothing", async () => {
  const { api, patternId } = await connected("DYNAMICS");
  const file = await api.read(`/entity-patterns/${patternId}/export`);
  expect(JSON.stringify([file, await api.read("/crm-connections"), await db().crmConnection.findMany()])).not.toContain(
    CLIENT.clientSecret,
  );
  const other = (await Shop.open()).api;
  const first = await other.create("/entity-patterns/import", file);
  const before = await databaseState();
  expect([first, await other.create("/entity-patterns/import", file)]).toMatchObject([
    { created: 4 },
    { created: 0, updated: 0, unchanged: 4 },
  ]);
  expect([await databaseState(), await other.read(`/entity-patterns/${first.patternId}/export`)]).toEqual([
    before,
    file,
  ]);
  expect(await other.read(`/entity-patterns/${first.patternId}/describe`)).toMatchObject({
    parts: [
      { referenceId: "contact", type: "contacts", needsId: false },
      { type: "appointments", multiple: false },
    ],
  });
});
