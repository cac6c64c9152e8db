"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { useLocale } from "@/components/ui/locale";
import { Aside } from "@/components/ui/table";
import { passLabel, priceLabel } from "@/lib/booking-payment";
import type { Booking } from "@/lib/schemas/bookings";
import { useDashboard } from "../context";
import { balanceWords } from "./words";

export function PassUsesLeft({ passId }: { passId: string | null }): ReactNode {
  const [{ can }, locale] = [useDashboard(), useLocale()];
  const { data } = useQuery(
    useQueries().passes.get.queryOptions(passId && can("orders:read") ? { id: passId } : skipToken),
  );
  return data && <Aside>{passLabel(data, locale)}</Aside>;
}

export function BookingPrice({ booking: { price, billing, passId } }: { booking: Booking }): ReactNode {
  const locale = useLocale();
  return (
    <>
      {price && priceLabel(price, Boolean(billing?.paidByPass.amount), locale)}
      <PassUsesLeft passId={passId} />
    </>
  );
}

/** It names the booking, so that money which is recorded there is for this one. */
export function OrderLink({ booking: { id, orderId, billing } }: { booking: Booking }): ReactNode {
  const { pathTo } = useDashboard();
  return (
    billing && (
      <Link href={pathTo(`orders?open=${orderId}&for=${id}`)} className="link">
        {balanceWords(billing)}
      </Link>
    )
  );
}
