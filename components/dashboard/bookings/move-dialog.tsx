"use client";

import { type ReactNode, useState } from "react";
import { among, useBookedBy, useDashboard } from "@/components/dashboard/context";
import { FreeTimes } from "@/components/dashboard/visit/free-times";
import { OtherTime } from "@/components/dashboard/visit/other-time";
import { canAttend } from "@/components/dashboard/visit/visit-choice";
import { Dialog } from "@/components/ui/dialog";
import { Labelled } from "@/components/ui/field";
import { optionsOf, Select } from "@/components/ui/inputs";
import { MINUTE } from "@/lib/time/days";
import { formatSpan } from "@/lib/time/format";
import { localDate, toMillis } from "@/lib/time/zones";
import { namesOf } from "@/lib/words";
import { MoveForm, type Moving } from "./move-form";

interface Props {
  subject: Moving;
  onClose: () => void;
  onMoved?: () => void;
}

export function MoveDialog({ subject, onClose, onMoved = onClose }: Props): ReactNode {
  const { id, locationId, serviceIds, seats, timeZone, meetingType, furtherResourceIds } = subject;
  const dashboard = useDashboard();
  const bookedBy = useBookedBy();
  const [date, setDate] = useState(localDate(subject.startsAt, timeZone));
  const [startsAt, setStart] = useState<string>();
  const [otherId, setOtherId] = useState<string | null>(null);

  const services = among(dashboard.services, serviceIds);
  const provides = ({ id }: { id: string }) =>
    !furtherResourceIds.includes(id) && services.every(({ resourceIds }) => resourceIds.includes(id));
  // From the booking, since a central advisor may be out of the member's sight.
  const present = subject.resources.filter(
    (one) => provides(one) && among(dashboard.resources, [one.id])[0]?.canBeBooked !== false,
  );
  const others = dashboard.resources.filter(
    (one) => provides(one) && canAttend(one, subject) && !present.some(({ id }) => id === one.id),
  );
  const resourceIds = otherId ? [otherId] : present.map((one) => one.id);
  const minutes = (toMillis(subject.endsAt) - toMillis(subject.startsAt)) / MINUTE;
  const question = {
    ...{ locationId, serviceIds, seats, resourceIds, bookedBy, requireAll: true },
    durationMinutes: serviceIds.length === 1 ? minutes : undefined,
    ...(subject.isClass ? { meetingTypes: [meetingType], furtherResourceIds } : { movingBookingId: id }),
  };
  // A member who is tied to a resource sees no colleagues, so naming only those seen would drop the rest.
  const choosesWho = !dashboard.access.resourceId;

  return (
    <Dialog
      title={subject.isClass ? "Move class" : "Move booking"}
      lead={!startsAt && `Now ${formatSpan(subject, timeZone)}.`}
      onClose={onClose}
    >
      {startsAt ? (
        <MoveForm
          subject={subject}
          target={{ startsAt, resourceIds: choosesWho ? resourceIds : undefined }}
          onDone={onMoved}
          onCancel={() => setStart(undefined)}
        />
      ) : (
        <>
          {choosesWho && (
            <Labelled label="With">
              {(wiring) => (
                <Select
                  {...wiring}
                  none={namesOf(present) || "Anyone who is free"}
                  options={optionsOf(others)}
                  value={otherId}
                  onChange={setOtherId}
                />
              )}
            </Labelled>
          )}
          <FreeTimes
            question={question}
            timeZone={timeZone}
            date={date}
            onDate={setDate}
            onPick={(slot) => setStart(slot.startsAt)}
          />
          <OtherTime date={date} timeZone={timeZone} onPick={setStart} />
        </>
      )}
    </Dialog>
  );
}
