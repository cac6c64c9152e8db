"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/api";
import { Occurrences } from "@/components/occurrences";
import { useHydrated } from "@/components/ui/browser";
import { FieldRow, Labelled } from "@/components/ui/field";
import { Select } from "@/components/ui/inputs";
import { useWords } from "@/components/ui/locale";
import { Loaded } from "@/components/ui/states";
import type { RepeatRule } from "@/lib/schemas/repeat";
import type { Occurrence } from "@/lib/schemas/series";
import type { Order } from "./choices";
import { holdToken, inTurn } from "./hold";
import { usePortal } from "./portal-context";
import { tabMemory } from "@/components/ui/tab-memory";

const PATTERNS = {
  week: { frequency: "WEEKLY" },
  fortnight: { frequency: "WEEKLY", interval: 2 },
  month: { frequency: "MONTHLY", monthlyBy: "WEEKDAY" },
} as const;

type Pattern = keyof typeof PATTERNS;

const USUAL_COUNT = 4;

interface RepeatChoice {
  pattern: Pattern | null;
  count: number;
}

const NO_CHOICE: RepeatChoice = { pattern: null, count: USUAL_COUNT };

const lastChoice = tabMemory<(RepeatChoice & { wish: string }) | false>("repeat", () => false);

/** Like what is typed, it survives a reload or a sign-in. `wish` names the visit and the start that it was made for. */
function useRepeatChoice(wish: string, most: number): [RepeatChoice, (choice: RepeatChoice) => void] {
  const [chosen, setChosen] = useState<RepeatChoice>();
  const earlier = useHydrated() && lastChoice.get();
  const { pattern, count } = chosen ?? (earlier && earlier.wish === wish ? earlier : NO_CHOICE);
  function change(choice: RepeatChoice) {
    setChosen(choice);
    lastChoice.set({ ...choice, wish });
  }
  return [{ pattern: most > 1 ? pattern : null, count: Math.min(count, most) }, change];
}

export interface Repetition {
  /** Unless it is booked just once. */
  repeat: RepeatRule | undefined;
  occurrences: Occurrence[];
  /** Nothing where the services offer no series. */
  inputs: ReactNode;
}

/** Lets the customer make a series of the chosen time, and shows how its dates stand. */
export function useRepetition({ visit, offers, timeZone }: Order, startsAt: string): Repetition {
  const { series } = useWords();
  const { isPreview } = usePortal();
  const most = Math.min(...offers.map(({ maxSeriesLength }) => maxSeriesLength ?? 1));
  const [{ pattern, count }, change] = useRepeatChoice(JSON.stringify([visit, startsAt]), most);
  const repeat = pattern ? { ...PATTERNS[pattern], count } : undefined;
  const { portal } = useApi();
  const asked = repeat && !isPreview ? { ...visit, startsAt, repeat } : undefined;
  // Were it to overtake the hold, the visitor's own time could be shown as taken.
  const query = useQuery({
    queryKey: ["series", asked],
    queryFn: asked ? () => inTurn(() => portal.series.query({ ...asked, holdToken: holdToken.get() })) : skipToken,
  });
  const patterns = (Object.keys(PATTERNS) as Pattern[]).map((value) => ({ value, label: series.patterns[value] }));
  const counts = Array.from({ length: most - 1 }, (_, index) => String(index + 2)).map((value) => ({
    value,
    label: value,
  }));
  const inputs = most > 1 && (
    <>
      <FieldRow tight>
        <Labelled label={series.repeat}>
          {(wiring) => (
            <Select
              {...wiring}
              none={series.once}
              options={patterns}
              value={pattern}
              onChange={(chosen) => change({ pattern: chosen as Pattern | null, count })}
            />
          )}
        </Labelled>
        {pattern && (
          <Labelled label={series.times}>
            {(wiring) => (
              <Select
                {...wiring}
                options={counts}
                value={String(count)}
                onChange={(chosen) => change({ pattern, count: Number(chosen) })}
              />
            )}
          </Labelled>
        )}
      </FieldRow>
      {asked && (
        <Loaded query={query} rows={2}>
          {(occurrences) => <Occurrences occurrences={occurrences} timeZone={timeZone} />}
        </Loaded>
      )}
    </>
  );
  return { repeat, occurrences: (repeat && query.data) ?? [], inputs };
}
