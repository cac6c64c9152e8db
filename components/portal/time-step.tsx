"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { FieldRow, Labelled } from "@/components/ui/field";
import { Select } from "@/components/ui/inputs";
import { formatDuration } from "@/lib/time/format";
import { countOf } from "@/lib/words";
import { useChoices } from "./choice-link";
import type { Order } from "./choices";
import { holdToken } from "./hold";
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
  const api = useApi();
  const [, choose] = useChoices();
  return (
    <>
      {(durations.length > 1 || maxSeats > 1) && (
        <FieldRow tight>
          <NumberChoice
            label="Length"
            value={order.minutes}
            among={durations}
            word={formatDuration}
            onChange={(minutes) => choose({ minutes }, "replace")}
          />
          <NumberChoice
            label="Party size"
            value={order.seats}
            among={Array.from({ length: maxSeats }, (_, index) => index + 1)}
            word={(seats) => countOf(seats, "person", "people")}
            onChange={(seats) => choose({ seats }, "replace")}
          />
        </FieldRow>
      )}
      <SlotPicker
        subject={visit}
        load={(asked) => api.portal.month.query({ ...visit, ...asked, holdToken: holdToken.get() })}
        timeZone={order.timeZone}
        showSeats={maxSeats > 1}
        onPick={({ startsAt }) => choose({ time: startsAt })}
      />
    </>
  );
}
