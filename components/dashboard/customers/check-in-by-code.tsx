"use client";

import { useQuery } from "@tanstack/react-query";
import { ScanLine } from "lucide-react";
import Link from "next/link";
import { useRef, useState, type FormEvent, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { TextInput } from "@/components/ui/inputs";
import { Badge, Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { canBecome } from "@/lib/booking-status";
import { refusalOf } from "@/lib/failure";
import { LIMITS } from "@/lib/limits";
import type { Customer } from "@/lib/schemas/customers";
import { formatSpan } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { fullName, namesOf } from "@/lib/words";
import { StatusBadge } from "../bookings/status-badge";
import { among, useDashboard } from "../context";
import { contactLine } from "./customer-words";

function TodaysBookings({ customer, onCheckedIn }: { customer: Customer; onCheckedIn: () => void }): ReactNode {
  const { bookings } = useApi();
  const { now, locations } = useDashboard();
  // Today is another date at a location far enough away.
  const dates = locations.map(({ timeZone }) => localDate(now, timeZone)).sort();
  const input = { customerId: [customer.id], dateFrom: dates[0], dateTo: dates.at(-1), limit: LIMITS.pageSize.max };
  const query = useQuery(useQueries().bookings.list.queryOptions(input, { staleTime: 0 }));
  return (
    <Loaded query={query} rows={1}>
      {({ items }) => {
        const today = items.filter(
          ({ startsAt, timeZone }) => localDate(startsAt, timeZone) === localDate(now, timeZone),
        );
        if (today.length === 0) return <p className="text-muted">No bookings today.</p>;
        return (
          <ul className="divide-y rounded-box border">
            {today.map((booking) => (
              <li key={booking.id} className="flex items-center gap-3 px-3 py-2">
                <span className="min-w-0 flex-1 font-medium">
                  {namesOf(booking.services)}
                  <Aside>
                    {formatSpan(booking, booking.timeZone, { width: "short" })}
                    {locations.length > 1 && ` · ${booking.location.name}`}
                  </Aside>
                </span>
                {canBecome(booking.status, "CHECKED_IN") ? (
                  <ActionButton
                    variant="primary"
                    size="small"
                    done={`${fullName(customer)} is checked in`}
                    run={() => bookings.checkIn.mutate({ id: booking.id }).then(onCheckedIn)}
                  >
                    Check in
                  </ActionButton>
                ) : (
                  <StatusBadge status={booking.status} />
                )}
              </li>
            ))}
          </ul>
        );
      }}
    </Loaded>
  );
}

function Holder({ code, onCheckedIn }: { code: string; onCheckedIn: () => void }): ReactNode {
  const { communities, pathTo } = useDashboard();
  const query = useQuery(useQueries().customers.lookup.queryOptions({ code }, { gcTime: 0 }));
  if (refusalOf(query.error).code === "CUSTOMER_NOT_FOUND") {
    return <Notice tone="warning">No customer here has the code “{code}”.</Notice>;
  }
  return (
    <Loaded query={query} rows={1}>
      {(customer) => (
        <>
          <div className="flex flex-wrap items-center gap-2">
            <p className="min-w-0 flex-1 basis-48 font-medium">
              <Link href={pathTo(`customers?customer=${customer.id}`)} className="link">
                {fullName(customer)}
              </Link>
              <Aside>{contactLine(customer)}</Aside>
            </p>
            {among(communities, customer.communityIds).map(({ id, name }) => (
              <Badge key={id} tone="good">
                {name}
              </Badge>
            ))}
          </div>
          <TodaysBookings customer={customer} onCheckedIn={onCheckedIn} />
        </>
      )}
    </Loaded>
  );
}

/** A scanner types a code and presses Enter, so the field is emptied and keeps the focus for the next. */
export function CheckInByCode(): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState("");
  const [code, setCode] = useState("");
  const focus = () => field.current?.focus();

  function find(event: FormEvent) {
    event.preventDefault();
    setCode(typed.trim());
    setTyped("");
    focus();
  }

  return (
    <div>
      <form onSubmit={find} className="flex gap-2">
        <TextInput
          ref={field}
          aria-label="Member number or code"
          placeholder="Scan or type a code"
          autoComplete="off"
          maxLength={LIMITS.identifierLength}
          value={typed}
          onChange={setTyped}
        />
        <Button type="submit" icon={ScanLine}>
          Find
        </Button>
      </form>
      <div aria-live="polite" className="space-y-3 not-empty:mt-3">
        {code && <Holder code={code} onCheckedIn={focus} />}
      </div>
    </div>
  );
}
