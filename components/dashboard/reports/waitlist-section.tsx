import type { ReactNode } from "react";
import type { Query } from "@/components/ui/states";
import type { WaitlistReport } from "@/lib/schemas/reports";
import { FiguresTable } from "./figures-table";
import { ReportSection } from "./report-section";
import { ShareBars } from "./share-bars";
import { formatCount, formatRate } from "./words";

const OUTCOMES = [
  { key: "booked", label: "Booked" },
  { key: "offerNotTaken", label: "Did not take the offer" },
  { key: "notOffered", label: "Got no offer in time" },
  { key: "open", label: "Still waiting" },
] as const;

export function WaitlistSection({ query }: { query: Query<WaitlistReport> }): ReactNode {
  return (
    <ReportSection
      title="Waitlist conversion"
      definition="What became of those who waited for a time in this period. Conversion is the share who booked, among the entries that have ended."
      query={query}
      isEmpty={({ entries }) => entries === 0}
      empty="Nobody waited for a time in this period"
    >
      {(report) => (
        <>
          <ShareBars
            shares={OUTCOMES.map(({ key, label }) => ({
              ...{ key, label, minor: key !== "booked" },
              figure: formatCount(report[key]),
              share: report[key] / report.entries,
            }))}
          />
          <FiguresTable
            caption="Waitlist entries by outcome"
            columns={["Outcome", "Entries", "Share of all"]}
            rows={OUTCOMES.map(({ key, label }) => [
              label,
              formatCount(report[key]),
              formatRate(report[key] / report.entries),
            ])}
          />
        </>
      )}
    </ReportSection>
  );
}
