"use client";

import { keepPreviousData, skipToken, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Badge, Notice } from "@/components/ui/notice";
import { type Cause, outsideHoursInput } from "@/lib/schemas/unavailability";
import { CauseLink } from "../why-not/cause-link";

interface Props {
  /** An `outsideHoursInput`, or as much of one as has been typed. */
  rule: object;
}

function useCauses(rule: object): Cause[] {
  const { data: input } = outsideHoursInput.safeParse(rule);
  const { outsideHours } = useQueries().availability;
  const { data = [] } = useQuery(outsideHours.queryOptions(input ?? skipToken, { placeholderData: keepPreviousData }));
  return input ? data : [];
}

/** For the form of a rule, while it is typed. */
export function OutsideHoursWarning({ rule }: Props): ReactNode {
  const causes = useCauses(rule);
  if (causes.length === 0) return null;
  return (
    <Notice tone="warning">
      <p>
        <strong className="font-semibold">Customers cannot book all of this time.</strong> Choose another time, or
        change what is in the way:
      </p>
      <ul>
        {causes.map((cause, index) => (
          <li key={index}>
            <CauseLink cause={cause} />
          </li>
        ))}
      </ul>
    </Notice>
  );
}

/** For its row, once it is saved. */
export function OutsideHoursBadge({ rule }: Props): ReactNode {
  const [cause] = useCauses(rule);
  return cause && <Badge tone="warning">{cause.source === "HOLIDAY" ? "Closing day" : "Outside hours"}</Badge>;
}
