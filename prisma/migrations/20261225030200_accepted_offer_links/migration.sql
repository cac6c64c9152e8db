-- An entry that is booked keeps its offer's link, which then leads to the booking.
ALTER TABLE "waitlist_entries"
  DROP CONSTRAINT "waitlist_entries_offer",
  ADD CONSTRAINT "waitlist_entries_offer" CHECK ("status" = 'BOOKED' OR ("offer_token" IS NOT NULL) = ("status" = 'OFFERED'));
