"use client";

import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import type { FreeSlot } from "@/components/time-buttons";
import { Button } from "@/components/ui/button";
import { Facts } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { messageOf } from "@/lib/failure";
import { formatSpan, zoneCity } from "@/lib/time/format";
import type { CustomerView } from "@/server/bookings/customer-view";
import { SlotPicker } from "./slot-picker";

interface Props {
  token: string;
  booking: CustomerView;
  timeZone: string;
  onMoved: (booking: CustomerView) => void;
  onKeep: () => void;
}

export function MoveBooking({ token, booking, timeZone, onMoved, onKeep }: Props): ReactNode {
  const api = useApi();
  const move = useMutation(useQueries().manage.move.mutationOptions({ onSuccess: onMoved }));
  const [wanted, setWanted] = useState<FreeSlot>();

  function close() {
    setWanted(undefined);
    move.reset();
  }

  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-3 rounded-box bg-wash p-3">
        <p>
          <span className="text-muted">Now:</span> {formatSpan(booking, timeZone)}
        </p>
        <Button size="small" onClick={onKeep}>
          Keep this time
        </Button>
      </div>
      <SlotPicker
        subject={token}
        load={async (asked) => {
          const month = await api.manage.month.query({ token, ...asked });
          return { ...month, slots: month.slots.filter(({ startsAt }) => startsAt !== booking.startsAt) };
        }}
        timeZone={timeZone}
        onPick={setWanted}
      />
      {wanted && (
        <Dialog title="Move your booking?" lead={`In ${zoneCity(timeZone)} time.`} onClose={close}>
          <Facts facts={{ From: formatSpan(booking, timeZone), To: <strong>{formatSpan(wanted, timeZone)}</strong> }} />
          {move.error && <Notice tone="bad">{messageOf(move.error)} Your booking is unchanged.</Notice>}
          <div className="flex justify-end gap-2">
            <Button onClick={close}>Go back</Button>
            <Button
              variant="primary"
              busy={move.isPending}
              onClick={() => move.mutate({ token, startsAt: wanted.startsAt })}
            >
              Move booking
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
