import type { WaitlistEntry } from "@/lib/schemas/waitlist";
import { localTime } from "@/lib/time/zones";
import { runDueJobs } from "@/server/jobs/worker";
import { succeeded, type Fields } from "./api";
import { guest, type Shop } from "./shop";
import { tokenIn } from "./staff";

/** A new customer asks for a place in line, for one start or, with `until`, for any time before that. */
export async function askToWait(shop: Shop, when: string, { until, ...fields }: Fields & { until?: string } = {}) {
  const { locationId, serviceId, api } = shop;
  const customerId = fields.customerId ?? (await api.create("/customers", guest())).id;
  const span = { startsAt: shop.at(when), endsAt: until && shop.at(until) };
  return api.post<WaitlistEntry>("/waitlist-entries", { locationId, serviceId, customerId, ...span, ...fields });
}

export function waiting(...wish: Parameters<typeof askToWait>): Promise<WaitlistEntry> {
  return succeeded(askToWait(...wish));
}

export function entryNow(shop: Shop, { id }: WaitlistEntry): Promise<WaitlistEntry> {
  return shop.api.read(`/waitlist-entries/${id}`);
}

/** After the jobs have run: "OFFERED 10:00", "WAITING 1", "BOOKED" or "LAPSED" for each. */
export async function standing(shop: Shop, ...entries: WaitlistEntry[]): Promise<string[]> {
  await runDueJobs();
  const fresh = await Promise.all(entries.map((entry) => entryNow(shop, entry)));
  return fresh.map(({ status, offer, position }) =>
    [status, offer ? localTime(offer.startsAt, shop.timeZone) : position].filter(Boolean).join(" "),
  );
}

export async function offerLink(shop: Shop, entry: WaitlistEntry): Promise<{ token: string }> {
  await runDueJobs();
  return { token: tokenIn((await entryNow(shop, entry)).offer?.url) };
}
