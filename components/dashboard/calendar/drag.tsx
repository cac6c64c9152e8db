"use client";

import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { useApi, useQueries } from "@/components/api";
import { lateMoveWarning } from "@/components/dashboard/bookings/late-move";
import { MoveForm, type MoveTarget, type Moving, movingOf, useMove } from "@/components/dashboard/bookings/move-form";
import { among, useDashboard } from "@/components/dashboard/context";
import { Dialog } from "@/components/ui/dialog";
import { messageOf } from "@/lib/failure";
import { whoIsNotTold, whoIsTold } from "@/lib/recipient-words";
import type { Appointment } from "@/lib/schemas/appointments";
import { MINUTE } from "@/lib/time/days";
import { formatSpan } from "@/lib/time/format";
import { toMillis } from "@/lib/time/zones";
import type { Entry, TimeSpan } from "./entry";

const UNDO_MS = 8000;

interface Drag {
  appointmentId: string;
  to: TimeSpan;
  subject: Moving;
  target: MoveTarget;
  /** Set once it waits for an answer in a dialog, with the refusal if there was one. */
  asks?: { refusal?: unknown };
}

/** The column that it is dropped in takes the place of its like: a provider's, or the room's. */
function resourcesAfter(
  { resources, furtherResourceIds }: Appointment,
  providerIds: string[],
  from?: string,
  to?: string,
): string[] {
  const providers = resources
    .map(({ id }) => id)
    .filter((id) => providerIds.includes(id) && !furtherResourceIds.includes(id));
  if (!to || providers.includes(to) || furtherResourceIds.includes(to)) return providers;
  if (!providerIds.includes(to)) return [...providers, to];
  const leaving = providers.find((id) => id === from) ?? providers[0];
  return [to, ...providers.filter((id) => id !== leaving)];
}

/** Moves what is dragged. `place` shows an entry where it was dropped, until the move is made or refused. */
export function useDrag(appointments: Appointment[]): {
  onMove: (entry: Entry, to: TimeSpan) => void;
  place: (entry: Entry) => Entry;
  dialog: ReactNode;
} {
  const { services, access, now } = useDashboard();
  const [cache, queries, api, move] = [useQueryClient(), useQueries(), useApi(), useMove()];
  const [drag, setDrag] = useState<Drag>();

  const undo = ({ subject: { id, name } }: Drag) =>
    api.bookings.undoMove.mutate({ id }).then(
      () => toast.success(`${name} is moved back`),
      (error: unknown) => toast.error(messageOf(error)),
    );

  async function attempt(begun: Drag) {
    setDrag(begun);
    try {
      const { id, startsAt: from, timeZone } = begun.subject;
      const [recipients, terms] = await Promise.all([
        api.messages.recipients.query({ action: "move", bookingId: id }),
        api.bookings.cancellationTerms.query({ id }),
      ]);
      if (lateMoveWarning(terms, { from, to: begun.target.startsAt, timeZone, now }))
        return setDrag({ ...begun, asks: {} });
      await move(begun.subject, begun.target);
      const told = whoIsTold(recipients);
      await cache.refetchQueries(
        { ...queries.appointments.list.pathFilter(), type: "active" },
        { cancelRefetch: false },
      );
      toast.success(
        `${begun.subject.name} is moved to ${formatSpan(begun.to, begun.subject.timeZone, { width: "short", year: false })}`,
        {
          description: [...whoIsNotTold(recipients, "is not"), told && `Telling ${told}.`].join(" "),
          action: { label: "Undo", onClick: () => void undo(begun) },
          duration: UNDO_MS,
        },
      );
      setDrag((current) => (current === begun ? undefined : current));
    } catch (refusal) {
      setDrag({ ...begun, asks: { refusal } });
    }
  }

  function onMove(entry: Entry, to: TimeSpan) {
    const appointment = appointments.find(({ id }) => id === entry.id);
    if (!appointment) return;
    const providerIds = among(
      services,
      appointment.services.map(({ id }) => id),
    ).flatMap(({ resourceIds }) => resourceIds);
    const target = {
      startsAt: to.startsAt,
      durationMinutes: (toMillis(to.endsAt) - toMillis(to.startsAt)) / MINUTE,
      // A member who is tied to a resource sees no colleagues, so naming only those seen would drop the rest.
      resourceIds: access.resourceId
        ? undefined
        : resourcesAfter(appointment, providerIds, entry.columnId, to.columnId),
    };
    const begun = { appointmentId: appointment.id, to, subject: movingOf(appointment), target };
    if (begun.subject.isClass || begun.subject.inSeries) setDrag({ ...begun, asks: {} });
    else void attempt(begun);
  }

  function place(entry: Entry): Entry {
    if (entry.id !== drag?.appointmentId || !drag || drag.asks) return entry;
    const { startsAt, endsAt, columnId } = drag.to;
    const hasLeft =
      entry.columnId && !drag.target.resourceIds?.includes(entry.columnId) && drag.target.resourceIds?.[0] === columnId;
    return {
      ...entry,
      startsAt,
      endsAt,
      columnId: hasLeft ? columnId : entry.columnId,
      movable: false,
      resizable: false,
    };
  }

  const close = () => setDrag(undefined);
  const dialog = drag?.asks && (
    <Dialog
      title={drag.asks.refusal ? `${drag.subject.name} was not moved` : `Move ${drag.subject.name}?`}
      onClose={close}
    >
      <MoveForm
        subject={drag.subject}
        target={drag.target}
        refusal={drag.asks.refusal}
        onDone={close}
        onCancel={close}
      />
    </Dialog>
  );
  return { onMove, place, dialog };
}
