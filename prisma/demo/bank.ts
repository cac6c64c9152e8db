import type { CustomField } from "@/lib/schemas/custom-fields";
import { everyDay, WORKDAYS, type HoursWindow } from "@/lib/schemas/hours";
import type { Location } from "@/lib/schemas/locations";
import type { CreateResourceInput } from "@/lib/schemas/resources";
import { addDays } from "@/lib/time/days";
import { instantOf } from "@/lib/time/zones";
import { createCategory } from "@/server/catalog/categories";
import { createLocation } from "@/server/catalog/locations";
import { createResource } from "@/server/catalog/resources";
import { createService } from "@/server/catalog/write-services";
import { updateOrganization } from "@/server/organizations/settings";
import { createBlock } from "@/server/schedules/blocks";
import { createClosingDay } from "@/server/schedules/closing-days";
import { createRecurringBlock } from "@/server/schedules/recurring-blocks";
import { routeBank } from "./bank-routing";
import { HISTORY_DAYS, TIME_ZONE as timeZone, type Business } from "./business";

const BRANCH_HOURS = WORKDAYS.map((day) => ({ day, start: "09:00", end: day === "THURSDAY" ? "17:30" : "16:00" }));

const PROFILES: Record<string, Partial<CreateResourceInput>> = {
  "Ingrid Vang": { title: "Senior advisor", skills: ["Remote advice", "German"] },
  "Emil Thorsen": { title: "Advisor", skills: ["Remote advice"] },
  "Henrik Juul": { title: "Branch manager", onlyExplicit: true },
  "Room Mols": { size: 4 },
  "Room Samsø": { size: 8, features: ["Screen", "Step-free"] },
  "Room Nyhavn": { size: 3 },
  "Room Holmen": { size: 10, features: ["Screen"] },
  "Freja Lindholm": {
    title: "Senior advisor",
    bio: "Has helped families in Aarhus buy their first home for twelve years.",
  },
  "Mads Østergaard": { title: "Advisor" },
  "Amira Haddad": { title: "Pension specialist", bio: "Advises in Danish, English and Arabic." },
  "Jonas Bech": { title: "Advisor" },
  "Sofie Kjær": { title: "Business advisor", bio: "Ran a shop of her own before she came to the bank." },
};

const HOME_FIELDS: CustomField[] = [
  {
    key: "stage",
    type: "DROPDOWN",
    label: "How far are you?",
    options: ["Just looking", "Found a home"],
    required: true,
  },
  {
    key: "address",
    type: "TEXT",
    label: "The home’s address",
    required: true,
    showWhen: { key: "stage", equals: "Found a home" },
  },
  { key: "payslip", type: "FILE", label: "Latest payslip", help: "It lets us prepare your figures." },
];

