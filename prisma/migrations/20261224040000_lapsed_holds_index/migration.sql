-- For the daily pruning.
CREATE INDEX "bookings_lapsed_holds_idx" ON "bookings" ("created_at") WHERE "status" = 'EXPIRED' AND "customer_id" IS NULL;
CREATE INDEX "waitlist_entries_offered_idx" ON "waitlist_entries" ("booking_id") WHERE "booking_id" IS NOT NULL;
