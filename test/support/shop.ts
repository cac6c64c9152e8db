import { randomUUID } from "node:crypto";
import type { Availability } from "@/lib/schemas/availability";
import type { Booking, BookingEvent, Hold } from "@/lib/schemas/bookings";
import { everyDay, type HoursWindow } from "@/lib/schemas/hours";
import type { CreateApiKeyInput } from "@/lib/schemas/api-keys";
import { WEEKDAYS } from "@/lib/time/days";
import { instantOf, localTime, toMillis, type Instant } from "@/lib/time/zones";
import { systemScope } from "@/server/auth/scope";
import { createApiKey } from "@/server/organizations/api-keys";
import { provisionOrganization } from "@/server/organizations/provision-organization";
import { setClock } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { Api, succeeded, type Fields, type Reply } from "./api";

export const MONDAY = "2027-06-07";
export const TUESDAY = "2027-06-08";
export const OWNER_FIELDS = ["locationId", "serviceId", "resourceId"] as const;

export function setTime(instant: Instant): void {
  setClock(() => toMillis(instant));
}

export function daily(start: string, end: string): HoursWindow[] {
  return everyDay(WEEKDAYS, start, end);
}

export function guest(): { firstName: string; email: string } {
  return { firstName: "Guest", email: `${randomUUID()}@example.com` };
}

/** A wall time on Monday 7 June 2027, "10:00", or on another date, "2027-06-08 10:00". */
type When = string;

interface Setup {
  now?: string;
  timeZone?: string;
  location?: Fields;
  staff?: Fields;
  service?: Fields;
}

/**
 * An organization of a test's own, built through the API. Unless told otherwise it is in Copenhagen, is open every day
 * from 09:00 to 17:00, and has one member of staff, Anna, and one 60-minute service that starts on the hour.
 */
export class Shop {
  locationId = "";
  staffId = "";
  serviceId = "";

  private constructor(
    readonly api: Api,
    readonly organizationId: string,
    readonly slug: string,
    readonly timeZone: string,
  ) {}

  /** Also sets the clock, to the morning of 1 June 2027. */
  static async open(setup: Setup = {}): Promise<Shop> {
    const { now = "2027-06-01T06:00Z", timeZone = "Europe/Copenhagen" } = setup;
    setTime(now);
    const slug = randomUUID();
    const organization = await provisionOrganization({ name: "Salon Nord", slug, ownerEmail: "owner@example.com" });
    const shop = new Shop(new Api(organization.apiKey), organization.organizationId, slug, timeZone);
    shop.locationId = await shop.addLocation("Main Street", setup.location);
    shop.staffId = await shop.addResource("Anna", setup.staff);
    shop.serviceId = await shop.addService("Haircut", setup.service);
    return shop;
  }

  async addLocation(name: string, fields?: Fields): Promise<string> {
    const usual = { timeZone: this.timeZone, hours: daily("09:00", "17:00") };
    return (await this.api.create("/locations", { name, ...usual, ...fields })).id;
  }

  async addResource(name: string, fields?: Fields): Promise<string> {
    return (await this.api.create("/resources", { name, kind: "STAFF", locationIds: [this.locationId], ...fields })).id;
  }

  async addService(name: string, fields?: Fields): Promise<string> {
    const links = { locationIds: [this.locationId], resourceIds: [this.staffId] };
    const usual = { durationMinutes: 60, slotIntervalMinutes: 60 };
    return (await this.api.create("/services", { name, ...links, ...usual, ...fields })).id;
  }

  /** Someone else who offers the service. */
  async addColleague(name: string, fields?: Fields): Promise<string> {
    const id = await this.addResource(name, fields);
    const { resourceIds } = await this.api.read<{ resourceIds: string[] }>(`/services/${this.serviceId}`);
    await this.changeService({ resourceIds: [...resourceIds, id] });
    return id;
  }

  async changeService(fields: Fields): Promise<void> {
    await this.api.change(`/services/${this.serviceId}`, fields);
  }

  async apiWith(scopes: CreateApiKeyInput["scopes"]): Promise<Api> {
    return new Api((await createApiKey(db(), systemScope(this.organizationId), { name: "Narrow", scopes })).key);
  }

  get visit(): { locationId: string; serviceIds: string[] } {
    return { locationId: this.locationId, serviceIds: [this.serviceId] };
  }

  /** The field of a rule that belongs to the shop's location, service or member of staff. */
  owner(field: (typeof OWNER_FIELDS)[number]): Fields {
    return { [field]: field === "resourceId" ? this.staffId : this[field] };
  }

  at(when: When): string {
    const [time = "", date = MONDAY] = when.split(" ").reverse();
    return instantOf(date, time, this.timeZone);
  }

  /** For a new customer, unless the fields name one. */
  book(when: When, fields: Fields = {}): Promise<Reply<Booking>> {
    const customer = fields.customerId ? undefined : guest();
    return this.api.post("/bookings", { ...this.visit, startsAt: this.at(when), customer, ...fields });
  }

  booked(when: When, fields?: Fields): Promise<Booking> {
    return succeeded(this.book(when, fields));
  }

  hold(when: When, token: string, fields?: Fields): Promise<Reply<Hold>> {
    return this.api.post("/holds", { ...this.visit, startsAt: this.at(when), token, ...fields });
  }

  move({ id }: { id: string }, when: When, fields?: Fields): Promise<Reply<Booking>> {
    return this.api.post(`/bookings/${id}/reschedule`, { startsAt: this.at(when), ...fields });
  }

  cancel({ id }: { id: string }, fields?: Fields): Promise<Reply<Booking>> {
    return this.api.post(`/bookings/${id}/cancel`, fields);
  }

  events({ id }: { id: string }): Promise<BookingEvent[]> {
    return this.api.read(`/bookings/${id}/events`);
  }

  async slots(date = MONDAY, query?: Fields): Promise<Availability["slots"]> {
    const range = { dateFrom: date, dateTo: date };
    return (await this.api.read<Availability>("/availability", { ...this.visit, ...range, ...query })).slots;
  }

  /** The free starts as wall times: "09:00 10:00". */
  async times(date = MONDAY, query?: Fields): Promise<string> {
    return (await this.slots(date, query)).map(({ startsAt }) => localTime(startsAt, this.timeZone)).join(" ");
  }
}
