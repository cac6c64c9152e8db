"use client";

import type { ReactNode } from "react";
import { useBookedBy } from "../context";
import { FreeTimes } from "./free-times";
import { OtherTime } from "./other-time";
import type { VisitProps } from "./visit-choice";
import { VisitOptions } from "./visit-fields";

interface Props extends VisitProps {
  customerId?: string;
  date: string;
  onDate: (date: string) => void;
  onPick: (startsAt: string) => void;
}

/** A free time or any other, and what bears on which are free. */
export function TimeChoice({ customerId, date, onDate, onPick, ...props }: Props): ReactNode {
  const {
    input: { meetingType, ...question },
    timeZone,
  } = props.visit;
  return (
    <div className="space-y-4">
      <FreeTimes
        question={{ ...question, meetingTypes: [meetingType], customerId, bookedBy: useBookedBy() }}
        timeZone={timeZone}
        date={date}
        onDate={onDate}
        onPick={(slot) => onPick(slot.startsAt)}
      />
      <OtherTime date={date} timeZone={timeZone} onPick={onPick} />
      <VisitOptions {...props} />
    </div>
  );
}
