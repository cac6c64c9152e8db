"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { CodeForm } from "@/components/auth/code-form";
import { GatewayButtons } from "@/components/auth/gateway-button";
import { WaysIn } from "@/components/auth/ways-in";
import { Card, Section } from "@/components/ui/card";
import { Badge, Notice } from "@/components/ui/notice";
import { Or } from "@/components/ui/or";
import { Page } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { STATUS_LABELS } from "@/lib/booking-status";
import { formatSpan } from "@/lib/time/format";
import type { OwnBooking } from "@/server/bookings/own-bookings";
import type { SignInOffer } from "@/server/sign-in/offers";
import { useHere } from "./here";
import { SignOutButton } from "./signed-in";

export function AccountSignIn({ offer: { emailedCode, gateways } }: { offer: SignInOffer }): ReactNode {
  const next = useHere();
  return (
    <Card className="m-4 max-w-md space-y-4 p-6 sm:mx-auto sm:p-8">
      <h1 className="text-xl font-semibold tracking-tight">Sign in to see your bookings</h1>
      {emailedCode && <CodeForm audience="CUSTOMER" next={next} />}
      {emailedCode && gateways.length > 0 && <Or />}
      <GatewayButtons gateways={gateways} attempt={{ audience: "CUSTOMER", next }} />
      {!emailedCode && gateways.length === 0 && (
        <Notice>There is no way to sign in here. Use the link in your confirmation.</Notice>
      )}
    </Card>
  );
}

function Bookings({ title, bookings }: { title: string; bookings: OwnBooking[] }): ReactNode {
  return (
    <Section title={title} lead={bookings.length === 0 && "None."}>
      <ul className="divide-y overflow-hidden rounded-box border empty:hidden">
        {bookings.map((booking) => (
          <li key={booking.managePath}>
            <Link
              href={booking.managePath}
              prefetch={false}
              className="flex items-center gap-3 px-3 py-2.5 -outline-offset-2 hover:bg-ground"
            >
              <span className="min-w-0 flex-1 font-medium">
                {booking.what}, {booking.organizationName}
                <Aside>{formatSpan(booking, booking.timeZone)}</Aside>
              </span>
              {booking.status !== "CONFIRMED" && <Badge>{STATUS_LABELS[booking.status]}</Badge>}
            </Link>
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function CustomerAccount({ bookings, now }: { bookings: OwnBooking[]; now: string }): ReactNode {
  const login = useQuery(useQueries().login.get.queryOptions({ audience: "CUSTOMER" }));
  const path = useHere();
  const earlier = bookings.filter(({ endsAt }) => endsAt <= now);
  return (
    <div className="max-sm:p-4">
      <Page narrow title="Your bookings" lead={login.data?.email ?? login.data?.name} actions={<SignOutButton />}>
        <Bookings title="Coming up" bookings={bookings.filter(({ endsAt }) => endsAt > now).reverse()} />
        {earlier.length > 0 && <Bookings title="Earlier" bookings={earlier} />}
        <Loaded query={login} rows={2}>
          {(own) => <WaysIn audience="CUSTOMER" login={own} path={path} />}
        </Loaded>
      </Page>
    </div>
  );
}
