import type { ReactNode } from "react";
import type { Query } from "@/components/ui/states";
import type { UtilisationReport } from "@/lib/schemas/reports";
import { FiguresTable } from "./figures-table";
import { ReportSection } from "./report-section";
import { ShareBars } from "./share-bars";
import { formatCount, formatHours, formatRate } from "./words";

const BARS = 10;

const nameOf = ({ name, archived }: UtilisationReport["resources"][number]) => (archived ? `${name} (archived)` : name);

export function UtilisationSection({ query }: { query: Query<UtilisationReport> }): ReactNode {
  return (
    <ReportSection
      title="Utilisation"
      definition="Booked time as a share of open time, after closing days and blocks. A class or an overlap counts once. Past periods use today’s hours."
      query={query}
      isEmpty={({ total }) => total.openMinutes + total.outsideMinutes === 0}
      empty="Nobody was open for booking in this period"
    >
      {({ resources, total }) => (
        <>
          <ShareBars
            shares={resources.slice(0, BARS).map((one) => ({
              key: one.id,
              label: nameOf(one),
              figure: one.utilisation === null ? "Not open" : formatRate(one.utilisation),
              share: one.utilisation ?? 0,
            }))}
          />
          {resources.length > BARS && (
            <p className="text-[0.8125rem] text-muted">
              These are the {BARS} most used. The table has all {formatCount(resources.length)}.
            </p>
          )}
          {total.outsideMinutes > 0 && (
            <p className="text-[0.8125rem] text-muted">
              Another {formatHours(total.outsideMinutes)} is booked outside open time, and is not counted.
            </p>
          )}
          <FiguresTable
            caption="Utilisation by person and room"
            columns={["Name", "Used", "Booked", "Open", ...(total.outsideMinutes > 0 ? ["Outside"] : [])]}
            rows={resources.map((one) => [
              nameOf(one),
              formatRate(one.utilisation),
              ...[one.bookedMinutes, one.openMinutes, ...(total.outsideMinutes > 0 ? [one.outsideMinutes] : [])].map(
                formatHours,
              ),
            ])}
          />
        </>
      )}
    </ReportSection>
  );
}
