ALTER TABLE "api_keys"
  ADD COLUMN "user_id" UUID,
  ADD COLUMN "expires_at" TIMESTAMPTZ(3),
  ADD COLUMN "last_used_at" TIMESTAMPTZ(3),
  ADD COLUMN "previous_key_hash" TEXT,
  ADD COLUMN "previous_expires_at" TIMESTAMPTZ(3),
  ADD COLUMN "requests_per_minute" INTEGER,
  ADD COLUMN "requests_per_second" INTEGER,
  ADD CONSTRAINT "api_keys_organization_id_user_id_fkey" FOREIGN KEY ("organization_id", "user_id")
    REFERENCES "memberships" ("organization_id", "user_id") ON DELETE CASCADE ON UPDATE CASCADE;
CREATE UNIQUE INDEX "api_keys_previous_key_hash_key" ON "api_keys" ("previous_key_hash");

-- Every request writes here, and counts that a crash forgets are no loss.
ALTER TABLE "rate_limits" SET UNLOGGED;

CREATE TABLE "remembered_answers" (
  "key_hash" TEXT PRIMARY KEY,
  "request_hash" TEXT NOT NULL,
  "sealed_answer" TEXT,
  "record_ids" UUID[],
  "expires_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE INDEX "remembered_answers_expires_at_idx" ON "remembered_answers" ("expires_at");

CREATE TABLE "webhooks" (
  "id" UUID PRIMARY KEY,
  "organization_id" UUID NOT NULL REFERENCES "organizations" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "url" TEXT NOT NULL,
  "events" TEXT[],
  "active" BOOLEAN NOT NULL DEFAULT true,
  "sealed_secret" TEXT NOT NULL,
  "sealed_previous_secret" TEXT,
  "previous_expires_at" TIMESTAMPTZ(3),
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updated_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE UNIQUE INDEX "webhooks_organization_id_id_key" ON "webhooks" ("organization_id", "id");

CREATE TYPE "delivery_status" AS ENUM ('PENDING', 'DELIVERED', 'FAILED');

CREATE TABLE "webhook_deliveries" (
  "id" UUID PRIMARY KEY,
  "organization_id" UUID NOT NULL,
  "webhook_id" UUID NOT NULL,
  "event_id" UUID,
  "type" TEXT NOT NULL,
  "status" "delivery_status" NOT NULL DEFAULT 'PENDING',
  "attempts" INTEGER NOT NULL DEFAULT 0,
  "next_attempt_at" TIMESTAMPTZ(3),
  "response_status" INTEGER,
  "error" TEXT,
  "created_at" TIMESTAMPTZ(3) NOT NULL,
  "updated_at" TIMESTAMPTZ(3) NOT NULL,
  FOREIGN KEY ("organization_id", "webhook_id") REFERENCES "webhooks" ("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE,
  FOREIGN KEY ("organization_id", "event_id") REFERENCES "events" ("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "webhook_deliveries_webhook_id_event_id_key" ON "webhook_deliveries" ("webhook_id", "event_id");
CREATE INDEX "webhook_deliveries_webhook_id_created_at_idx" ON "webhook_deliveries" ("webhook_id", "created_at");
CREATE INDEX "webhook_deliveries_next_attempt_at_idx" ON "webhook_deliveries" ("next_attempt_at");
CREATE INDEX "webhook_deliveries_created_at_idx" ON "webhook_deliveries" ("created_at");

CREATE TYPE "credential_kind" AS ENUM ('KEY', 'CLIENT', 'ENTRA');

ALTER TABLE "api_keys"
  ADD COLUMN "kind" "credential_kind" NOT NULL DEFAULT 'KEY',
  ADD COLUMN "entra_tenant_id" TEXT,
  ADD COLUMN "entra_audience" TEXT,
  ADD COLUMN "entra_role" TEXT,
  ADD CONSTRAINT "api_keys_entra"
    CHECK (num_nonnulls("entra_tenant_id", "entra_audience", "entra_role") = CASE WHEN "kind" = 'ENTRA' THEN 3 ELSE 0 END);
CREATE INDEX "api_keys_entra_tenant_id_idx" ON "api_keys" ("entra_tenant_id");
