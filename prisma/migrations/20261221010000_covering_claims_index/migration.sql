BEGIN;

-- Holds all that a listing reads of a claim, so that it need not visit the table or sort by resource.
DROP INDEX "claims_busy_idx";
CREATE INDEX "claims_busy_idx" ON "claims" ("resource_id", "ends_at")
    INCLUDE ("starts_at", "buffer_before_minutes", "buffer_after_minutes", "appointment_id")
    WHERE NOT "released";

COMMIT;
