import {
  bookingsReport,
  bookingsReportInput,
  busiestHoursReport,
  reportInput,
  revenueReport,
  utilisationReport,
  waitlistReport,
} from "@/lib/schemas/reports";
import { permitted, router } from "@/server/trpc/procedures";
import { reportBookings } from "./bookings-over-time";
import { reportBusiestHours } from "./busiest-hours";
import { reportRevenue } from "./revenue";
import { reportUtilisation } from "./utilisation";
import { reportWaitlist } from "./waitlist-conversion";

const reader = permitted("reports:read");

export const reportsRouter = router({
  bookings: reader
    .meta({
      openapi: {
        method: "GET",
        path: "/reports/bookings",
        summary: "Count bookings, cancellations and no-shows over time",
      },
    })
    .input(bookingsReportInput)
    .output(bookingsReport)
    .query(({ ctx, input }) => reportBookings(ctx.scope, input)),

  revenue: reader
    .meta({
      openapi: { method: "GET", path: "/reports/revenue", summary: "Sum up what bookings cost, and what is paid" },
    })
    .input(reportInput)
    .output(revenueReport)
    .query(({ ctx, input }) => reportRevenue(ctx.scope, input)),

  utilisation: reader
    .meta({
      openapi: { method: "GET", path: "/reports/utilisation", summary: "Compare each resource's booked and open time" },
    })
    .input(reportInput)
    .output(utilisationReport)
    .query(({ ctx, input }) => reportUtilisation(ctx.scope, input)),

  busiestHours: reader
    .meta({ openapi: { method: "GET", path: "/reports/busiest-hours", summary: "Count bookings by weekday and hour" } })
    .input(reportInput)
    .output(busiestHoursReport)
    .query(({ ctx, input }) => reportBusiestHours(ctx.scope, input)),

  waitlist: reader
    .meta({ openapi: { method: "GET", path: "/reports/waitlist", summary: "Count how waitlist entries ended" } })
    .input(reportInput)
    .output(waitlistReport)
    .query(({ ctx, input }) => reportWaitlist(ctx.scope, input)),
});
