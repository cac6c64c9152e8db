import { get } from "node:http";
import type { Availability } from "@/lib/schemas/availability";
import type { Booking } from "@/lib/schemas/bookings";
import type { FreeStart } from "./result";
import type { StoredWorkload } from "./store";
import type { Workload } from "./workloads";

/** Calls the REST API for one stored workload, over kept-alive connections that accept gzip. */
export class Client {
  constructor(
    private readonly url: string,
    readonly workload: Workload,
    private readonly stored: StoredWorkload,
  ) {}

  /** With Node's `fetch`, which unzips and parses the answer in this process. */
  availability(): Promise<Availability> {
    return this.call(this.availabilityPath());
  }

  /** Without the resources' ids, of which a long range would have more than one answer may. */
  async listStarts(dateTo: string): Promise<void> {
    await this.call(this.availabilityPath(dateTo).replace("&include=resources", ""));
  }

  /** The request of `availability`, up to the last byte of the answer. */
  downloadAvailability(): Promise<void> {
    const headers = { Authorization: `Bearer ${this.stored.apiKey}`, "Accept-Encoding": "gzip" };
    return new Promise((resolve, reject) => {
      get(`${this.url}/api/v1${this.availabilityPath()}`, { headers }, (response) => {
        if (response.statusCode !== 200) reject(new Error(`The listing answered ${response.statusCode}.`));
        response.on("end", resolve).on("error", reject).resume();
      }).on("error", reject);
    });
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

  availabilityPath(dateTo = this.workload.dateTo): string {
    const { locationId, serviceId: serviceIds } = this.stored;
    const { dateFrom } = this.workload;
    return `/availability?${new URLSearchParams({ locationId, serviceIds, dateFrom, dateTo, include: "resources" })}`;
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
