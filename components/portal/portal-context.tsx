"use client";
import { useQuery } from "@tanstack/react-query";
import { createContext, use, type Context } from "react";
import { useApi } from "@/components/api";
import type { PortalVisit } from "@/lib/schemas/portal-booking";
import type { Storefront } from "@/lib/storefront";
import { localDate } from "@/lib/time/zones";
import type { BookableMonth } from "@/server/schedules/bookable-month";
import type { PortalAccess } from "@/server/sign-in/offers";
import { monthKey, type MonthAsked } from "./calendar-params";
import type { Order } from "./choices";
import { holdToken } from "./hold";

export interface PortalState {
  storefront: Storefront;
  access: PortalAccess;
  /** In the editor, where nothing is held or booked. */
  isPreview?: boolean;
}

export const PortalContext: Context<PortalState | null> = createContext<PortalState | null>(null);

export function usePortal(): PortalState {
  const state = use(PortalContext);
  if (!state) throw new Error("usePortal needs a BookingFlow above it.");
  return state;
}

export function useMonthLoader(visit: PortalVisit): (asked: MonthAsked) => Promise<BookableMonth> {
  const { portal } = useApi();
  const procedure = usePortal().isPreview ? portal.previewMonth : portal.month;
  return (asked) => procedure.query({ ...visit, ...asked, holdToken: holdToken.get() });
}

/** The month around a start, which the calendar has mostly fetched already. */
export function useMonthOf({ visit, timeZone }: Order, startsAt: string): BookableMonth | undefined {
  const load = useMonthLoader(visit);
  const asked = { month: localDate(startsAt, timeZone).slice(0, 7), timeZone };
  return useQuery({ queryKey: monthKey(visit, asked), queryFn: () => load(asked) }).data;
}
