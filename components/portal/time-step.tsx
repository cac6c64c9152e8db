"use client";

import type { ReactNode } from "react";
import { FieldRow, Labelled } from "@/components/ui/field";
import { Select } from "@/components/ui/inputs";
import { useLocale } from "@/components/ui/locale";
import { useChoices } from "./choice-link";
import type { Order } from "./choices";
import { useMonthLoader, usePortal } from "./portal-context";
import { SlotPicker } from "./slot-picker";

interface NumberChoiceProps {
  label: string;
  value: number;
  among: number[];
  word: (value: number) => string;
  onChange: (value: number) => void;
}

function NumberChoice({ label, value, among, word, onChange }: NumberChoiceProps): ReactNode {
  if (among.length < 2) return null;
  const options = among.map((one) => ({ value: String(one), label: word(one) }));
  return (
    <Labelled label={label}>
      {(wiring) => (
        <Select {...wiring} options={options} value={String(value)} onChange={(one) => onChange(Number(one))} />
      )}
    </Labelled>
  );
}

export function TimeStep({ order }: { order: Order }): ReactNode {
  const { visit, durations, maxSeats } = order;
  const { access } = usePortal();
  const {
    words: { portal },
    duration,
  } = useLocale();
  const load = useMonthLoader(visit);
  const [, choose] = useChoices();
  return (
    <>
      {(durations.length > 1 || maxSeats > 1) && (
        <FieldRow tight>
          <NumberChoice
            label={portal.length}
            value={order.minutes ?? 0}
            among={durations}
            word={duration}
            onChange={(minutes) => choose({ minutes }, "replace")}
          />
          <NumberChoice
            label={portal.partySize}
            value={order.seats}
            among={Array.from({ length: maxSeats }, (_, index) => index + 1)}
            word={portal.people}
            onChange={(seats) => choose({ seats }, "replace")}
          />
        </FieldRow>
      )}
      <SlotPicker
        subject={visit}
        load={load}
        timeZone={order.timeZone}
        showSeats={maxSeats > 1}
        onPick={({ startsAt }) => choose({ time: startsAt })}
        onWait={access.hasAccounts ? (time, wait) => choose({ time, wait }) : undefined}
      />
    </>
  );
}
