"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { ButtonLink } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Badge } from "@/components/ui/notice";
import { formatAmount } from "@/lib/money";
import { sum } from "@/lib/shares";
import { BookingRows } from "../bookings/booking-rows";
import { useDashboard } from "../context";

const SHOWN = 8;

/** Money that is owed to customers, as after a refund that failed. Nothing is shown while there is none. */
export function ToPayBack(): ReactNode {
  const [router, { pathTo }] = [useRouter(), useDashboard()];
  const { data } = useQuery(
    useQueries().orders.list.queryOptions({ balance: "OVERPAID", order: "desc", limit: SHOWN }),
  );
  if (!data?.items.length) return null;
  const rows = data.items.map(({ id, name, reference, balance, bookings, payments }) => {
    const amount = sum(bookings, (booking) => Math.max(0, -booking.balance.amount));
    const hasFailed = payments.some(({ type, status }) => type === "REFUND" && status === "FAILED");
    return {
      id,
      title: name,
      detail: `${formatAmount({ ...balance, amount })} · order ${reference}`,
      badge: hasFailed && <Badge tone="bad">Refund failed</Badge>,
      open: () => router.push(pathTo(`orders?open=${id}`)),
    };
  });
  const seeAll = (
    <ButtonLink size="small" variant="quiet" href={pathTo("orders?balance=OVERPAID")} aria-label="See all: To pay back">
      See all
    </ButtonLink>
  );
  return (
    <Section title="To pay back" actions={seeAll}>
      <BookingRows rows={rows} />
    </Section>
  );
}
