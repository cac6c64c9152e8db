import { everyDay, WORKDAYS, type HoursWindow } from "@/lib/schemas/hours";
import { addDays } from "@/lib/time/days";
import { instantOf } from "@/lib/time/zones";
import { createCategory } from "@/server/catalog/categories";
import { createLocation } from "@/server/catalog/locations";
import { createResource } from "@/server/catalog/resources";
import { createService } from "@/server/catalog/write-services";
import { createCustomerType } from "@/server/customers/customer-types";
import { updateOrganization } from "@/server/organizations/settings";
import { createBlock } from "@/server/schedules/blocks";
import { createClosingDay } from "@/server/schedules/closing-days";
import { createRecurringBlock } from "@/server/schedules/recurring-blocks";
import { TIME_ZONE as timeZone, type Business } from "./business";

const BRANCH_HOURS = WORKDAYS.map((day) => ({ day, start: "09:00", end: day === "THURSDAY" ? "17:30" : "16:00" }));

const build: Business["build"] = async (scope, today) => {
  for (const name of ["Private", "Business", "Employee"]) await createCustomerType(scope, { name });
  await updateOrganization(scope, {
    hours: BRANCH_HOURS,
    minNoticeMinutes: 120,
    maxAdvanceDays: 90,
    maxMinutesPerDay: 330,
  });
  const branch = async (name: string, address: string) => (await createLocation(scope, { name, address, timeZone })).id;
  const aarhus = await branch("Aarhus", "Store Torv 14, 8000 Aarhus C");
  const copenhagen = await branch("København", "Gammel Strand 40, 1202 København K");

  const add = async (kind: "STAFF" | "ROOM", name: string, locationIds: string[], hours?: HoursWindow[]) =>
    (await createResource(scope, { name, kind, locationIds, hours })).id;
  const at = (locationId: string, hours: HoursWindow[]) => hours.map((window) => ({ ...window, locationId }));
  const freja = await add("STAFF", "Freja Lindholm", [aarhus]);
  const mads = await add("STAFF", "Mads Østergaard", [aarhus]);
  const amira = await add("STAFF", "Amira Haddad", [copenhagen]);
  const jonas = await add("STAFF", "Jonas Bech", [copenhagen], everyDay(WORKDAYS.slice(0, 4), "09:00", "15:00"));
  const sofie = await add(
    "STAFF",
    "Sofie Kjær",
    [aarhus, copenhagen],
    [
      ...at(aarhus, everyDay(WORKDAYS.slice(0, 2), "09:00", "16:00")),
      ...at(copenhagen, everyDay(WORKDAYS.slice(2), "09:00", "16:00")),
    ],
  );
  const roomIds = [
    await add("ROOM", "Room Mols", [aarhus]),
    await add("ROOM", "Room Samsø", [aarhus]),
    await add("ROOM", "Room Nyhavn", [copenhagen]),
    await add("ROOM", "Room Holmen", [copenhagen]),
  ];

  const personal = await createCategory(scope, { name: "Personal" });
  const business = await createCategory(scope, { name: "Business" });
  const locationIds = [aarhus, copenhagen];
  const meeting = { locationIds, roomIds, categoryId: personal.id, bufferAfterMinutes: 15 };
  const mortgage = await createService(scope, {
    ...meeting,
    name: "Buying a home",
    description: "Find out what you can borrow, and leave with a certificate to show the estate agent.",
    durationMinutes: 60,
    resourceIds: [freja, mads, amira, jonas],
  });
  const pension = await createService(scope, {
    ...meeting,
    name: "Pension and investments",
    description: "Go through your savings and what they will give you.",
    durationMinutes: 45,
    resourceIds: [freja, sofie, amira],
  });
  const newCustomer = await createService(scope, {
    locationIds,
    categoryId: personal.id,
    name: "Becoming a customer",
    description: "Bring a photo ID and your latest payslip.",
    durationMinutes: 30,
    maxUpcomingPerCustomer: 1,
    resourceIds: [freja, mads, amira, jonas],
  });
  const startUp = await createService(scope, {
    ...meeting,
    categoryId: business.id,
    name: "Starting a business",
    description: "Accounts, payments and financing for a new company.",
    durationMinutes: 90,
    dailyLimitCount: 2,
    resourceIds: [sofie, mads],
  });
  await createService(scope, {
    ...meeting,
    categoryId: business.id,
    name: "Annual credit review",
    durationMinutes: 60,
    bookableOnline: false,
    resourceIds: [sofie],
  });

  const repeating = { startDate: addDays(today, -14), timeZone };
  for (const locationId of locationIds) {
    const lunch = {
      name: "Lunch",
      frequency: "WEEKLY",
      weekdays: WORKDAYS,
      startTime: "12:00",
      endTime: "12:30",
    } as const;
    await createRecurringBlock(scope, { ...repeating, ...lunch, locationId });
  }
  await createRecurringBlock(scope, {
    ...repeating,
    resourceId: freja,
    name: "Credit committee",
    frequency: "BIWEEKLY",
    weekdays: ["TUESDAY"],
    startTime: "14:00",
    endTime: "16:00",
  });
  const [startsAt = "", endsAt = ""] = [14, 19].map((days) => instantOf(addDays(today, days), "00:00", timeZone));
  await createBlock(scope, { resourceId: mads, startsAt, endsAt, reason: "HOLIDAY" });
  await createClosingDay(scope, { name: "New Year's Eve", startDate: `${today.slice(0, 4)}-12-31` });

  return locationIds.flatMap((locationId) => [
    {
      locationId,
      serviceId: mortgage.id,
      bookingsPerDay: 2,
      notes: ["First-time buyers.", "We have seen a house in Risskov."],
    },
    { locationId, serviceId: pension.id, bookingsPerDay: 1, notes: ["I change jobs next month."] },
    { locationId, serviceId: newCustomer.id, bookingsPerDay: 1 },
    { locationId, serviceId: startUp.id, bookingsPerDay: 0.5, notes: ["A bakery with two employees."] },
  ]);
};

export const BANK: Business = {
  name: "Fjordkysten Bank",
  slug: "fjordkysten",
  portal: { name: "Book a meeting", slug: "meetings" },
  signInPortals: [
    { method: "MitID", name: "Meet your advisor", slug: "customers", authenticationType: "MITID", asksCpr: true },
    { method: "Entra", name: "Advice for employees", slug: "employees", authenticationType: "AZURE_AD" },
  ],
  build,
};
