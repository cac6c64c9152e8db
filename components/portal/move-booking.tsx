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
import { refusalOf } from "@/lib/failure";
import type { CustomerView } from "@/server/bookings/customer-view";
import { useMoveWarning } from "./deadlines";
import { SlotPicker } from "./slot-picker";

interface Props {
  token: string;
  booking: CustomerView;
  timeZone: string;
  onMoved: (booking: CustomerView) => void;
  onKeep: () => void;
}

function MoveDialog({
  token,
  booking,
  timeZone,
  wanted,
  onMoved,
  onClose,
}: Omit<Props, "onKeep"> & { wanted: FreeSlot; onClose: () => void }): ReactNode {
  const {
    words: { manage, facts, ui },
    span,
    zone,
  } = useLocale();
  const describe = useFailureWords();
  const move = useMutation(useQueries().manage.move.mutationOptions({ onSuccess: onMoved }));
  const warning = useMoveWarning(booking, wanted.startsAt);
  const { code } = refusalOf(move.error);
  return (
    <Dialog title={manage.moveQuestion} lead={zone(timeZone)} onClose={onClose}>
      <Facts facts={{ [facts.from]: span(booking, timeZone), [facts.to]: <strong>{span(wanted, timeZone)}</strong> }} />
      {warning && <Notice tone="warning">{warning}</Notice>}
      {move.error && (
        <Notice tone="bad">
          {/* Without an answer, it may have moved after all. */}
          {describe(move.error)}{" "}
          {code && code !== "BOOKING_CHANGED" && code !== "IDEMPOTENCY_KEY_REUSED" && manage.unchanged}
        </Notice>
      )}
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>{ui.goBack}</Button>
        <Button
          variant="primary"
          busy={move.isPending}
          onClick={() => move.mutate({ token, startsAt: wanted.startsAt, expectedRevision: booking.revision })}
        >
          {manage.moveVerb}
        </Button>
      </div>
    </Dialog>
  );
}

export function MoveBooking({ onKeep, refresh, ...props }: Props & { refresh: () => Promise<unknown> }): ReactNode {
  const { token, booking, timeZone } = props;
  const api = useApi();
  const {
    words: { manage },
    span,
  } = useLocale();
  const [wanted, setWanted] = useState<FreeSlot>();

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
        onPick={(slot) => void refresh().then(() => setWanted(slot))}
      />
      {wanted && <MoveDialog {...props} wanted={wanted} onClose={() => setWanted(undefined)} />}
    </>
  );
}
