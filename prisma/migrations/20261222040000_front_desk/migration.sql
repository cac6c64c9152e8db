ALTER TABLE "services" ADD COLUMN "max_series_length" INTEGER;

ALTER TABLE "bookings"
  ADD COLUMN "series_id" UUID,
  ADD COLUMN "internal_notes" TEXT,
  ADD COLUMN "public_notes" TEXT;

CREATE INDEX "bookings_series_id_idx" ON "bookings" ("series_id");
CREATE INDEX "bookings_requests_idx" ON "bookings" ("organization_id", "starts_at") WHERE "status" = 'PENDING_APPROVAL';

CREATE TABLE "booking_tallies" (
  "id" BIGSERIAL PRIMARY KEY,
  "organization_id" UUID NOT NULL,
  "location_id" UUID NOT NULL,
  "status" "booking_status" NOT NULL,
  "count" INTEGER NOT NULL
);
CREATE INDEX "booking_tallies_organization_id_idx" ON "booking_tallies" ("organization_id");

-- Only ever adds rows, so that no two bookings wait for one counter. A hold has no customer, and is not counted.
CREATE FUNCTION "tally_bookings"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    INSERT INTO "booking_tallies" ("organization_id", "location_id", "status", "count")
    SELECT "organization_id", "location_id", "status", count(*) FROM "added" WHERE "customer_id" IS NOT NULL GROUP BY 1, 2, 3;
  ELSE
    INSERT INTO "booking_tallies" ("organization_id", "location_id", "status", "count")
    SELECT OLD."organization_id", OLD."location_id", OLD."status", -1 WHERE OLD."customer_id" IS NOT NULL
    UNION ALL
    SELECT NEW."organization_id", NEW."location_id", NEW."status", 1 WHERE NEW."customer_id" IS NOT NULL;
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER "tally_added" AFTER INSERT ON "bookings" REFERENCING NEW TABLE AS "added"
  FOR EACH STATEMENT EXECUTE FUNCTION "tally_bookings"();
CREATE TRIGGER "tally_changed" AFTER UPDATE ON "bookings" FOR EACH ROW
  WHEN ((OLD."status", OLD."location_id", OLD."customer_id" IS NULL) <> (NEW."status", NEW."location_id", NEW."customer_id" IS NULL))
  EXECUTE FUNCTION "tally_bookings"();
CREATE TRIGGER "tally_deleted" AFTER DELETE ON "bookings" FOR EACH ROW EXECUTE FUNCTION "tally_bookings"();

INSERT INTO "booking_tallies" ("organization_id", "location_id", "status", "count")
SELECT "organization_id", "location_id", "status", count(*) FROM "bookings" WHERE "customer_id" IS NOT NULL GROUP BY 1, 2, 3;
