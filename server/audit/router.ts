import { listAuditInput } from "@/lib/schemas/audit";
import { permitted, router } from "@/server/trpc/procedures";
import { auditActors, listAuditLog } from "./audit-log";

const reader = permitted("audit:read");

export const auditRouter = router({
  list: reader.input(listAuditInput).query(({ ctx, input }) => listAuditLog(ctx.scope, input)),
  actors: reader.query(({ ctx }) => auditActors(ctx.scope)),
});
