import type { Portal } from "@/lib/schemas/portals";
import type { Route } from "@/server/api/rest-routes";
import { runDueJobs } from "@/server/jobs/worker";
import { type Api, type Fields, type Reply, type Row, succeeded } from "./api";
import { CSV, PNG } from "./files";
import { bookingInputs } from "./sample-bookings";
import { collectionInputs } from "./sample-collections";
import { crmInputs } from "./sample-crm";
import { customerCareInputs } from "./sample-customer-care";
import { messagingInputs } from "./sample-messaging";
import { orderInputs } from "./sample-orders";
import { publicInputs } from "./sample-public";
import { routingInputs } from "./sample-routing";
import { waitlistInputs } from "./sample-waitlist";
import { daily, guest, type Shop } from "./shop";
import { transferInputs } from "./transfers";

/** A sound input for every REST route, by the route's name. Each succeeds once, in the order of the routes. */
export async function sampleInputs(shop: Shop): Promise<Record<string, Fields>> {
  const { api, locationId } = shop;
  await shop.changeService({ capacity: 1000, maxSeriesLength: 5 });
  const kept = { id: (await shop.booked("09:00")).id };
  await runDueJobs();
  const [message] = await api.read<Row[]>("/messages");
  const { id: customerId } = await api.create("/customers", guest());
  const legalDocuments = [{ title: "Terms", text: "Be kind." }];
  const terms = await api.create<Portal>("/portals", { name: "Terms", slug: "terms", legalDocuments });
  return {
    ...(await transferInputs(shop)),
    ...(await waitlistInputs(shop)),
    ...(await publicInputs(shop)),
    ...(await customerCareInputs(shop)),
    ...(await routingInputs(shop)),
    ...(await orderInputs(shop)),
    ...(await crmInputs(shop)),
    "uploads.create": { name: "photo.png" },
    "uploads.get": { id: (await succeeded(api.upload("photo.png"))).id },
    "legalDocuments.get": { id: terms.legalDocuments[0]!.id },
    ...(await bookingInputs(shop, kept, customerId)),
    "closingDays.importHolidays": { country: "DK", year: 2030, locationId },
    ...(await messagingInputs(shop, message!.id)),
    "organization.get": {},
    "organization.usage": {},
    "organization.update": { name: "Salon Syd", hours: daily("09:00", "17:00").slice(0, 1) },
    ...(await collectionInputs(shop)),
  };
}

export function callRoute(api: Api, { method, path, pathParameters, takesFile }: Route, input: Fields): Promise<Reply> {
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(input[name])));
  const others = Object.entries(input).filter(([name]) => !pathParameters.includes(name));
  return api.send(method, filled, Object.fromEntries(others), takesFile && (path === "/imports" ? CSV : PNG));
}

/** The dotted path of every value inside an input, at any depth. */
export function pathsIn(value: unknown): [path: string, value: unknown][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]): [string, unknown][] => [
    [key, inner],
    ...pathsIn(inner).map(([path, leaf]): [string, unknown] => [`${key}.${path}`, leaf]),
  ]);
}

export const isId = (value: unknown) => typeof value === "string" && /^[\da-f-]{36}$/.test(value);

/** What another organization's id at this place in an input is refused with. */
export function strangersRefusal(path: string): string | RegExp {
  // An exception is checked against the service's own lists, and so never looked up.
  return /^(?:locationOverrides|resourceHours)/.test(path) ? `400 ${path}` : /^404 (?!ROUTE)\w+_NOT_FOUND$/;
}

export function withValue(input: Fields, path: string, value: unknown): Fields {
  // Through JSON, so that parts which the samples share come apart.
  const copy = JSON.parse(JSON.stringify(input));
  const keys = path.split(".");
  keys.slice(0, -1).reduce((parent, key) => parent[key], copy)[keys.at(-1)!] = value;
  return copy;
}
