import type { ReactNode } from "react";
import type { Query } from "@/components/ui/states";
import { formatAmount } from "@/lib/money";
import type { RevenueReport } from "@/lib/schemas/reports";
import { FiguresTable } from "./figures-table";
import { ReportSection } from "./report-section";
import { ShareBars } from "./share-bars";
import { formatCount } from "./words";

const SHOWN = 8;

function InCurrency({ total, services }: RevenueReport["currencies"][number]): ReactNode {
  const figures = {
    Revenue: total.revenue,
    "Of which tax": total.tax,
    Paid: total.paid,
    "Left to pay": total.unpaid,
    Refunded: total.refunded,
  };
  return (
    <>
      <dl className="flex flex-wrap gap-x-10 gap-y-3">
        {Object.entries(figures).map(([label, money]) => (
          <div key={label}>
            <dt className="text-muted">{label}</dt>
            <dd className="text-lg font-semibold tracking-tight tabular-nums">{formatAmount(money)}</dd>
          </div>
        ))}
      </dl>
      <ShareBars
        shares={services.slice(0, SHOWN).map(({ name, revenue }) => ({
          key: name,
          label: name,
          figure: formatAmount(revenue),
          share: revenue.amount / (total.revenue.amount || 1),
        }))}
      />
      <FiguresTable
        caption={`Revenue in ${total.revenue.currency} by service`}
        columns={["Service", "Bookings", ...Object.keys(figures)]}
        rows={services.map(({ name, bookings, revenue, tax, paid, unpaid, refunded }) => [
          name,
          formatCount(bookings),
          ...[revenue, tax, paid, unpaid, refunded].map((money) => formatAmount(money)),
        ])}
      />
    </>
  );
}

export function RevenueSection({ query }: { query: Query<RevenueReport> }): ReactNode {
  return (
    <ReportSection
      title="Revenue"
      definition="What the bookings of this period cost, with add-ons, fees and tax, after vouchers, cancellations and refunds."
      query={query}
      isEmpty={({ currencies }) => currencies.length === 0}
      empty="Nothing in this period has a price"
    >
      {({ currencies }) => currencies.map((one) => <InCurrency key={one.currency} {...one} />)}
    </ReportSection>
  );
}
