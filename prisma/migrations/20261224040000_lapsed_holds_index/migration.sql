-- For the daily pruning.
CREATE INDEX "bookings_lapsed_holds_idx" ON "bookings" ("created_at") WHERE "status" = 'EXPIRED' AND "customer_id" IS NULL;
