"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import type { Cause } from "@/lib/schemas/unavailability";
import { useOpenBooking } from "../bookings/open-booking";
import { useDashboard } from "../context";
import { mayOpen } from "../shell/pages";

const OWNER_PAGES = { LOCATION: "locations", SERVICE: "services", RESOURCE: "resources" };

const SETTING_PAGES = { PORTALS: "portals", CUSTOMER_TYPES: "routing/customer-types" };

/** The query parameter by which an Availability tab opens a rule. */
const RULE_PARAMS: Partial<Record<NonNullable<Cause["source"]>, string>> = {
  BLOCK: "block",
  RECURRING: "recurring-block",
  HOLIDAY: "closing-day",
};

function pageOf({ ownerType, ownerId, source, sourceId, setting }: Cause): string {
  if (setting) return SETTING_PAGES[setting];
  const param = source && RULE_PARAMS[source];
  const rule = param && sourceId ? `?${param}=${sourceId}` : "";
  if (ownerType === "ORGANIZATION") return `settings/availability${rule}`;
  const owner = `${OWNER_PAGES[ownerType]}/${ownerId}`;
  if (source === "EXTERNAL") return `${owner}/calendars`;
  return source ? `${owner}/availability${rule}` : owner;
}

/** What is in the way, leading to where it can be changed. */
export function CauseLink({ cause }: { cause: Cause }): ReactNode {
  const { pathTo, access } = useDashboard();
  const [, openBooking] = useOpenBooking();
  const isColleagues = cause.ownerType === "RESOURCE" && access.resourceId && cause.ownerId !== access.resourceId;
  const leadsOn = cause.source === "BOOKING" ? cause.sourceId : !isColleagues && mayOpen(access, pageOf(cause));
  if (!leadsOn) return cause.text;
  const className = "link inline-block py-0.5 text-left";
  return cause.source === "BOOKING" ? (
    <button type="button" className={className} onClick={() => openBooking(cause.sourceId)}>
      {cause.text}
    </button>
  ) : (
    <Link href={pathTo(pageOf(cause))} className={className}>
      {cause.text}
    </Link>
  );
}
