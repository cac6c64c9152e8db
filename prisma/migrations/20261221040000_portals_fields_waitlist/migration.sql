CREATE TYPE "upload_purpose" AS ENUM ('ANSWER', 'PICTURE');

CREATE TYPE "waitlist_status" AS ENUM ('WAITING', 'OFFERED', 'BOOKED', 'LAPSED');

ALTER TYPE "secret_purpose" ADD VALUE 'GUEST_CODE';

ALTER TABLE "bookings" ADD COLUMN     "acceptances" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "answers" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "attendees" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "cancel_notice_minutes" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "holder_hash" TEXT,
ADD COLUMN     "language" TEXT,
ADD COLUMN     "move_notice_minutes" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "partner_id" UUID;

ALTER TABLE "locations" ADD COLUMN     "phone" TEXT;

ALTER TABLE "resources" ADD COLUMN     "bio" TEXT,
ADD COLUMN     "photo_id" UUID,
ADD COLUMN     "title" TEXT,
ADD COLUMN     "waitlist_enabled" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "services" ADD COLUMN     "cancel_notice_minutes" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "fields" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "move_notice_minutes" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "waitlist_enabled" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "waitlist_offer_minutes" INTEGER NOT NULL DEFAULT 60;

ALTER TABLE "customers" ADD COLUMN     "answers" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "language" TEXT;

ALTER TABLE "organizations" ADD COLUMN     "customer_fields" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "description" TEXT,
ADD COLUMN     "phone" TEXT;

ALTER TABLE "portals" ADD COLUMN     "allows_attendees" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "allows_staff_choice" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "color" TEXT,
ADD COLUMN     "custom_css" TEXT,
ADD COLUMN     "embed_origins" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "fields" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "for_partners" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "location_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "logo_height" INTEGER NOT NULL DEFAULT 40,
ADD COLUMN     "logo_id" UUID,
ADD COLUMN     "needs_approval" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "partner_emails" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "requires_email" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "sends_invitation" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "service_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "shows_business_page" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "shows_durations" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "shows_prices" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "verifies_guests" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "welcome_text" TEXT;

CREATE TABLE "legal_documents" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "portal_id" UUID,
    "position" INTEGER NOT NULL,
    "version" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "text" TEXT,
    "url" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "legal_documents_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "uploads" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "purpose" "upload_purpose" NOT NULL,
    "name" TEXT NOT NULL,
    "content_type" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,
    "booking_id" UUID,
    "customer_id" UUID,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "uploads_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "waitlist_entries" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "serial" BIGSERIAL NOT NULL,
    "status" "waitlist_status" NOT NULL DEFAULT 'WAITING',
    "customer_id" UUID NOT NULL,
    "location_id" UUID NOT NULL,
    "service_id" UUID NOT NULL,
    "resource_id" UUID,
    "portal_id" UUID,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "seats" INTEGER NOT NULL,
    "duration_minutes" INTEGER,
    "language" TEXT,
    "lapses_at" TIMESTAMPTZ(3) NOT NULL,
    "booking_id" UUID,
    "offer_token" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "waitlist_entries_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "legal_documents_portal_id_idx" ON "legal_documents"("portal_id");

CREATE INDEX "uploads_booking_id_customer_id_idx" ON "uploads"("booking_id", "customer_id");

CREATE INDEX "uploads_customer_id_idx" ON "uploads"("customer_id");

CREATE UNIQUE INDEX "uploads_organization_id_id_key" ON "uploads"("organization_id", "id");

CREATE UNIQUE INDEX "waitlist_entries_offer_token_key" ON "waitlist_entries"("offer_token");

CREATE INDEX "waitlist_entries_status_organization_id_lapses_at_idx" ON "waitlist_entries"("status", "organization_id", "lapses_at");

CREATE INDEX "waitlist_entries_organization_id_created_at_idx" ON "waitlist_entries"("organization_id", "created_at");

CREATE INDEX "waitlist_entries_customer_id_idx" ON "waitlist_entries"("customer_id");

CREATE INDEX "bookings_holder_hash_idx" ON "bookings"("holder_hash");

CREATE INDEX "bookings_partner_id_idx" ON "bookings"("partner_id");

ALTER TABLE "bookings" ADD CONSTRAINT "bookings_partner_id_fkey" FOREIGN KEY ("partner_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "resources" ADD CONSTRAINT "resources_organization_id_photo_id_fkey" FOREIGN KEY ("organization_id", "photo_id") REFERENCES "uploads"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "portals" ADD CONSTRAINT "portals_organization_id_logo_id_fkey" FOREIGN KEY ("organization_id", "logo_id") REFERENCES "uploads"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "legal_documents" ADD CONSTRAINT "legal_documents_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "legal_documents" ADD CONSTRAINT "legal_documents_organization_id_portal_id_fkey" FOREIGN KEY ("organization_id", "portal_id") REFERENCES "portals"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "uploads" ADD CONSTRAINT "uploads_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "uploads" ADD CONSTRAINT "uploads_organization_id_booking_id_fkey" FOREIGN KEY ("organization_id", "booking_id") REFERENCES "bookings"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "uploads" ADD CONSTRAINT "uploads_organization_id_customer_id_fkey" FOREIGN KEY ("organization_id", "customer_id") REFERENCES "customers"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "waitlist_entries" ADD CONSTRAINT "waitlist_entries_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "waitlist_entries" ADD CONSTRAINT "waitlist_entries_organization_id_customer_id_fkey" FOREIGN KEY ("organization_id", "customer_id") REFERENCES "customers"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "waitlist_entries" ADD CONSTRAINT "waitlist_entries_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "waitlist_entries" ADD CONSTRAINT "waitlist_entries_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "waitlist_entries" ADD CONSTRAINT "waitlist_entries_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "waitlist_entries" ADD CONSTRAINT "waitlist_entries_organization_id_portal_id_fkey" FOREIGN KEY ("organization_id", "portal_id") REFERENCES "portals"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "waitlist_entries" ADD CONSTRAINT "waitlist_entries_organization_id_booking_id_fkey" FOREIGN KEY ("organization_id", "booking_id") REFERENCES "bookings"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "uploads" ADD CONSTRAINT "uploads_owner" CHECK (num_nonnulls("booking_id", "customer_id") <= 1);
ALTER TABLE "waitlist_entries"
  ADD CONSTRAINT "waitlist_entries_span" CHECK ("starts_at" < "ends_at"),
  ADD CONSTRAINT "waitlist_entries_offer" CHECK (("offer_token" IS NOT NULL) = ("status" = 'OFFERED'));
