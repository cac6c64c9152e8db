ALTER TABLE "organizations" ADD COLUMN "default_channel_preference" "channel_preference";

-- Those who hear of neither a booking nor its move do not hear of its changed details either.
UPDATE "organizations" SET "muted_notifications" = "muted_notifications" || ARRAY(
  SELECT replace(pair, 'MOVED.', 'CHANGED.') FROM unnest("muted_notifications") pair
  WHERE pair LIKE 'MOVED.%' AND replace(pair, 'MOVED.', 'CONFIRMED.') = ANY ("muted_notifications")
);
