import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { Explanation } from "@/lib/schemas/unavailability";
import { daily, guest, MONDAY } from "@/test/support/shop";
import { atOnce, type Fields, tally } from "@/test/support/api";
import { ONLINE, openBank, SEARCH_ONLINE, whoHas } from "@/test/support/bank";
import { standing, waiting } from "@/test/support/waitlist";

test("the customer's branch comes first, then the central team, and the booking says why", async () => {
  const { shop, housing, central } = await openBank();
  const [first, second] = [await shop.booked("10:00", ONLINE), await shop.booked("10:00", ONLINE)];
  expect([whoHas(first), first.routing?.reason]).toEqual(["Anna", "From the customer’s branch."]);
  expect([whoHas(second), second.routing]).toEqual([
    "Cleo",
    {
      pool: "SERVICE_GROUP",
      serviceGroupId: central,
      competenceGroupId: housing,
      teamEmail: "central@example.com",
      reason: "From Central team, as those who come first were not free. Qualified through Housing.",
    },
  ]);
  expect((await shop.book("10:00", ONLINE)).outcome).toBe("409 BOOKED_OUT");
});

test("the branch comes first even when it has booked more that week", async () => {
  const { shop } = await openBank();
  const bookings = [];
  for (const time of ["09:00", "10:00", "11:00"]) bookings.push(await shop.booked(time, ONLINE));
  expect(bookings.map(whoHas)).toEqual(["Anna", "Anna", "Anna"]);
});

test("branches that race for one central advisor get her once", async () => {
  const { shop } = await openBank();
  const locationIds = [shop.locationId, await shop.addLocation("Harbour"), await shop.addLocation("Hill")];
  await shop.changeService({ locationIds });
  const replies = await atOnce(9, (index) =>
    shop.book("10:00", { ...ONLINE, pools: ["SERVICE_GROUP"], locationId: locationIds[index % 3] }),
  );
  expect(tally(replies)).toEqual({ "201": 1, "409 BOOKED_OUT": 8 });
});

test("pools are combined, and naming someone without them asks for that one alone", async () => {
  const { shop, free, cleo } = await openBank();
  const among = (query: Fields) => free({ ...SEARCH_ONLINE, ...query });
  expect(await among({})).toBe("Anna Cleo");
  expect(await among({ pools: "LOCAL" })).toBe("Anna");
  expect(await among({ pools: "SERVICE_GROUP" })).toBe("Cleo");
  expect(await among({ resourceIds: cleo })).toBe("Cleo");
  expect(await among({ resourceIds: cleo, pools: "EXPLICIT,LOCAL" })).toBe("Anna Cleo");
  const wish = { ...ONLINE, resourceIds: [cleo], pools: ["EXPLICIT", "LOCAL"] };
  const bookings = [await shop.booked("10:00", wish), await shop.booked("10:00", wish)];
  expect(bookings.map(({ routing }) => routing?.pool)).toEqual(["EXPLICIT", "LOCAL"]);
  expect((await shop.book("11:00", { ...wish, pools: ["LOCAL"] })).outcome).toBe("400 pools");
});

test("the organization can reorder the pools, and tier service groups by label", async () => {
  const { shop, api, idOf, headOffice, housing } = await openBank();
  const dan = await shop.addResource("Dan", { locationIds: [headOffice] });
  const labelIds = [await idOf("/labels", "First line", { tier: 1 })];
  const reserve = await idOf("/service-groups", "Reserve", { labelIds, serviceLevel: { meetingTypes: ["ONLINE"] } });
  await api.create(`/resources/${dan}/join-groups`, { competenceGroupIds: [housing], serviceGroupIds: [reserve] });
  await api.change("/organization", { poolOrder: ["EXPLICIT", "SERVICE_GROUP", "LOCAL"] });
  const bookings = [];
  for (const time of ["09:00", "10:00", "10:00", "10:00"]) bookings.push(await shop.booked(time, ONLINE));
  expect(bookings.map(whoHas)).toEqual(["Dan", "Dan", "Cleo", "Anna"]);
});

test("every list of a trigger that is set must match, and an empty one matches anything", async () => {
  const { shop, api, idOf, free, central, headOffice } = await openBank();
  const [business, student] = [await idOf("/customer-types", "Business"), await idOf("/customer-types", "Student")];
  const withTrigger = async (trigger: Fields, query: Fields = {}) => {
    await api.change(`/service-groups/${central}`, { trigger });
    return free({ ...SEARCH_ONLINE, pools: "SERVICE_GROUP", ...query });
  };
  const all = { locationIds: [shop.locationId], customerTypeIds: [business], serviceIds: [shop.serviceId] };
  expect(await withTrigger({})).toBe("Cleo");
  expect(await withTrigger(all, { customerTypeId: business })).toBe("Cleo");
  expect(await withTrigger(all, { customerTypeId: student })).toBe("");
  expect(await withTrigger(all)).toBe("");
  expect(await withTrigger(all, { customerTypeId: business, customerLocationId: headOffice })).toBe("");
  expect(await withTrigger({ serviceIds: [await shop.addService("Pension")] })).toBe("");
});

