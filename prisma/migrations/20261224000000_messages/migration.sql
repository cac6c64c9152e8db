CREATE TYPE "campaign_status" AS ENUM ('DRAFT', 'SCHEDULED', 'PENDING', 'IN_PROGRESS', 'COMPLETED', 'FAILED');

CREATE TYPE "campaign_kind" AS ENUM ('MARKETING', 'NOTICE');

CREATE TYPE "channel" AS ENUM ('EMAIL', 'SMS');

CREATE TYPE "channel_preference" AS ENUM ('EMAIL', 'SMS', 'BOTH', 'NONE');

CREATE TYPE "recipient_type" AS ENUM ('CUSTOMER', 'ATTENDEE', 'STAFF');

ALTER TYPE "message_status" ADD VALUE 'DROPPED';

DROP INDEX "messages_event_id_key";

ALTER TABLE "resources" ADD COLUMN     "channel_preference" "channel_preference",
ADD COLUMN     "language" TEXT,
ADD COLUMN     "phone" TEXT;

ALTER TABLE "services" ADD COLUMN     "follow_up_minutes" INTEGER,
ADD COLUMN     "reminder_minutes" INTEGER[] DEFAULT ARRAY[]::INTEGER[];

ALTER TABLE "customers" ADD COLUMN     "channel_preference" "channel_preference";

ALTER TABLE "messages" ADD COLUMN     "campaign_id" UUID,
ADD COLUMN     "campaign_run" INTEGER,
ADD COLUMN     "channel" "channel" NOT NULL DEFAULT 'EMAIL',
ADD COLUMN     "customer_id" UUID,
ADD COLUMN     "expires_at" TIMESTAMPTZ(3),
ADD COLUMN     "key" TEXT,
ADD COLUMN     "kind" TEXT,
ADD COLUMN     "queued_at" TIMESTAMPTZ(3),
ADD COLUMN     "recipient_type" "recipient_type" NOT NULL DEFAULT 'CUSTOMER',
ADD COLUMN     "retry_at" TIMESTAMPTZ(3),
ADD COLUMN     "unsubscribe_token" TEXT,
ALTER COLUMN "booking_id" DROP NOT NULL,
ALTER COLUMN "event_id" DROP NOT NULL;

UPDATE messages m SET key = m.event_id || ' ' || m.recipient, queued_at = m.created_at, customer_id = b.customer_id,
  retry_at = CASE WHEN m.status = 'PENDING' THEN m.created_at END,
  kind = CASE e.type
    WHEN 'waitlist_entry.offered' THEN 'OFFERED' WHEN 'booking.cancelled' THEN 'CANCELLED'
    WHEN 'booking.rescheduled' THEN 'MOVED' ELSE 'CONFIRMED' END
FROM events e, bookings b WHERE e.id = m.event_id AND b.id = m.booking_id;

ALTER TABLE "messages" ALTER COLUMN "key" SET NOT NULL, ALTER COLUMN "kind" SET NOT NULL, ALTER COLUMN "queued_at" SET NOT NULL;

ALTER TABLE "organizations" ADD COLUMN     "muted_notifications" TEXT[] DEFAULT ARRAY['REQUESTED.ATTENDEE', 'DECLINED.ATTENDEE', 'REMINDER.STAFF', 'FOLLOW_UP.ATTENDEE', 'FOLLOW_UP.STAFF', 'OFFERED.STAFF']::TEXT[],
ADD COLUMN     "sends_email" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "sends_sms" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "time_zone" TEXT;

CREATE TABLE "campaigns" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" "campaign_kind" NOT NULL DEFAULT 'MARKETING',
    "content" JSONB NOT NULL,
    "audience" JSONB NOT NULL,
    "status" "campaign_status" NOT NULL DEFAULT 'DRAFT',
    "cron" TEXT,
    "wake_at" TIMESTAMPTZ(3),
    "run" INTEGER NOT NULL DEFAULT 0,
    "started_at" TIMESTAMPTZ(3),
    "error" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "campaigns_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "campaign_templates" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "content" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "campaign_templates_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "attachments" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "upload_id" UUID NOT NULL,
    "campaign_id" UUID,
    "template_id" UUID,

    CONSTRAINT "attachments_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "message_templates" (
    "organization_id" UUID NOT NULL,
    "event" TEXT NOT NULL,
    "recipient" "recipient_type" NOT NULL,
    "channel" TEXT NOT NULL,
    "language" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "message_templates_pkey" PRIMARY KEY ("organization_id","event","recipient","channel","language")
);

CREATE TABLE "sms_accounts" (
    "organization_id" UUID NOT NULL,
    "account_sid" TEXT NOT NULL,
    "sealed_auth_token" TEXT NOT NULL,
    "sender" TEXT NOT NULL,

    CONSTRAINT "sms_accounts_pkey" PRIMARY KEY ("organization_id")
);

CREATE TABLE "reminder_sweeps" (
    "organization_id" UUID NOT NULL,
    "until" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "reminder_sweeps_pkey" PRIMARY KEY ("organization_id")
);

CREATE INDEX "campaigns_wake_at_idx" ON "campaigns"("wake_at");

CREATE UNIQUE INDEX "campaigns_organization_id_id_key" ON "campaigns"("organization_id", "id");

CREATE UNIQUE INDEX "campaign_templates_organization_id_id_key" ON "campaign_templates"("organization_id", "id");

CREATE INDEX "attachments_upload_id_idx" ON "attachments"("upload_id");

CREATE INDEX "attachments_campaign_id_idx" ON "attachments"("campaign_id");

CREATE INDEX "attachments_template_id_idx" ON "attachments"("template_id");

CREATE UNIQUE INDEX "messages_key_key" ON "messages"("key");

CREATE UNIQUE INDEX "messages_unsubscribe_token_key" ON "messages"("unsubscribe_token");

CREATE INDEX "messages_event_id_idx" ON "messages"("event_id");

CREATE INDEX "messages_customer_id_idx" ON "messages"("customer_id");

CREATE INDEX "messages_campaign_id_campaign_run_status_id_idx" ON "messages"("campaign_id", "campaign_run", "status", "id");

CREATE INDEX "messages_retry_at_idx" ON "messages"("retry_at");

ALTER TABLE "campaigns" ADD CONSTRAINT "campaigns_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "campaign_templates" ADD CONSTRAINT "campaign_templates_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "attachments" ADD CONSTRAINT "attachments_organization_id_upload_id_fkey" FOREIGN KEY ("organization_id", "upload_id") REFERENCES "uploads"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "attachments" ADD CONSTRAINT "attachments_organization_id_campaign_id_fkey" FOREIGN KEY ("organization_id", "campaign_id") REFERENCES "campaigns"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "attachments" ADD CONSTRAINT "attachments_organization_id_template_id_fkey" FOREIGN KEY ("organization_id", "template_id") REFERENCES "campaign_templates"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "messages" ADD CONSTRAINT "messages_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "messages" ADD CONSTRAINT "messages_organization_id_customer_id_fkey" FOREIGN KEY ("organization_id", "customer_id") REFERENCES "customers"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "messages" ADD CONSTRAINT "messages_organization_id_campaign_id_fkey" FOREIGN KEY ("organization_id", "campaign_id") REFERENCES "campaigns"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "message_templates" ADD CONSTRAINT "message_templates_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "sms_accounts" ADD CONSTRAINT "sms_accounts_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "reminder_sweeps" ADD CONSTRAINT "reminder_sweeps_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

