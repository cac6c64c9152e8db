"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useDashboard, useHomeZone } from "@/components/dashboard/context";
import { NO_CHOICE, useVisit, type VisitChoice } from "@/components/dashboard/visit/visit-choice";
import { ServiceAndPlace } from "@/components/dashboard/visit/visit-fields";
import { Button, type ButtonProps } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Customer } from "@/lib/schemas/customers";
import { localDate } from "@/lib/time/zones";
import { TimeChoice } from "../visit/time-choice";
import { NewBookingForm } from "./new-booking-form";

interface Start {
  /** What the page that it is opened from is showing. */
  from?: Partial<VisitChoice> & { date?: string; startsAt?: string; customer?: Customer };
}

export function NewBookingDialog({ from, onClose }: Start & { onClose: () => void }): ReactNode {
  const today = localDate(useDashboard().now, useHomeZone());

  const [choice, setChoice] = useState({ ...NO_CHOICE, ...from });
  const visit = useVisit(choice);
  const [startsAt, setStart] = useState(from?.startsAt);
  const [isChoosing, setChoosing] = useState(!startsAt);
  const [date, setDate] = useState(
    startsAt && visit ? localDate(startsAt, visit.timeZone) : from?.date && from.date > today ? from.date : today,
  );
  if (!visit) return null;

  const change = (changes: Partial<VisitChoice>) => setChoice({ ...choice, ...changes });

  function pick(start: string) {
    setStart(start);
    setChoosing(false);
  }

  return (
    <Dialog place="right" title="New booking" keepsOpen onClose={onClose}>
      <ServiceAndPlace visit={visit} onChange={change} />
      {isChoosing && (
        <TimeChoice
          visit={visit}
          choice={choice}
          onChange={change}
          customerId={from?.customer?.id}
          date={date}
          onDate={setDate}
          onPick={pick}
        />
      )}
      {/* Kept while another time is chosen, with what has been typed. */}
      {startsAt && (
        <div hidden={isChoosing} className="space-y-4">
          <NewBookingForm
            visit={visit}
            startsAt={startsAt}
            customer={from?.customer}
            onChangeTime={() => setChoosing(true)}
            onClose={onClose}
          />
        </div>
      )}
    </Dialog>
  );
}

/** For staff. Notice, limits and "not bookable online" bind only those who may not override them. */
export function NewBookingButton({ from, children = "New booking", ...look }: Start & ButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useVisit(NO_CHOICE)) return null;
  return (
    <>
      <Button variant="primary" icon={Plus} {...look} onClick={() => setOpen(true)}>
        {children}
      </Button>
      {open && <NewBookingDialog from={from} onClose={() => setOpen(false)} />}
    </>
  );
}
