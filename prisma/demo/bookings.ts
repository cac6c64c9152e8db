import type { CustomerInput } from "@/lib/schemas/customers";
import { addDays, DAY } from "@/lib/time/days";
import { slugOf } from "@/lib/words";
import { type Scope, tenant } from "@/server/auth/scope";
import { advanceBooking } from "@/server/bookings/change-status";
import { createBooking } from "@/server/bookings/create-booking";
import { createSeries } from "@/server/bookings/series";
import { createCustomer } from "@/server/customers/customers";
import { now, whileClockShows } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { getAvailability } from "@/server/schedules/find-slots";
import { addToWaitlist } from "@/server/waitlist/join";
import type { Demand } from "./business";

const FIRST_NAMES =
  "Emma Oscar Clara Malthe Zoë Karl Alma Yusuf Agnes Viggo Nora Aksel Fatima Søren Josefine Bjørn Maja".split(" ");
const LAST_NAMES = "Nielsen Holm Müller Kaya Lund Dahl Skov Ravn Ahmed Møller Friis".split(" ");
const CUSTOMERS = 70;
export const DAYS = { back: 4, ahead: 12 };
/** Only the nearest bookings are told, so that the outbox has something in it without being full. */
const NOTIFIED = 8;

const pick = <Item>(items: readonly Item[]) => items[Math.floor(Math.random() * items.length)];

export function someone(number = Math.floor(Math.random() * CUSTOMERS)): CustomerInput {
  const [firstName = "", lastName = ""] = [
    FIRST_NAMES[number % FIRST_NAMES.length],
    LAST_NAMES[number % LAST_NAMES.length],
  ];
  return {
    firstName,
    lastName,
    email: `${slugOf(firstName)}.${slugOf(lastName)}@example.com`,
    phone: `+4520${100_000 + number * 7919}`,
  };
}

async function bookOne(
  scope: Scope,
  { locationId, serviceId, meetingType, notes = [], answers = [] }: Demand,
  date: string,
  notify: boolean,
) {
  const visit = { locationId, serviceIds: [serviceId] };
  const search = { ...visit, meetingTypes: meetingType && [meetingType], dateFrom: date, dateTo: date };
  const slot = pick((await getAvailability(scope, search)).slots);
  if (!slot) return [];
  const details = {
    meetingType,
    customer: someone(),
    answers: pick(answers),
    notes: Math.random() < 0.3 ? pick(notes) : null,
    notify,
  };
  try {
    return [(await createBooking(scope, { ...visit, ...details, startsAt: slot.startsAt })).booking];
  } catch (error) {
    if (error instanceof AppError && error.reason === "CUSTOMER_LIMIT") return [];
    throw error;
  }
}

/** Books as customers would have, some days ago, so that every booking obeys the rules. */
export async function fillCalendar(scope: Scope, demands: Demand[], today: string): Promise<void> {
  const present = now();
  const bookings = await whileClockShows(new Date(present.getTime() - (DAYS.back + 2) * DAY), async () => {
    const made = [];
    let madeUntilToday = 0;
    for (let ahead = -DAYS.back; ahead <= DAYS.ahead; ahead++) {
      if (ahead === 1) madeUntilToday = made.length;
      const busyness = ahead > 6 ? 0.5 : 1;
      for (const demand of demands) {
        const count = Math.floor(demand.bookingsPerDay * busyness + Math.random());
        for (let n = 0; n < count; n++)
          made.push(
            ...(await bookOne(
              scope,
              demand,
              addDays(today, ahead),
              ahead > 0 && made.length < madeUntilToday + NOTIFIED,
            )),
          );
      }
    }
    return made;
  });
  for (const { id, startsAt, endsAt } of bookings.filter((booking) => booking.endsAt < present)) {
    const came = Math.random() < 0.9;
    await whileClockShows(startsAt, () => advanceBooking(scope, id, came ? "CHECKED_IN" : "NO_SHOW"));
    if (came) await whileClockShows(endsAt, () => advanceBooking(scope, id, "COMPLETED"));
  }
}

const QUEUE_LENGTH = 3;

/** Each is a new customer, since one who has a seat cannot wait for it. */
export async function formQueue(scope: Scope, { locationId, serviceId }: Demand, today: string): Promise<void> {
  const visit = { locationId, serviceIds: [serviceId] };
  const { slots } = await getAvailability(scope, { ...visit, dateFrom: addDays(today, 1), dateTo: addDays(today, 14) });
  if (!slots[0]) return;
  const { startsAt, seatsLeft } = slots[0];
  for (let number = 0; number < seatsLeft + QUEUE_LENGTH; number++) {
    const { id: customerId } = (await createCustomer(scope, someone(CUSTOMERS + number))).customer;
    if (number < seatsLeft) await createBooking(scope, { ...visit, startsAt, customerId, notify: false });
    else await addToWaitlist(scope, { locationId, serviceId, startsAt, customerId });
  }
}

/** One customer who comes every week, from the first free time after today. */
export async function bookRegular(scope: Scope, { locationId, serviceId }: Demand, today: string): Promise<void> {
  const visit = { locationId, serviceIds: [serviceId] };
  const { slots } = await getAvailability(scope, { ...visit, dateFrom: addDays(today, 1), dateTo: addDays(today, 14) });
  if (!slots[0]) return;
  const series = { repeat: { frequency: "WEEKLY", count: 6 }, skipClashes: true } as const;
  const details = { customer: someone(0), internalNotes: "A regular.", bookedBy: "STAFF" } as const;
  await createSeries(scope, { ...visit, ...series, ...details, startsAt: slots[0].startsAt });
}

/** Something for the desk to approve, on a portal that asks for it. */
export async function fileRequest(scope: Scope, { locationId, serviceId }: Demand, today: string): Promise<void> {
  const portal = await db().portal.findFirst({ where: { ...tenant(scope), needsApproval: true } });
  const visit = { locationId, serviceIds: [serviceId] };
  const { slots } = await getAvailability(scope, { ...visit, dateFrom: addDays(today, 7), dateTo: addDays(today, 21) });
  if (!portal || !slots[0]) return;
  await createBooking(
    scope,
    { ...visit, startsAt: slots[0].startsAt, customer: someone(1), bookedBy: "STAFF" },
    { portal },
  );
}