test("in a service level, empty means none", async () => {
  const { shop, api, free, central } = await openBank();
  const withLevel = async (serviceLevel: Fields) => {
    await api.change(`/service-groups/${central}`, { serviceLevel });
    return [await free(), await free(SEARCH_ONLINE)];
  };
  expect(await withLevel({})).toEqual(["Anna", "Anna"]);
  expect(await withLevel({ meetingTypes: ["PHYSICAL"] })).toEqual(["Anna", "Anna"]);
  expect(await withLevel({ meetingTypes: ["PHYSICAL"], locationIds: [shop.locationId] })).toEqual([
    "Anna Cleo",
    "Anna",
  ]);
});

test("a member of a service group must be qualified too", async () => {
  const { api, free, housing } = await openBank();
  await api.change(`/competence-groups/${housing}`, { resourceIds: [] });
  expect(await free(SEARCH_ONLINE)).toBe("Anna");
});

test("onlyExplicit is booked by name only, and canBeBooked off not at all", async () => {
  const { shop, api, free, anna, cleo } = await openBank();
  for (const id of [anna, cleo]) await api.change(`/resources/${id}`, { onlyExplicit: true });
  expect([await free(SEARCH_ONLINE), await free({ resourceIds: anna })]).toEqual(["", "Anna"]);
  await api.change(`/resources/${anna}`, { onlyExplicit: false, canBeBooked: false });
  expect(await free()).toBe("");
  expect((await shop.book("10:00", { resourceIds: [anna] })).outcome).toBe("400 resourceIds");
});

describe("with a daily limit of 4 hours", () => {
  test.each([
    { booked: 2, wanted: 1, outcome: "201" },
    { booked: 3, wanted: 1, outcome: "201" },
    { booked: 3.5, wanted: 1, outcome: "409 DAILY_LIMIT" },
    { booked: 0, wanted: 5, outcome: "409 DAILY_LIMIT" },
  ])("$booked booked and $wanted more gives $outcome", async ({ booked, wanted, outcome }) => {
    const { shop } = await openBank({ maxMinutesPerDay: 240 });
    await shop.changeService({ durationChoice: { minMinutes: 30, maxMinutes: 300, stepMinutes: 30 } });
    const lasting = (hours: number) => ({ pools: ["SERVICE_GROUP"], durationMinutes: hours * 60 });
    if (booked) await shop.booked("13:00", { ...ONLINE, ...lasting(booked) });
    expect((await shop.times(MONDAY, { ...SEARCH_ONLINE, ...lasting(wanted) })).includes("09:00")).toBe(
      outcome === "201",
    );
    expect((await shop.book("09:00", { ...ONLINE, ...lasting(wanted) })).outcome).toBe(outcome);
  });
});

test("a central advisor keeps the hours of her own zone", async () => {
  const { shop, api, headOffice, cleo } = await openBank();
  await api.change(`/locations/${headOffice}`, { timeZone: "Europe/London" });
  await api.change(`/resources/${cleo}`, {
    hours: daily("09:00", "11:00").map((window) => ({ ...window, locationId: headOffice })),
  });
  expect(await shop.times(MONDAY, { ...SEARCH_ONLINE, pools: "SERVICE_GROUP" })).toBe("10:00 11:00");
});

test("further staff must all be free, and move with the booking", async () => {
  const { shop } = await openBank();
  const bo = await shop.addResource("Bo");
  await shop.api.create("/blocks", { resourceId: bo, startsAt: shop.at("11:00"), endsAt: shop.at("16:00") });
  expect(await shop.times(MONDAY, { furtherResourceIds: bo })).toBe("09:00 10:00 16:00");
  const booking = await shop.booked("09:00", { furtherResourceIds: [bo] });
  expect([whoHas(booking), booking.furtherResourceIds]).toEqual(["Anna Bo", [bo]]);
  expect((await shop.move(booking, "12:00")).outcome).toBe("409 BLOCKED");
  expect(whoHas((await shop.move(booking, "16:00")).data)).toBe("Anna Bo");
  expect(whoHas((await shop.move(booking, "16:00", { furtherResourceIds: [] })).data)).toBe("Anna");
});

test("a move asks what the booking asked, and the calendar of the advisor's own location shows it", async () => {
  const { shop, api, headOffice, cleo } = await openBank();
  const booking = await shop.booked("10:00", { ...ONLINE, pools: ["SERVICE_GROUP"] });
  expect((await shop.move(booking, "12:00")).data).toMatchObject({ resourceIds: [cleo], routing: booking.routing });
  expect(await api.read("/appointments", { locationId: headOffice, dateFrom: MONDAY, dateTo: MONDAY })).toMatchObject([
    { startsAt: shop.at("12:00"), locationId: shop.locationId, meetingType: "ONLINE" },
  ]);
});

