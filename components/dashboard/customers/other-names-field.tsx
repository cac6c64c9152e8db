"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import { useQueries } from "@/components/api";
import type { Binding } from "@/components/ui/binding";
import { TickField } from "@/components/ui/fields";
import { UPCOMING_STATUSES } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import type { Customer } from "@/lib/schemas/customers";
import { localDate } from "@/lib/time/zones";
import { fullName, listOf } from "@/lib/words";
import { useDashboard, useHomeZone } from "../context";

/** Bookings under the customer's own name follow it by themselves. Another name may be a slip, or a child's. */
export function OtherNamesField<Values extends FieldValues>({
  customer,
  ...binding
}: Binding<Values, boolean | undefined> & { customer: Customer }): ReactNode {
  const dateFrom = localDate(useDashboard().now, useHomeZone());
  const coming = { customerId: [customer.id], dateFrom, status: UPCOMING_STATUSES, limit: LIMITS.pageSize.max };
  const { data } = useQuery(useQueries().bookings.list.queryOptions(coming));
  const names = new Set(data?.items.flatMap(({ contact }) => (contact ? fullName(contact) : [])));
  const others = [...names].filter((name) => name.toLowerCase() !== fullName(customer).toLowerCase());
  if (others.length === 0) return null;
  return (
    <TickField<Values>
      {...binding}
      label="Use this name on all their coming bookings"
      hint={`Some were made for ${listOf(others.map((name) => `“${name}”`))}.`}
    />
  );
}
