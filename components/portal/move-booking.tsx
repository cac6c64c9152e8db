"use client";

import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import type { FreeSlot } from "@/components/time-buttons";
import { Button } from "@/components/ui/button";
import { Facts } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { useFailureWords, useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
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
  const {
    words: { manage, facts, ui },
    span,
    zone,
  } = useLocale();
  const describe = useFailureWords();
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
          <span className="text-muted">{manage.now}</span> {span(booking, timeZone)}
        </p>
        <Button size="small" onClick={onKeep}>
          {manage.keep}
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
        <Dialog title={manage.moveQuestion} lead={zone(timeZone)} onClose={close}>
          <Facts
            facts={{ [facts.from]: span(booking, timeZone), [facts.to]: <strong>{span(wanted, timeZone)}</strong> }}
          />
          {move.error && (
            <Notice tone="bad">
              {describe(move.error)} {manage.unchanged}
            </Notice>
          )}
          <div className="flex justify-end gap-2">
            <Button onClick={close}>{ui.goBack}</Button>
            <Button
              variant="primary"
              busy={move.isPending}
              onClick={() => move.mutate({ token, startsAt: wanted.startsAt })}
            >
              {manage.moveVerb}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