test("a booking still moves after its meeting type and its further staff have been withdrawn", async () => {
  const { shop, api } = await openBank();
  const bo = await shop.addResource("Bo");
  const booking = await shop.booked("10:00", { ...ONLINE, furtherResourceIds: [bo] });
  await api.change(`/resources/${bo}`, { canBeBooked: false });
  await shop.changeService({ meetingTypes: ["PHYSICAL"] });
  expect((await shop.move(booking, "12:00")).data).toMatchObject({
    meetingType: "ONLINE",
    resourceIds: [shop.staffId],
    furtherResourceIds: [],
  });
});

test("a class keeps the link and the further staff of whoever opened it", async () => {
  const { shop, api } = await openBank();
  await shop.changeService({ capacity: 5 });
  const given = { videoUrl: "https://video.example.com/class", furtherResourceIds: [await shop.addResource("Bo")] };
  const [opener, joiner] = [await shop.booked("10:00", { ...ONLINE, ...given }), await shop.booked("10:00", ONLINE)];
  await shop.cancel(opener);
  await api.create(`/appointments/${joiner.appointmentId}/reschedule`, { startsAt: shop.at("12:00") });
  expect(await api.read(`/bookings/${joiner.id}`)).toMatchObject(given);
});

test("several who are named take part together, whatever the pools", async () => {
  const { shop, anna } = await openBank();
  const resourceIds = [anna, await shop.addColleague("Bo")];
  expect(whoHas(await shop.booked("10:00", { resourceIds, pools: ["EXPLICIT", "LOCAL"] }))).toBe("Anna Bo");
});

test("a series that keeps its advisor says so", async () => {
  const { shop, api } = await openBank();
  await shop.booked("10:00");
  const series = {
    ...shop.visit,
    ...ONLINE,
    startsAt: shop.at("10:00"),
    customer: guest(),
    repeat: { frequency: "WEEKLY", count: 2 },
  };
  const { bookings } = await api.create<{ bookings: Booking[] }>("/booking-series", series);
  expect(bookings[1]?.routing?.reason).toMatch(/^From Central team, as on the series’ first date\./);
});

test("nobody is assigned from an archived location, or counted once archived", async () => {
  const { api, free, headOffice, cleo, central } = await openBank();
  await api.delete(`/locations/${headOffice}`);
  expect(await free(SEARCH_ONLINE)).toBe("Anna");
  await api.delete(`/resources/${cleo}`);
  expect(await api.read(`/service-groups/${central}`)).toMatchObject({ memberCount: 0 });
});

test("a remote meeting counts as work at the advisor's own location", async () => {
  const { shop, api, headOffice } = await openBank();
  await shop.booked("10:00", { ...ONLINE, pools: ["SERVICE_GROUP"] });
  const totalAt = async (locationId: string) =>
    (await api.read("/reports/utilisation", { locationId, dateFrom: MONDAY, dateTo: MONDAY })).total;
  expect(await totalAt(headOffice)).toMatchObject({ openMinutes: 480, bookedMinutes: 60, outsideMinutes: 0 });
  expect(await totalAt(shop.locationId)).toMatchObject({ openMinutes: 480, bookedMinutes: 0, outsideMinutes: 0 });
});

test("a place in line keeps its meeting type, and is served by the central team", async () => {
  const { shop } = await openBank();
  await shop.changeService({ waitlistEnabled: true });
  const [, withCleo] = [await shop.booked("10:00", ONLINE), await shop.booked("10:00", ONLINE)];
  const [inPerson, online] = [await waiting(shop, "10:00"), await waiting(shop, "10:00", ONLINE)];
  await shop.cancel(withCleo);
  expect(await standing(shop, inPerson, online)).toEqual(["WAITING 1", "OFFERED 10:00"]);
});

test("why not this time explains who is a candidate, and who is passed over", async () => {
  const { shop, api } = await openBank();
  await shop.addResource("Bo");
  const explain = async (query?: Fields) => {
    const { resources, passedOver } = await api.read<Explanation>("/availability/explanation", {
      ...shop.visit,
      startsAt: shop.at("10:00"),
      ...query,
    });
    return [
      ...resources.map(({ name, route }) => `${name}: ${route}`),
      ...passedOver.map(({ name, text }) => `${name}: ${text}`),
    ];
  };
  expect(await explain()).toEqual([
    "Anna: From the customer’s branch",
    "Bo: Is not qualified for Mortgage",
    "Central team: Does not take this meeting type",
  ]);
  expect(await explain(ONLINE)).toEqual([
    "Anna: From the customer’s branch",
    "Cleo: From Central team",
    "Bo: Is not qualified for Mortgage",
  ]);
});
