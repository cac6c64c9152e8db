import { createHash } from "node:crypto";
import { LIMITS } from "@/lib/limits";
import { decimalsOf } from "@/lib/money";
import { currency, date, line, timeZone, wholeNumber } from "@/lib/schemas/fields";
import type { FileBooking } from "@/lib/schemas/organization-file";
import { durationMinutes } from "@/lib/schemas/services";
import type { ImportLayout } from "@/lib/schemas/transfers";
import { addDays, DAY, HOUR, MINUTE, toDay } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { Zone } from "@/lib/time/zones";
import { BOOKING_COLUMNS } from "@/lib/transfers";
import type { StoredAnswers } from "@/server/fields/answers";
import { invalid } from "@/server/platform/errors";
import { keyOf } from "../customers/match-rows";
import { customerReaders, detailsFrom, NAME_COLUMNS, NO_NAME, type Details } from "../customers/read-row";
import { DERIVED_ID } from "../external-ids";
import { faultOf, faultsOfRefusal, type Fault, type Warn } from "../outcome";
import type { Row } from "../tables/cells";
import { checked, unlessPlaceholder, type CellReader, type Conventions } from "../values/answers";
import { cellsReader } from "../values/cells-reader";
import { readNumberCell } from "../values/numbers";
import { readMinutes, readMoment, type Moment } from "../values/times";
import { BadValue, fold, readYesOrNo, vocabulary } from "../values/words";
import { bookingFields, type ImportCatalog } from "./catalog";
import { namedReader } from "./names";
import { planBooking, type GivenBooking, type PlannedBooking } from "./plan-booking";

type Values = Partial<
  Record<"externalId" | "timeZone" | "currency" | "name" | "firstName" | "lastName" | "email" | "phone", string> &
    Record<"middleName", string> &
    Record<"isCancelled" | "isNoShow", boolean> &
    Record<"notes" | "publicNotes" | "internalNotes" | "cancellationReason", string> &
    Record<"date" | "start" | "endDate" | "end", Moment> &
    Record<"location" | "services" | "resources", string[]> &
    Record<"durationMinutes" | "seats" | "price", number> &
    Pick<FileBooking, "status">
>;

export interface BookingRow {
  booking: PlannedBooking;
  customer: Details;
}

/** An end before the start is on the next day, unless that makes the booking so long that it is more likely a slip. */
const LONGEST_NIGHT = 12 * HOUR;

/** Without one of these, the booking would be another: at another time or price, with someone else, or twice. */
const ESSENTIAL: (keyof Values)[] = [
  ...NAME_COLUMNS,
  ...([
    "externalId",
    "status",
    "isCancelled",
    "date",
    "start",
    "endDate",
    "end",
    "durationMinutes",
    "timeZone",
  ] as const),
  ...(["location", "services", "resources", "seats", "price", "currency"] as const),
];

const statusNamed = vocabulary<NonNullable<FileBooking["status"]>>({
  CONFIRMED:
    "confirmed, booked, accepted, approved, active, scheduled, upcoming, bekræftet, booket, bestätigt, gebucht",
  RESERVED: "reserved, tentative, reserveret, reserviert",
  PENDING_APPROVAL: "awaiting approval, pending, pending approval, requested, unconfirmed, afventer, ausstehend",
  CHECKED_IN: "checked in, arrived, ankommet, mødt, eingecheckt",
  COMPLETED: "completed, done, finished, attended, past, gennemført, afsluttet, abgeschlossen, erledigt",
  NO_SHOW: "no-show, missed, udeblevet, nicht erschienen",
  CANCELLED: "cancelled, canceled, rejected, declined, aflyst, annulleret, afbestilt, storniert, abgesagt",
});

