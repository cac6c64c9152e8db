ALTER TABLE "organizations" ADD COLUMN "default_channel_preference" "channel_preference";

-- Those who are not told of a move are not told of changed details either.
UPDATE "organizations" SET "muted_notifications" = "muted_notifications" || ARRAY(
  SELECT replace(pair, 'MOVED.', 'CHANGED.') FROM unnest("muted_notifications") pair WHERE pair LIKE 'MOVED.%'
);