const build: Business["build"] = async (scope, today) => {
  await updateOrganization(scope, {
    description: "A regional bank since 1924. You get one advisor, who knows you and answers the phone.",
    phone: "+45 70 12 34 56",
    hours: BRANCH_HOURS,
    minNoticeMinutes: 120,
    maxAdvanceDays: 90,
    maxMinutesPerDay: 330,
    staffWord: "Advisor",
    videoUrlTemplate: "https://meet.example.com/fjordkysten-{code}",
  });
  const branch = async (name: string, address: string, roomPolicy?: Location["roomPolicy"]) =>
    (await createLocation(scope, { name, address, timeZone, roomPolicy })).id;
  const aarhus = await branch("Aarhus", "Store Torv 14, 8000 Aarhus C", "REQUIRED");
  const copenhagen = await branch("København", "Gammel Strand 40, 1202 København K", "IF_FREE");
  const centre = await branch("Remote advice centre", "Havnegade 2, 7100 Vejle");

  const add = async (kind: "STAFF" | "ROOM", name: string, locationIds: string[], hours?: HoursWindow[]) =>
    (await createResource(scope, { name, kind, locationIds, hours, ...PROFILES[name] })).id;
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
  const ingrid = await add("STAFF", "Ingrid Vang", [centre]);
  const emil = await add(
    "STAFF",
    "Emil Thorsen",
    [centre],
    everyDay(WORKDAYS, "09:00", "16:00").map((window) => ({ ...window, meetingTypes: ["ONLINE"] })),
  );
  const henrik = await add("STAFF", "Henrik Juul", [aarhus]);
  for (const name of ["Room Mols", "Room Samsø"]) await add("ROOM", name, [aarhus]);
  for (const name of ["Room Nyhavn", "Room Holmen"]) await add("ROOM", name, [copenhagen]);

  const personal = await createCategory(scope, { name: "Personal" });
  const business = await createCategory(scope, { name: "Business" });
  const locationIds = [aarhus, copenhagen];
  const meeting = { locationIds, resourceIds: [], categoryId: personal.id, bufferAfterMinutes: 15 };
  const mortgage = await createService(scope, {
    ...meeting,
    name: "Mortgage",
    fields: HOME_FIELDS,
    waitlistEnabled: true,
    description: "Find out what you can borrow, and leave with a certificate to show the estate agent.",
    durationMinutes: 60,
    meetingTypes: ["PHYSICAL", "ONLINE", "TELEPHONE"],
  });
  const pension = await createService(scope, {
    ...meeting,
    name: "Pension and investments",
    description: "Go through your savings and what they will give you.",
    durationMinutes: 45,
    meetingTypes: ["PHYSICAL", "ONLINE"],
  });
  const newCustomer = await createService(scope, {
    locationIds,
    categoryId: personal.id,
    name: "Becoming a customer",
    description: "Bring a photo ID and your latest payslip.",
    durationMinutes: 30,
    maxUpcomingPerCustomer: 1,
    resourceIds: [],
  });
  const startUp = await createService(scope, {
    ...meeting,
    categoryId: business.id,
    name: "Starting a business",
    description: "Accounts, payments and financing for a new company.",
    durationMinutes: 90,
    dailyLimitCount: 2,
    meetingTypes: ["PHYSICAL", "ONLINE", "OFFSITE"],
    resourceIds: [henrik],
  });
  const wealth = await createService(scope, {
    ...meeting,
    name: "Wealth planning",
    description: "Investments, property and inheritance, seen as a whole.",
    durationMinutes: 90,
    roomFeatures: ["Screen"],
  });
  await createService(scope, {
    ...meeting,
    categoryId: business.id,
    name: "Annual credit review",
    durationMinutes: 60,
    bookableOnline: false,
    resourceIds: [sofie],
  });

  await routeBank(scope, {
    staff: { freja, mads, amira, jonas, sofie, ingrid, emil },
    services: {
      mortgage: mortgage.id,
      pension: pension.id,
      newCustomer: newCustomer.id,
      startUp: startUp.id,
      wealth: wealth.id,
    },
    branchIds: locationIds,
  });

  const repeating = { startDate: addDays(today, -HISTORY_DAYS), timeZone };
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
      answers: [{ stage: "Just looking" }, { stage: "Found a home", address: "Strandvejen 12" }],
    },
    {
      locationId,
      serviceId: mortgage.id,
      bookingsPerDay: 1,
      meetingType: "ONLINE" as const,
      answers: [{ stage: "Just looking" }],
    },
    { locationId, serviceId: pension.id, bookingsPerDay: 1, notes: ["I change jobs next month."] },
    { locationId, serviceId: newCustomer.id, bookingsPerDay: 1 },
    { locationId, serviceId: startUp.id, bookingsPerDay: 0.5, notes: ["A bakery with two employees."] },
  ]);
};

export const BANK: Business = {
  name: "Fjordkysten Bank",
  slug: "fjordkysten",
  color: "#1d4a7a",
  logo: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><rect width="40" height="40" rx="9" fill="#1d4a7a"/><path d="M8 17q6-6 12 0t12 0M8 26q6-6 12 0t12 0" fill="none" stroke="#fff" stroke-width="3" stroke-linecap="round"/></svg>`,
  portal: {
    name: "Book a meeting",
    slug: "meetings",
    welcomeText: "Meetings are free, and you are welcome to bring someone along.",
    allowsAttendees: true,
    fields: [{ key: "utm_campaign", type: "TEXT", label: "Campaign", hidden: true }],
    legalDocuments: [
      {
        title: "the privacy policy",
        text: "We use your details only to prepare and hold the meeting.\n\nThis is a demo, so do not enter anything real.",
      },
    ],
  },
  signInPortals: [
    { method: "MitID", name: "Meet your advisor", slug: "customers", authenticationType: "MITID", asksCpr: true },
    { method: "Entra", name: "Advice for employees", slug: "employees", authenticationType: "AZURE_AD" },
    {
      method: "a partner’s code",
      name: "For estate agents",
      slug: "partners",
      authenticationType: "EMAIL",
      forPartners: true,
      partnerEmails: ["@example.com"],
      needsApproval: true,
    },
  ],
  build,
};
