import type { AddOn, AddOnChoices } from "@/lib/schemas/pricing";
import type { Scope } from "@/server/auth/scope";
import { visitorsRecordId } from "@/server/bookings/portal-booking";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { addOnsOnSale } from "@/server/sales/add-ons";
import { quote, type Quoted } from "@/server/sales/quote";
import { planVisit, type VisitPlan } from "@/server/schedules/plan-visit";
import { linkedMinutesOf } from "../wanted";
import { type PortalScope, stillOnSale, type StoredCart, type StoredItem } from "./store";

export interface PlannedItem {
  item: StoredItem;
  plan: VisitPlan;
  addOns: AddOnChoices;
}

export interface PlannedCart {
  planned: PlannedItem[];
  /** By item: why it can no longer be ordered. */
  problems: Map<string, string>;
  onSale: AddOn[];
  /** Of a visitor who is signed in. */
  customerId: string | undefined;
}

export function planItem(
  database: Database,
  scope: Scope,
  visit: StoredItem["visit"],
  main?: VisitPlan,
): Promise<VisitPlan> {
  const soldMinutes = main && [linkedMinutesOf(main, visit)];
  return planVisit(database, scope, { ...visit, soldMinutes, requireAll: true, byStaff: false });
}

export function refusalWords(error: unknown): string {
  if (!(error instanceof AppError)) throw error;
  return error.details[0]?.message ?? error.message;
}

/** Against the catalog as it is now. */
export async function planCart(
  database: Database,
  scope: PortalScope,
  { items }: Pick<StoredCart, "items">,
): Promise<PlannedCart> {
  const onSale = await addOnsOnSale(database, scope.organizationId);
  const [planned, problems] = [[] as PlannedItem[], new Map<string, string>()];
  for (const item of items) {
    const { visit, mainItemId, seriesId } = item;
    const main = planned.find((one) => one.item.id === mainItemId);
    try {
      if (mainItemId && !main) throw new AppError("SERVICE_NOT_BOOKABLE_ONLINE");
      const alike = seriesId ? planned.find((one) => one.item.seriesId === seriesId) : undefined;
      const plan = alike?.plan ?? (await planItem(database, scope, visit, main?.plan));
      planned.push({ item, plan, addOns: stillOnSale(item.addOns, onSale, visit.serviceIds) });
    } catch (error) {
      problems.set(item.id, refusalWords(error));
    }
  }
  return { planned, problems, onSale, customerId: await visitorsRecordId(database, scope, scope.portal) };
}

export function quoteCart(
  database: Database,
  scope: Scope,
  { planned, customerId }: PlannedCart,
  voucherCode: string | null,
): Promise<Quoted> {
  const bookings = planned.map(({ item, plan, addOns }) => ({ plan, addOns, customerId, startsAt: item.startsAt }));
  return quote(database, scope, bookings, { voucherCode, customerId });
}
