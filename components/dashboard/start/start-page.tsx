"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { NewPortalForm } from "@/components/dashboard/portals/portal-form";
import { ButtonLink } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { CATALOG } from "../catalog/kinds";
import { LocationForm } from "../catalog/location-form";
import { ResourceForm } from "../catalog/resource-form";
import { ServiceForm } from "../catalog/service-form";
import { useDashboard } from "../context";
import { addressOf, PortalLinks } from "../portals/portal-links";
import { NextSteps } from "./next-steps";

// Saving moves the progress on, and the next step with it.
const onSaved = () => undefined;

const STEPS = [
  {
    of: "locations",
    label: "Location",
    title: "Where do you work?",
    lead: CATALOG.locations.about,
    form: <LocationForm onSaved={onSaved} />,
  },
  {
    of: "resources",
    label: "Team",
    title: "Who, or what, is booked?",
    lead: "Start with one person or room. You can add the rest later.",
    form: <ResourceForm onSaved={onSaved} />,
  },
  {
    of: "services",
    label: "Service",
    title: "What do you offer?",
    lead: CATALOG.services.about,
    form: <ServiceForm onSaved={onSaved} />,
  },
  {
    of: "portals",
    label: "Portal",
    title: "Open your portal",
    lead: "The public page on which customers book.",
    form: <NewPortalForm />,
  },
] as const;

function Finished(): ReactNode {
  const { pathTo } = useDashboard();
  const portals = useQuery(useQueries().portals.list.queryOptions({ limit: 1 }));
  return (
    <Section title="You can take bookings" lead="Try one yourself, then share the address with your customers.">
      <Loaded query={portals} rows={2}>
        {({ items }) =>
          items.map((portal) => (
            <div key={portal.id} className="space-y-4">
              <p className="rounded-box bg-wash p-3 font-medium">{addressOf(portal)}</p>
              <div className="flex flex-wrap gap-2">
                <PortalLinks portal={portal} />
                <ButtonLink variant="primary" className="sm:ml-auto" href={pathTo("calendar")}>
                  Go to the calendar
                </ButtonLink>
              </div>
            </div>
          ))
        }
      </Loaded>
    </Section>
  );
}

export function StartPage(): ReactNode {
  const { progress, locations, resources, services } = useDashboard();
  // A form starts from the directory, so a step is done only once that shows it.
  const counts = { ...progress, locations: locations.length, resources: resources.length, services: services.length };
  const current = STEPS.find((step) => counts[step.of] === 0);
  return (
    <Page narrow title="Get started" lead="Four steps to your first booking.">
      <ol className="grid grid-cols-4 gap-2">
        {STEPS.map((step) => {
          const done = counts[step.of] > 0;
          return (
            <li
              key={step.of}
              aria-current={step === current ? "step" : undefined}
              className={clsx(
                "flex items-center gap-1 border-t-3 pt-2 font-medium",
                done || step === current ? "border-accent" : "text-muted",
              )}
            >
              {step.label}
              {done && <Check role="img" aria-hidden={false} aria-label="done" className="size-4 text-accent" />}
            </li>
          );
        })}
      </ol>
      <p aria-live="polite" className="sr-only">
        {current?.title}
      </p>
      {current ? (
        <Section key={current.of} title={current.title} lead={current.lead}>
          {current.form}
        </Section>
      ) : (
        <>
          <Finished />
          <NextSteps />
        </>
      )}
    </Page>
  );
}
