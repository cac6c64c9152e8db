import { randomUUID } from "node:crypto";
import type { Export, Import } from "@/lib/schemas/transfers";
import { API_BASE, handleRest } from "@/server/api/rest";
import { runDueJobs } from "@/server/jobs/worker";
import { provisionOrganization } from "@/server/organizations/provision-organization";
import { Api, succeeded, type Fields, type Reply } from "./api";
import { CSV } from "./files";
import { MONDAY, setTime, type Shop } from "./shop";

type File = string | Uint8Array;

export async function emptyOrganization() {
  setTime("2027-06-01T06:00Z");
  const { apiKey, organizationId } = await provisionOrganization({
    name: "New",
    slug: randomUUID(),
    ownerEmail: "owner@example.com",
  });
  return { api: new Api(apiKey), where: { organizationId } };
}

export function startImport(api: Api, file: File, query?: Fields): Promise<Reply<Import>> {
  return api.send("POST", "/imports", { type: "CUSTOMERS", ...query }, new Uint8Array(Buffer.from(file)));
}

export async function finished(api: Api, started: Promise<Reply<Import>>): Promise<Import> {
  const { id } = await succeeded(started);
  await runDueJobs();
  return api.read(`/imports/${id}`);
}

export function imported(api: Api, file: File, query?: Fields): Promise<Import> {
  return finished(api, startImport(api, file, query));
}

export async function exported(api: Api, list: "customer" | "booking" | "organization", input?: Fields) {
  const path = `/${list}-exports/${(await api.create(`/${list}-exports`, input)).id}`;
  await runDueJobs();
  const headers = { authorization: `Bearer ${api.key}` };
  const response = await handleRest(new Request(`http://localhost:3000${API_BASE}${path}/file`, { headers }));
  const bytes = Buffer.from(await response.arrayBuffer());
  return { ...(await api.read<Export>(path)), path, bytes, headers: response.headers };
}

export async function transferInputs({ api, serviceId }: Shop): Promise<Record<string, Fields>> {
  await api.change(`/services/${serviceId}`, { externalId: "cut" });
  const { id } = await imported(api, CSV, { dryRun: true });
  const [customers, bookings] = [await exported(api, "customer"), await exported(api, "booking")];
  const organization = await exported(api, "organization");
  return {
    "organizationExports.create": {},
    "organizationExports.get": { id: organization.id },
    "organizationExports.file": { id: organization.id },
    "externalIds.list": { type: "SERVICES", externalId: ["cut"] },
    "imports.create": { type: "CUSTOMERS", dryRun: true, mapping: ["name", "email"] },
    "imports.get": { id },
    "imports.rerun": { id, dryRun: true, mapping: ["name", "email"] },
    "customerExports.create": { format: "XLSX", search: "Pat" },
    "customerExports.get": { id: customers.id },
    "customerExports.file": { id: customers.id },
    "bookingExports.create": { status: ["CONFIRMED"], dateFrom: MONDAY },
    "bookingExports.get": { id: bookings.id },
    "bookingExports.file": { id: bookings.id },
  };
}
