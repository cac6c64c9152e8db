"use client";

import { type ReactNode, useState } from "react";
import { type Control, useWatch } from "react-hook-form";
import { useOrderWords } from "@/components/orders/amounts";
import { Notice } from "@/components/ui/notice";
import type { Details, DetailsValues } from "./details-schema";

interface AlreadyBooked {
  /** Until the customer has been told, about just these times and this name. */
  refuseDuplicate: boolean;
  tell: () => void;
  notice: ReactNode;
  /** What the form's button says once they have been told. */
  verb: string | undefined;
}

/** Booking the same time twice takes a second press, on a button that says so. `times` names what is being booked. */
export function useAlreadyBooked(
  control: Control<DetailsValues, unknown, Details>,
  times: unknown,
  hasSeats: boolean,
): AlreadyBooked {
  const { words } = useOrderWords();
  const who = useWatch({ control, name: ["customer.firstName", "customer.lastName", "customer.email"] });
  const [toldOf, setToldOf] = useState<string>();
  const asked = JSON.stringify([who, times]);
  const isTold = toldOf === asked;
  return {
    refuseDuplicate: !isTold,
    tell: () => setToldOf(asked),
    notice: isTold && (
      <Notice tone="warning">
        <p className="font-medium">{words.alreadyBooked}</p>
        <p>{words.alreadyBookedLead}</p>
      </Notice>
    ),
    verb: isTold ? (hasSeats ? words.addSeat : words.bookOneMore) : undefined,
  };
}
