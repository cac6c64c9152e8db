CREATE TYPE "outside_change" AS ENUM ('MOVED', 'DELETED');

ALTER TABLE "calendar_connections" ADD COLUMN "correction" TEXT, ADD COLUMN "corrected_at" TIMESTAMPTZ(3);

ALTER TABLE "calendar_events" ADD COLUMN "starts_at" TIMESTAMPTZ(3), ADD COLUMN "outside_change" "outside_change";

UPDATE "calendar_events" SET "starts_at" = "appointments"."starts_at"
FROM "appointments"
WHERE "appointments"."id" = "appointment_id" AND "appointments"."ends_at" = "calendar_events"."ends_at";
