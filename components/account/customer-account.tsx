"use client";

import { useQuery } from "@tanstack/react-query";
import { ChevronRight, Download } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { WaysIn } from "@/components/auth/ways-in";
import { Row, useOrderWords } from "@/components/orders/amounts";
import { useCarried, useHere } from "@/components/portal/here";
import { SignOutButton } from "@/components/portal/sign-out-button";
import { ButtonLink } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { useLocale, useWords } from "@/components/ui/locale";
import { Badge } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { UnsavedWorkGuard } from "@/components/ui/unsaved-work-guard";
import { passLabel } from "@/lib/booking-payment";
import { instantOf, localDate } from "@/lib/time/zones";
import type { AccountOverview, OwnBooking, OwnPlace } from "@/server/accounts/overview";
import { ProfileForm } from "./profile-form";

function Bookings({
  title,
  bookings,
  offersAgain,
}: {
  title: string;
  bookings: OwnBooking[];
  offersAgain?: boolean;
}): ReactNode {
  const locale = useLocale();
  const { words, span, list } = locale;
  const { words: orders } = useOrderWords();
  const carried = useCarried();
  return (
    <Section title={title} lead={bookings.length === 0 && words.account.none}>
      <ul className="divide-y overflow-hidden rounded-box border empty:hidden">
        {bookings.map(({ managePath, againPath, forName, status, payPath, pass, ...booking }) => (
          <li
            key={managePath}
            className="relative flex flex-wrap items-center gap-x-3 gap-y-1 px-3 py-2.5 hover:bg-ground"
          >
            <Link
              href={carried(managePath)}
              prefetch={false}
              className="min-w-0 flex-1 basis-48 font-medium after:absolute after:inset-0"
            >
              {list(booking.serviceNames)}, {booking.organizationName}
              <Aside>{span(booking, booking.shownTimeZone)}</Aside>
              {forName && <Aside>{words.account.forName(forName)}</Aside>}
              {booking.isPaidByPass && (
                <Aside>{[orders.onPass, pass && passLabel(pass, locale)].filter(Boolean).join(" · ")}</Aside>
              )}
            </Link>
            {status !== "CONFIRMED" && <Badge>{status === "EXPIRED" ? orders.notPaid : words.statuses[status]}</Badge>}
            {payPath && (
              <ButtonLink href={carried(payPath)} target="_self" variant="primary" size="small" className="relative">
                {orders.payNow}
              </ButtonLink>
            )}
            {offersAgain && againPath ? (
              <ButtonLink href={carried(againPath)} target="_self" size="small" className="relative">
                {words.manage.again}
              </ButtonLink>
            ) : (
              <ChevronRight className="size-4 text-muted" />
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}

function Passes({ passes }: Pick<AccountOverview, "passes">): ReactNode {
  const {
    words: { account, facts },
    date,
  } = useLocale();
  return (
    <Section title={account.passes}>
      {passes.map(({ id, name, uses, usesLeft, endDate }) => (
        <Row
          key={id}
          label={
            <>
              {name}
              {endDate && (
                <Aside>
                  {facts.to} {date(endDate, { weekday: false })}
                </Aside>
              )}
            </>
          }
        >
          {account.usesLeft(usesLeft, uses)}
        </Row>
      ))}
    </Section>
  );
}

function Place({ place }: { place: OwnPlace }): ReactNode {
  const { id, customerId, offerPath, timeZone, startsAt, endsAt } = place;
  const {
    words: { waitlist },
    span,
    date,
  } = useLocale();
  const { leave } = useApi().waitlist;
  const carried = useCarried();
  const day = localDate(startsAt, timeZone);
  const isWholeDay = startsAt === instantOf(day, "00:00", timeZone) && endsAt === instantOf(day, "24:00", timeZone);
  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-2 px-3 py-2.5">
      <p className="min-w-0 flex-1 basis-48 font-medium">
        {place.serviceName}
        <Aside>{isWholeDay ? `${date(day)}, ${waitlist.wholeDay}` : span(place, timeZone)}</Aside>
      </p>
      <Badge tone={offerPath ? "good" : "neutral"}>
        {offerPath ? waitlist.offered : waitlist.position(place.position ?? 1)}
      </Badge>
      {offerPath ? (
        <ButtonLink href={carried(offerPath)} variant="primary" size="small">
          {waitlist.answer}
        </ButtonLink>
      ) : (
        <ConfirmButton
          size="small"
          question={waitlist.leaveQuestion}
          consequence={waitlist.leaveConsequence}
          verb={waitlist.leave}
          run={() => leave.mutate({ id, customerId })}
        >
          {waitlist.leave}
        </ConfirmButton>
      )}
    </li>
  );
}

export function CustomerAccount({ initial }: { initial: AccountOverview }): ReactNode {
  const queries = useQueries();
  const { account, waitlist } = useWords();
  const { upcoming, past, places, passes, profiles } = useQuery(
    queries.account.get.queryOptions(undefined, { initialData: initial }),
  ).data;
  const login = useQuery(queries.login.get.queryOptions({ audience: "CUSTOMER" }));
  const path = useHere();
  return (
    <div className="max-sm:p-4">
      <Page narrow title={account.title} lead={login.data?.email ?? login.data?.name} actions={<SignOutButton />}>
        <Bookings title={account.upcoming} bookings={upcoming} />
        {places.length > 0 && (
          <Section title={waitlist.title}>
            <ul className="divide-y rounded-box border">
              {places.map((place) => (
                <Place key={place.id} place={place} />
              ))}
            </ul>
          </Section>
        )}
        {passes.length > 0 && <Passes passes={passes} />}
        {past.length > 0 && <Bookings title={account.earlier} bookings={past} offersAgain />}
        <UnsavedWorkGuard>
          {profiles.map((profile) => (
            <ProfileForm key={profile.customerId} profile={profile} />
          ))}
        </UnsavedWorkGuard>
        <Section
          title={account.data}
          lead={account.dataLead}
          actions={
            <ButtonLink href="/account/data" download icon={Download}>
              {account.download}
            </ButtonLink>
          }
        />
        <Loaded query={login} rows={2}>
          {(own) => <WaysIn audience="CUSTOMER" login={own} path={path} />}
        </Loaded>
      </Page>
    </div>
  );
}
