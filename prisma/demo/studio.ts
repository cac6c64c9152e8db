import { everyDay, type HoursWindow, WORKDAYS } from "@/lib/schemas/hours";
import { addDays, toDay, type Weekday, weekdayIndex } from "@/lib/time/days";
import { createCategory } from "@/server/catalog/categories";
import { createLocation } from "@/server/catalog/locations";
import { createResource } from "@/server/catalog/resources";
import { createService } from "@/server/catalog/write-services";
import { createCommunity } from "@/server/customers/communities";
import { updateOrganization } from "@/server/organizations/settings";
import { createTaxRate } from "@/server/sales/tax-rates";
import { createAllocation } from "@/server/schedules/allocations";
import { createDateOverride } from "@/server/schedules/date-overrides";
import { createRecurringBlock } from "@/server/schedules/recurring-blocks";
import { type Business, HISTORY_DAYS, kroner, TIME_ZONE as timeZone } from "./business";
import { openStudioShop } from "./studio-sales";

const build: Business["build"] = async (scope, today) => {
  await updateOrganization(scope, {
    description: "Massage, facials and small classes in a bright back building on Nørrebro.",
    phone: "+45 35 12 34 56",
    sellerDetails: "Jægersborggade 21, 2200 København N\nCVR 00000000",
    customerFields: [
      { key: "allergies", type: "TEXT", label: "Allergies", placeholder: "Nuts, perfume…" },
      { key: "prefers", type: "LONG_TEXT", label: "Preferences", staffOnly: true },
    ],
  });
  const { id: locationId } = await createLocation(scope, {
    name: "Nørrebro",
    address: "Jægersborggade 21, 2200 København N",
    timeZone,
    hours: [...everyDay(WORKDAYS, "07:00", "20:00"), ...everyDay(["SATURDAY"], "09:00", "15:00")],
  });
  const locationIds = [locationId];
  const add = async (kind: "STAFF" | "ROOM", name: string, hours?: HoursWindow[]) =>
    (await createResource(scope, { name, kind, locationIds, hours })).id;
  const ida = await add("STAFF", "Ida Mørch", everyDay(WORKDAYS, "09:00", "17:00"));
  const noah = await add("STAFF", "Noah Berg", everyDay([...WORKDAYS.slice(1), "SATURDAY"], "11:00", "19:00"));
  const linh = await add("STAFF", "Linh Nguyen");
  const hall = await add("ROOM", "The hall");
  const roomIds = [await add("ROOM", "Treatment room 1"), await add("ROOM", "Treatment room 2")];
  const category = async (name: string) => (await createCategory(scope, { name })).id;

  const { id: taxRateId } = await createTaxRate(scope, { name: "VAT", percent: 25 });
  const treatment = {
    taxRateId,
    locationIds,
    roomIds,
    categoryId: await category("Treatments"),
    bufferAfterMinutes: 15,
    minNoticeMinutes: 60,
    cancelNoticeMinutes: 24 * 60,
    moveNoticeMinutes: 4 * 60,
    waitlistEnabled: true,
  };
  const massage = await createService(scope, {
    ...treatment,
    name: "Deep tissue massage",
    fields: [
      {
        key: "areas",
        type: "MULTI_SELECT",
        label: "Where does it hurt?",
        options: ["Neck", "Shoulders", "Back", "Legs"],
      },
    ],
    description: "Firm pressure for a stiff neck, shoulders and back.",
    durationMinutes: 60,
    price: kroner(650),
    resourceIds: [ida, noah],
  });
  const facial = await createService(scope, {
    ...treatment,
    name: "Facial",
    description: "Cleansing, mask and a face massage.",
    durationMinutes: 45,
    price: kroner(520),
    resourceIds: [ida],
  });

  const lesson = {
    taxRateId,
    locationIds,
    categoryId: await category("Classes"),
    availabilityType: "ALLOCATION" as const,
    resourceIds: [linh],
    roomIds: [hall],
    durationMinutes: 60,
    slotIntervalMinutes: 60,
    maxAdvanceDays: 60,
    maxSeriesLength: 8,
    waitlistEnabled: true,
  };
  const yoga = await createService(scope, {
    ...lesson,
    name: "Vinyasa yoga",
    description: "A flowing class for all levels. We have mats.",
    capacity: 12,
    price: kroner(140),
  });
  const pilates = await createService(scope, {
    ...lesson,
    name: "Pilates in a small group",
    description: "Six people, and close guidance.",
    capacity: 6,
    price: kroner(190),
  });
  const startDate = addDays(today, -HISTORY_DAYS);
  const club = await createCommunity(scope, { name: "Lys Club", description: "Pays a monthly fee." });
  const sunrise = await createService(scope, {
    ...lesson,
    name: "Sunrise yoga",
    description: "A quiet class for Lys Club, included in the fee.",
    capacity: 8,
    communityIds: [club.id],
  });
  const weekly = (
    serviceId: string,
    weekdays: Weekday[],
    startTime: string,
    endTime: string,
    bookingsPerSlot?: number,
  ) => createAllocation(scope, { serviceId, weekdays, startDate, startTime, endTime, bookingsPerSlot });
  await weekly(yoga.id, ["MONDAY", "WEDNESDAY", "FRIDAY"], "07:30", "08:30");
  await weekly(yoga.id, ["SATURDAY"], "10:00", "11:00", 16);
  await weekly(sunrise.id, ["TUESDAY", "THURSDAY"], "07:00", "08:00");
  await weekly(pilates.id, ["TUESDAY", "THURSDAY"], "17:00", "19:00");

  const rental = await createService(scope, {
    locationIds,
    categoryId: await category("Rooms"),
    name: "Rent the hall",
    description: "70 m² with a wooden floor, for your own class or rehearsal.",
    price: kroner(300),
    priceUnitMinutes: 60,
    taxRateId,
    durationMinutes: 120,
    durationChoice: { minMinutes: 60, maxMinutes: 360, stepMinutes: 60 },
    slotIntervalMinutes: 60,
    hours: everyDay(WORKDAYS, "09:00", "16:00"),
    resourceIds: [hall],
  });
  await createRecurringBlock(scope, {
    resourceId: hall,
    name: "Floor care",
    frequency: "MONTHLY",
    monthDay: 15,
    startDate,
    startTime: "12:00",
    endTime: "16:00",
    timeZone,
  });
  const sunday = addDays(today, 13 - weekdayIndex(toDay(today)));
  await createDateOverride(scope, { locationId, date: sunday, hours: [{ start: "10:00", end: "14:00" }] });
  await createDateOverride(scope, { resourceId: ida, date: sunday, hours: [{ start: "10:00", end: "14:00" }] });

  return [
    { locationId, serviceId: yoga.id, bookingsPerDay: 7 },
    { locationId, serviceId: pilates.id, bookingsPerDay: 7, soughtAfter: true },
    {
      locationId,
      serviceId: massage.id,
      bookingsPerDay: 3,
      notes: ["Sore left shoulder."],
      answers: [{}, { areas: ["Neck", "Shoulders"] }],
    },
    { locationId, serviceId: facial.id, bookingsPerDay: 1, notes: ["Allergic to perfume."] },
    { locationId, serviceId: rental.id, bookingsPerDay: 0.3, notes: ["Choir rehearsal."] },
  ];
};

export const STUDIO: Business = {
  name: "Studio Lys",
  slug: "studio-lys",
  color: "#f2b632",
  logo: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 40"><path d="M8 32a24 24 0 0 1 48 0z" fill="#f2b632"/><path d="M2 38h60" stroke="#8a5a00" stroke-width="3" stroke-linecap="round"/></svg>`,
  portal: {
    name: "Treatments and classes",
    slug: "book",
    welcomeText: "Is your class full? Join the waitlist, and we hold the first free mat for you.",
  },
  signInPortals: [
    { method: "a code", name: "For members", slug: "members", authenticationType: "EMAIL" },
    { method: "Google", name: "Try a class", slug: "try", authenticationType: "GOOGLE" },
  ],
  build,
  finish: openStudioShop,
};
