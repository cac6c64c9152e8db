ALTER TABLE "order_items" ADD COLUMN "refund_pending" INTEGER NOT NULL DEFAULT 0;

UPDATE "order_items" SET "refund_pending" = pending.amount
FROM (
  SELECT share.key::uuid AS booking_id, sum(share.value::int) AS amount
  FROM "payments", jsonb_each_text("shares") share
  WHERE "type" = 'REFUND' AND "status" = 'PENDING'
  GROUP BY 1
) pending
WHERE pending.booking_id = "order_items"."booking_id";

ALTER TABLE "orders" ADD COLUMN "remind_at" TIMESTAMPTZ(3);

CREATE INDEX "orders_remind_at_idx" ON "orders"("remind_at");
