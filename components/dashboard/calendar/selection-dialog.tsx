"use client";

import { Ban, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/api";
import { BlockForm } from "@/components/dashboard/availability/blocks";
import { NewBookingDialog } from "@/components/dashboard/bookings/new-booking";
import { useDashboard } from "@/components/dashboard/context";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Labelled } from "@/components/ui/field";
import { optionsOf, Select } from "@/components/ui/inputs";
import { Aside } from "@/components/ui/table";
import type { Unavailability } from "@/lib/schemas/unavailability";
import { MINUTE } from "@/lib/time/days";
import { formatSpan } from "@/lib/time/format";
import { localDate, toMillis } from "@/lib/time/zones";
import type { TimeSpan } from "./entry";
import type { Shown } from "./filters";

/** What a mere click selects. */
const CLICK_MINUTES = 15;

interface Props {
  span: TimeSpan;
  shown: Shown;
  unavailable: Unavailability[];
  onClose: () => void;
}

/** What to do with time that was dragged over. */
export function SelectionDialog({ span, shown, unavailable, onClose }: Props): ReactNode {
  const { location, resources, resourceIds, serviceId } = shown;
  const { services, can, mayChange } = useDashboard();
  const { blocks } = useApi();
  const [step, setStep] = useState<"book" | "block">();
  const resource = resources.find(
    ({ id }) => id === (span.columnId ?? (resourceIds?.length === 1 ? resourceIds[0] : null)),
  );
  const [ownerId, setOwnerId] = useState(resource?.id ?? null);
  const minutes = (toMillis(span.endsAt) - toMillis(span.startsAt)) / MINUTE;
  const { timeZone } = location;

  if (step === "book") {
    const offered = services.filter(
      (one) =>
        one.locationIds.includes(location.id) &&
        (!resource || [...one.resourceIds, ...one.roomIds].includes(resource.id)),
    );
    const from = {
      location: location.id,
      services: [(offered.find(({ id }) => id === serviceId) ?? offered[0])?.id ?? []].flat(),
      with: resource ? [resource.id] : [],
      minutes: minutes > CLICK_MINUTES && can("bookings:override") ? minutes : null,
      startsAt: span.startsAt,
    };
    return <NewBookingDialog from={from} onClose={onClose} />;
  }

  if (step === "block") {
    const owner = {
      timeZone,
      today: localDate(span.startsAt, timeZone),
      fields: ownerId ? { resourceId: ownerId } : { locationId: location.id },
    };
    return (
      <Dialog title="Block time" onClose={onClose}>
        <Labelled label="For">
          {(wiring) => (
            <Select
              {...wiring}
              none={mayChange(location) ? `All of ${location.name}` : undefined}
              options={optionsOf(resources)}
              value={ownerId}
              onChange={setOwnerId}
            />
          )}
        </Labelled>
        <BlockForm owner={owner} span={span} onClose={onClose} />
      </Dialog>
    );
  }

  const blocked = unavailable.filter(
    ({ source, ownerType, ownerId, startsAt, endsAt }) =>
      source === "BLOCK" &&
      (ownerType === "LOCATION" || ownerId === resource?.id) &&
      startsAt < span.endsAt &&
      endsAt > span.startsAt,
  );
  return (
    <Dialog
      title={formatSpan(minutes > CLICK_MINUTES ? span : { startsAt: span.startsAt }, timeZone)}
      lead={resource?.name ?? location.name}
      keepsOpen={false}
      onClose={onClose}
    >
      <div className="flex flex-wrap gap-2">
        <Button variant="primary" icon={Plus} disabled={services.length === 0} onClick={() => setStep("book")}>
          Book this time
        </Button>
        <Button icon={Ban} onClick={() => setStep("block")}>
          Block this time
        </Button>
      </div>
      {blocked.map(
        ({ sourceId: id, label, ...block }) =>
          id && (
            <div key={id} className="flex items-center gap-3 rounded-box border px-3 py-2">
              <p className="min-w-0 flex-1 font-medium">
                {label}
                <Aside>{formatSpan(block, timeZone, { width: "short" })}</Aside>
              </p>
              <ActionButton
                size="small"
                run={() => blocks.delete.mutate({ id }).then(onClose)}
                done="The block is removed"
              >
                Remove block
              </ActionButton>
            </div>
          ),
      )}
    </Dialog>
  );
}
