import type { Availability } from "@/lib/schemas/availability";
import type { Booking } from "@/lib/schemas/bookings";
import type { FreeStart } from "./result";
import type { StoredWorkload } from "./store";
import type { Workload } from "./workloads";

/** Calls the REST API as a program would: with Node's `fetch`, accepting gzip, and parsing the whole answer. */
export class Client {
  constructor(
    private readonly url: string,
    readonly workload: Workload,
    private readonly stored: StoredWorkload,
  ) {}

  availability(dateTo: string = this.workload.dateTo): Promise<Availability> {
    const { locationId, serviceId: serviceIds } = this.stored;
    const { dateFrom } = this.workload;
    const query = new URLSearchParams({ locationId, serviceIds, dateFrom, dateTo, include: "resources" });
    return this.call(`/availability?${query}`);
  }

  /** For a new customer, with whoever the server assigns. */
  book(start: number, email: string): Promise<Booking> {
    const { locationId, serviceId } = this.stored;
    const customer = { firstName: "Newcomer", email };
    return this.call("/bookings", { locationId, serviceIds: [serviceId], startsAt: new Date(start), customer });
  }

  /** The workload's name for a stored resource. */
  staffId(resourceId: string): string {
    return this.workload.staff[this.stored.resourceIds.indexOf(resourceId)]?.id ?? resourceId;
  }

  async freeStarts(): Promise<FreeStart[]> {
    const { slots } = await this.availability();
    return slots.map(({ startsAt, resourceIds = [] }) => ({
      start: Date.parse(startsAt),
      resourceIds: resourceIds.map((id) => this.staffId(id)),
    }));
  }

  private async call<Data>(path: string, body?: object): Promise<Data> {
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method: body ? "POST" : "GET",
      headers: { Authorization: `Bearer ${this.stored.apiKey}`, "Content-Type": "application/json" },
      body: body && JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return ((await response.json()) as { data: Data }).data;
  }
}
