import type { ReportInput, RevenueReport } from "@/lib/schemas/reports";
import { sum } from "@/lib/shares";
import { Prisma } from "@/prisma/generated/client";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { coverageOf, selectByZone } from "./coverage";

type Figure = "revenue" | "tax" | "paid" | "refunded" | "unpaid";
type Row = Record<Figure | "bookings", number> & { currency: string; name: string };

function figuresOf(rows: Row[], currency: string): RevenueReport["currencies"][number]["total"] {
  const money = (figure: Figure) => ({
    amount: sum(rows, (row) => row[figure]),
    currency,
  });
  return {
    bookings: sum(rows, (row) => row.bookings),
    revenue: money("revenue"),
    tax: money("tax"),
    paid: money("paid"),
    refunded: money("refunded"),
    unpaid: money("unpaid"),
  };
}

/** By the day of the visit, like the other reports. Currencies are never added together. */
export async function reportRevenue(scope: Scope, input: ReportInput): Promise<RevenueReport> {
  requirePermission(scope, "orders:read");
  const rows = await selectByZone<Row>(
    await coverageOf(scope, input),
    (covered) => Prisma.sql`
      SELECT o.currency,
        (SELECT string_agg(s.name, ' + ' ORDER BY s.position) FROM booking_services s WHERE s.booking_id = b.id) AS name,
        count(*) FILTER (WHERE i.charged > 0)::int AS bookings,
        sum(i.charged)::float8 AS revenue,
        coalesce(sum(round(i.tax::numeric * i.charged / nullif(i.total, 0))), 0)::float8 AS tax,
        sum(i.paid)::float8 AS paid,
        sum(i.refunded - i.refund_pending)::float8 AS refunded,
        sum(greatest(i.charged - i.paid, 0))::float8 AS unpaid
      FROM (SELECT id FROM bookings WHERE ${covered} AND status NOT IN ('RESERVED', 'PENDING_PAYMENT', 'EXPIRED')) b
      JOIN order_items i ON i.booking_id = b.id AND (i.charged > 0 OR i.paid > 0 OR i.refunded > 0)
      JOIN orders o ON o.id = i.order_id
      GROUP BY 1, 2`,
  );
  const currencies = [...new Set(rows.map((row) => row.currency))].sort().map((currency) => {
    const own = rows.filter((row) => row.currency === currency);
    const services = [...new Set(own.map((row) => row.name))].map((name) => ({
      name,
      ...figuresOf(
        own.filter((row) => row.name === name),
        currency,
      ),
    }));
    services.sort((a, b) => b.revenue.amount - a.revenue.amount || a.name.localeCompare(b.name));
    return { currency, total: figuresOf(own, currency), services };
  });
  return { currencies };
}
