import { listAuditInput } from "@/lib/schemas/audit";
import { permitted, router } from "@/server/trpc/procedures";
import { auditActors, listAuditLog } from "./audit-log";
import { pulseOf } from "./pulse";

const reader = permitted("audit:read");

export const auditRouter = router({
  list: reader.input(listAuditInput).query(({ ctx, input }) => listAuditLog(ctx.scope, input)),
  pulse: permitted("dashboard:use").query(({ ctx }) => pulseOf(ctx.scope)),
  actors: reader.query(({ ctx }) => auditActors(ctx.scope)),
});