function bookingReaders(
  catalog: ImportCatalog,
  conventions: Conventions,
): { [Field in keyof Values]-?: CellReader<Values[Field]> } {
  const { name, firstName, middleName, lastName, email, phone, notes } = customerReaders(
    { fields: [], customerTypes: [] },
    conventions,
  );
  const moment = unlessPlaceholder((cell) => readMoment(cell, conventions));
  const locationNamed = namedReader(catalog.locations.values(), "location");
  const [idSchema, seatsSchema] = [line(LIMITS.externalIdLength), wholeNumber(1, LIMITS.seats)];
  return {
    ...{ name, firstName, middleName, lastName, email, phone, notes },
    ...{ publicNotes: notes, internalNotes: notes, cancellationReason: notes },
    ...{ date: moment, start: moment, endDate: moment, end: moment },
    externalId: unlessPlaceholder((cell) =>
      /^\d[.,]\d+e\+\d+$/i.test(String(cell))
        ? new BadValue("The spreadsheet has rounded this number. Format the column as text and type it again.")
        : checked(idSchema, String(cell)),
    ),
    status: (cell) => statusNamed(cell) ?? new BadValue("Must be a status, such as confirmed, cancelled or no-show."),
    isCancelled: unlessPlaceholder((cell) => statusNamed(cell) === "CANCELLED" || readYesOrNo(cell)),
    isNoShow: unlessPlaceholder((cell) => statusNamed(cell) === "NO_SHOW" || readYesOrNo(cell)),
    durationMinutes: unlessPlaceholder((cell) => checked(durationMinutes, readMinutes(cell))),
    timeZone: unlessPlaceholder((cell) => checked(timeZone, cell)),
    // Calendly has the link to an online meeting here.
    location: (cell) => (/^https?:\/\//.test(String(cell)) ? undefined : locationNamed(cell)),
    services: namedReader(catalog.services.values(), "service"),
    resources: unlessPlaceholder(namedReader(catalog.resources.values(), "member of staff or room")),
    seats: unlessPlaceholder((cell) => checked(seatsSchema, readNumberCell(cell))),
    price: unlessPlaceholder((cell) =>
      /^(?:free|gratis|kostenlos)$/i.test(String(cell))
        ? 0
        : readNumberCell(
            typeof cell === "number" ? cell : cell.replace(/^[\p{L}\p{Sc}]+\.? ?|(?:,-)? ?[\p{L}\p{Sc}]*\.?$/gu, ""),
          ),
    ),
    currency: unlessPlaceholder((cell) => checked(currency, String(cell).toUpperCase())),
  };
}

function only(ids: string[], column: string): string {
  const [id, another] = new Set(ids);
  if (!id || another) throw invalid(column, "Must name one.");
  return id;
}

function instantIn(zone: string, { date: day, minute, offsetMinutes }: Moment, column: string): number {
  if (!day || minute === undefined) throw invalid(column, day ? "Has no time of day." : "Has no date.");
  const { error } = date.safeParse(day);
  if (error) throw invalid(column, error.issues[0]?.message ?? "");
  return offsetMinutes === undefined
    ? Zone.of(zone).instant(toDay(day), minute)
    : toDay(day) * DAY + (minute - offsetMinutes) * MINUTE;
}

/** A date from one column, with a time from another. */
const together = (day: Moment = {}, time: Moment = {}): Moment =>
  time.minute === undefined ? { ...day, date: day.date ?? time.date } : { ...time, date: day.date ?? time.date };

function spanOf(values: Values, zone: string): Pick<GivenBooking, "startsAt" | "endsAt"> {
  const [from, to] = [together(values.date, values.start), together(values.endDate, values.end)];
  const start = instantIn(zone, from, BOOKING_COLUMNS.start);
  const startsAt = toIso(start);
  if (!values.end && to.minute === undefined) {
    if (to.date && to.date !== from.date) throw invalid(BOOKING_COLUMNS.end, "Has no time of day.");
    return { startsAt, endsAt: values.durationMinutes ? toIso(start + values.durationMinutes * MINUTE) : undefined };
  }
  const endOn = (day?: string) =>
    instantIn(zone, { ...to, offsetMinutes: to.offsetMinutes ?? from.offsetMinutes, date: day }, BOOKING_COLUMNS.end);
  const end = endOn(to.date ?? from.date);
  const nextDay = !to.date && end < start ? endOn(addDays(from.date ?? "", 1)) : Infinity;
  return { startsAt, endsAt: toIso(nextDay - start <= LONGEST_NIGHT ? nextDay : end) };
}

/** The row's price is for all its seats and services. */
function soldAt(
  { organization }: ImportCatalog,
  { price, seats = 1, ...values }: Values,
  services: string[],
): GivenBooking["sold"] {
  if (price === undefined) return undefined;
  const code = values.currency ?? organization.currency;
  const amount = Math.round(price * 10 ** decimalsOf(code)) / seats;
  if (amount < 0 || amount > LIMITS.moneyAmount) throw invalid(BOOKING_COLUMNS.price, "Is out of range.");
  if (!Number.isInteger(amount)) throw invalid(BOOKING_COLUMNS.price, `Cannot be split evenly on ${seats} seats.`);
  return services.map((_, index) => ({ price: { amount: index === 0 ? amount : 0, currency: code } }));
}

/** Where the row names none, the one place at which its service, and whoever it is with, can be had. */
function locationOf(catalog: ImportCatalog, { location, resources = [] }: Values, serviceIds: string[]): string {
  const placed = [...serviceIds.map((id) => catalog.services.get(id)), catalog.resources.get(resources[0] ?? "")];
  const suits = (id: string) => placed.every((one) => !one || one.locations.some((link) => link.locationId === id));
  const all = [...catalog.locations.keys()];
  return only(location ?? (all.length === 1 ? all : all.filter(suits)), BOOKING_COLUMNS.location);
}

function givenOf(catalog: ImportCatalog, values: Values, customer: Details, answers: StoredAnswers): GivenBooking {
  const serviceIds = values.services ?? [only([...catalog.services.keys()], BOOKING_COLUMNS.services)];
  const resourceIds = values.resources && [...new Set(values.resources)];
  if (serviceIds.length > LIMITS.servicesInVisit) throw invalid(BOOKING_COLUMNS.services, "Names too many.");
  if (resourceIds && resourceIds.length > LIMITS.importedResources)
    throw invalid(BOOKING_COLUMNS.resources, "Names too many.");
  const locationId = locationOf(catalog, values, serviceIds);
  const span = spanOf(values, values.timeZone ?? catalog.locations.get(locationId)?.timeZone ?? "UTC");

  const { seats, notes, publicNotes, internalNotes, cancellationReason } = values;
  const status = values.isCancelled ? "CANCELLED" : values.isNoShow ? "NO_SHOW" : values.status;
  // Someone who cancelled and booked the same time again has two rows.
  const identity = [
    locationId,
    serviceIds,
    resourceIds,
    span.startsAt,
    keyOf(customer),
    fold(customer.firstName),
    status === "CANCELLED",
  ];
  const derived = DERIVED_ID + createHash("sha256").update(JSON.stringify(identity)).digest("hex").slice(0, 24);
  return {
    ...{ ...span, locationId, serviceIds, resourceIds, status, seats, answers, addsRooms: true },
    ...{ notes, publicNotes, internalNotes, cancellationReason },
    externalId: values.externalId ?? derived,
    sold: soldAt(catalog, values, serviceIds),
  };
}

const COLUMN_OF_FIELD: Record<string, string> = { endsAt: BOOKING_COLUMNS.end, resourceIds: BOOKING_COLUMNS.resources };

export function bookingRowReader(
  catalog: ImportCatalog,
  layout: ImportLayout,
  conventions: Conventions,
): (row: Row, warn: Warn) => BookingRow | Fault[] {
  const readCells = cellsReader<Values>(
    layout,
    bookingReaders(catalog, conventions),
    ESSENTIAL,
    bookingFields(catalog),
    conventions,
  );
  return (row, warn) => {
    const read = readCells(row, warn);
    if (Array.isArray(read)) return read;
    const { name, firstName, middleName, lastName, email, phone } = read.values;
    const customer = detailsFrom({ name, firstName, middleName, lastName, email, phone }, {});
    if (!customer) return faultOf(NO_NAME);
    try {
      return { customer, booking: planBooking(catalog, givenOf(catalog, read.values, customer, read.answers)) };
    } catch (error) {
      return faultsOfRefusal(error).map((fault) => ({
        ...fault,
        column: COLUMN_OF_FIELD[fault.column ?? ""] ?? fault.column,
      }));
    }
  };
}
