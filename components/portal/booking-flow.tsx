"use client";

import { ArrowLeft, CalendarOff } from "lucide-react";
import dynamic from "next/dynamic";
import { useEffect, type ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Empty, SkeletonRows } from "@/components/ui/states";
import { formatInstant } from "@/lib/time/format";
import type { Storefront } from "@/server/portals/storefront";
import type { PortalAccess } from "@/server/sign-in/offers";
import { AccountLink } from "./account-link";
import { ChoiceLink, useChoices } from "./choice-link";
import { isWithPeople, LocationStep, ServiceStep, WhoStep } from "./choice-steps";
import { stageOf, stepBack, type Stage } from "./choices";
import { StepHeading } from "./step-heading";
import { Summary } from "./summary";

// The calendar and the forms are most of the page's scripts, so each is fetched only a step before it is needed.
const loading = () => <SkeletonRows count={6} />;
const TimeStep = dynamic(() => import("./time-step").then((file) => file.TimeStep), { loading });
const DetailsStep = dynamic(() => import("./details-step").then((file) => file.DetailsStep), { loading });
const SignInStep = dynamic(() => import("./sign-in-step").then((file) => file.SignInStep), { loading });
const AccessLine = dynamic(() => import("./signed-in").then((file) => file.AccessLine));

const NEXT_SCRIPTS: Partial<Record<Stage["step"], () => Promise<unknown>>> = {
  who: () => import("./time-step"),
  time: () => import("./details-step"),
};

interface Props {
  storefront: Storefront;
  access: PortalAccess;
}

function stepOf({ storefront, access }: Props, stage: Stage): [title: string, body: ReactNode] {
  const key = stage.step;
  switch (stage.step) {
    case "location":
      return ["Where would you like to go?", <LocationStep key={key} branches={storefront.branches} />];
    case "service":
      return ["What would you like to book?", <ServiceStep key={key} offers={stage.branch.offers} />];
    case "addition":
      return ["Add to your visit", <ServiceStep key={key} offers={stage.additions} chosen={stage.offers} />];
    case "who":
      return [isWithPeople(stage) ? "Who would you like to see?" : "Which one?", <WhoStep key={key} basket={stage} />];
    case "time":
      return ["Choose a day and time", <TimeStep key={key} order={stage} />];
    case "details":
      return access.required && !access.visitor
        ? ["Sign in to book", <SignInStep key={key} access={access} portalId={storefront.portalId} />]
        : ["Your details", <DetailsStep key={key} order={stage} startsAt={stage.startsAt} visitor={access.visitor} />];
  }
}

export function BookingFlow({ storefront, access }: Props): ReactNode {
  const [choices] = useChoices();
  const stage = stageOf(storefront, choices);
  const [title, body] = stepOf({ storefront, access }, stage);
  const back = stepBack(storefront, stage);
  useEffect(() => void NEXT_SCRIPTS[stage.step]?.().catch(() => undefined), [stage.step]);
  return (
    <Card className="grid max-sm:rounded-none max-sm:border-x-0 max-sm:border-t-0 md:min-h-136 md:grid-cols-[19rem_minmax(0,1fr)]">
      <div className="space-y-4 border-b p-4 sm:p-6 md:space-y-6 md:border-r md:border-b-0">
        <header>
          <p className="font-medium text-muted">{storefront.organizationName}</p>
          <h1 className="text-xl font-semibold tracking-tight">{storefront.portalName}</h1>
        </header>
        <Summary storefront={storefront} stage={stage} />
        {!access.visitor && !access.required && access.hasAccounts && !back && <AccountLink />}
        {(access.visitor ?? access.required) && <AccessLine access={access} />}
      </div>
      {storefront.branches.length === 0 ? (
        <Empty icon={CalendarOff} title="Nothing can be booked here yet" lead="Please come back later." />
      ) : (
        <div className="min-w-0 space-y-5 p-4 sm:p-6">
          <div className="flex items-center gap-1">
            {back && (
              <ChoiceLink
                to={back}
                aria-label="Back"
                className="-my-2 -ml-3 grid size-11 place-items-center rounded-box text-muted hover:text-ink"
              >
                <ArrowLeft className="size-4.5" />
              </ChoiceLink>
            )}
            <StepHeading
              announce={stage.step === "details" ? formatInstant(stage.startsAt, stage.timeZone) : undefined}
            >
              {title}
            </StepHeading>
          </div>
          {body}
        </div>
      )}
    </Card>
  );
}
