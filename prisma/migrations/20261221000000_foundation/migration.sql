BEGIN;

CREATE SCHEMA IF NOT EXISTS "public";

CREATE TYPE "booking_status" AS ENUM ('HELD', 'RESERVED', 'PENDING_PAYMENT', 'PENDING_APPROVAL', 'CONFIRMED', 'CHECKED_IN', 'COMPLETED', 'NO_SHOW', 'CANCELLED', 'EXPIRED');

CREATE TYPE "booked_by" AS ENUM ('CUSTOMER', 'PARTNER', 'STAFF');

CREATE TYPE "resource_kind" AS ENUM ('STAFF', 'ROOM', 'EQUIPMENT');

CREATE TYPE "availability_type" AS ENUM ('SCHEDULE', 'ALLOCATION');

CREATE TYPE "assignment" AS ENUM ('BALANCED', 'RANDOM', 'NONE', 'COMBINED');

CREATE TYPE "resource_role" AS ENUM ('PROVIDER', 'ROOM');

CREATE TYPE "message_status" AS ENUM ('PENDING', 'SENT', 'NOT_SENT', 'FAILED');

CREATE TYPE "role" AS ENUM ('OWNER');

CREATE TYPE "block_reason" AS ENUM ('HOLIDAY', 'SICK', 'OUT_OF_OFFICE', 'MAINTENANCE', 'OTHER');

CREATE TYPE "frequency" AS ENUM ('DAILY', 'WEEKLY', 'BIWEEKLY', 'MONTHLY', 'YEARLY');

CREATE TYPE "weekday" AS ENUM ('MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY', 'SATURDAY', 'SUNDAY');

CREATE TABLE "appointments" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "location_id" UUID NOT NULL,
    "service_id" UUID NOT NULL,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "capacity" INTEGER NOT NULL,
    "seats_taken" INTEGER NOT NULL,
    "joinable" BOOLEAN NOT NULL,

    CONSTRAINT "appointments_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "claims" (
    "organization_id" UUID NOT NULL,
    "appointment_id" UUID NOT NULL,
    "resource_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "buffer_before_minutes" INTEGER NOT NULL,
    "buffer_after_minutes" INTEGER NOT NULL,
    "overbooked" BOOLEAN NOT NULL DEFAULT false,
    "released" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "claims_pkey" PRIMARY KEY ("appointment_id","resource_id")
);

CREATE TABLE "bookings" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "appointment_id" UUID NOT NULL,
    "reference" TEXT NOT NULL,
    "status" "booking_status" NOT NULL,
    "seats" INTEGER NOT NULL,
    "location_id" UUID NOT NULL,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "customer_id" UUID,
    "first_name" TEXT,
    "last_name" TEXT,
    "phone" TEXT,
    "customer_time_zone" TEXT,
    "notes" TEXT,
    "booked_by" "booked_by" NOT NULL DEFAULT 'CUSTOMER',
    "portal_id" UUID,
    "resources_chosen" BOOLEAN NOT NULL DEFAULT false,
    "hold_token_hash" TEXT,
    "expires_at" TIMESTAMPTZ(3),
    "manage_token" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "cancellation_reason" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "bookings_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "booking_services" (
    "organization_id" UUID NOT NULL,
    "booking_id" UUID NOT NULL,
    "service_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "offset_minutes" INTEGER NOT NULL,
    "duration_minutes" INTEGER NOT NULL,
    "price_amount" INTEGER,
    "price_currency" TEXT,

    CONSTRAINT "booking_services_pkey" PRIMARY KEY ("booking_id","position")
);

CREATE TABLE "locations" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "time_zone" TEXT NOT NULL,
    "address" TEXT,
    "hours" JSONB,
    "archived_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "locations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "resources" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" "resource_kind" NOT NULL,
    "email" TEXT,
    "hours" JSONB,
    "only_allocated" BOOLEAN NOT NULL DEFAULT false,
    "max_minutes_per_day" INTEGER,
    "max_upcoming_per_customer" INTEGER,
    "max_lifetime_per_customer" INTEGER,
    "archived_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "resources_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "resource_locations" (
    "organization_id" UUID NOT NULL,
    "resource_id" UUID NOT NULL,
    "location_id" UUID NOT NULL,

    CONSTRAINT "resource_locations_pkey" PRIMARY KEY ("resource_id","location_id")
);

CREATE TABLE "service_categories" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "service_categories_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "services" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "category_id" UUID,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "bookable_online" BOOLEAN NOT NULL DEFAULT true,
    "duration_minutes" INTEGER NOT NULL,
    "duration_choice" JSONB,
    "slot_interval_minutes" INTEGER NOT NULL DEFAULT 30,
    "buffer_before_minutes" INTEGER NOT NULL DEFAULT 0,
    "buffer_after_minutes" INTEGER NOT NULL DEFAULT 0,
    "min_notice_minutes" INTEGER,
    "max_advance_days" INTEGER,
    "capacity" INTEGER NOT NULL DEFAULT 1,
    "hours" JSONB,
    "availability_type" "availability_type" NOT NULL DEFAULT 'SCHEDULE',
    "assignment" "assignment" NOT NULL DEFAULT 'BALANCED',
    "daily_limit_count" INTEGER,
    "daily_limit_minutes" INTEGER,
    "max_upcoming_per_customer" INTEGER,
    "max_lifetime_per_customer" INTEGER,
    "price_amount" INTEGER,
    "price_currency" TEXT,
    "archived_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "services_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "service_locations" (
    "organization_id" UUID NOT NULL,
    "service_id" UUID NOT NULL,
    "location_id" UUID NOT NULL,
    "duration_minutes" INTEGER,
    "price_amount" INTEGER,
    "price_currency" TEXT,

    CONSTRAINT "service_locations_pkey" PRIMARY KEY ("service_id","location_id")
);

CREATE TABLE "service_resources" (
    "organization_id" UUID NOT NULL,
    "service_id" UUID NOT NULL,
    "resource_id" UUID NOT NULL,
    "role" "resource_role" NOT NULL,
    "position" INTEGER NOT NULL,
    "hours" JSONB,

    CONSTRAINT "service_resources_pkey" PRIMARY KEY ("service_id","resource_id")
);

CREATE TABLE "customers" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "first_name" TEXT NOT NULL,
    "last_name" TEXT,
    "email" TEXT,
    "phone" TEXT,
    "marketing_consent_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "customers_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "messages" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "booking_id" UUID NOT NULL,
    "event_id" UUID NOT NULL,
    "recipient" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "html" TEXT NOT NULL,
    "invitation" TEXT NOT NULL,
    "status" "message_status" NOT NULL DEFAULT 'PENDING',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "sent_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "messages_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "organizations" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "country" TEXT,
    "currency" TEXT NOT NULL DEFAULT 'DKK',
    "hours" JSONB,
    "min_notice_minutes" INTEGER,
    "max_advance_days" INTEGER,
    "max_minutes_per_day" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "organizations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "users" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "password_hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "memberships" (
    "organization_id" UUID NOT NULL,
    "user_id" UUID NOT NULL,
    "role" "role" NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("organization_id","user_id")
);

CREATE TABLE "invitations" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "token_hash" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "api_keys" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "key_hash" TEXT NOT NULL,
    "scopes" TEXT[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "events" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "serial" BIGSERIAL NOT NULL,
    "type" TEXT NOT NULL,
    "booking_id" UUID,
    "actor" JSONB NOT NULL,
    "data" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "worker_heartbeats" (
    "id" TEXT NOT NULL,
    "seen_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "worker_heartbeats_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "rate_limits" (
    "key" VARCHAR(255) NOT NULL,
    "points" INTEGER NOT NULL DEFAULT 0,
    "expire" BIGINT,

    CONSTRAINT "rate_limits_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "portals" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "portals_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "blocks" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "location_id" UUID,
    "service_id" UUID,
    "resource_id" UUID,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "reason" "block_reason" NOT NULL DEFAULT 'OTHER',
    "note" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "blocks_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "recurring_blocks" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "location_id" UUID,
    "service_id" UUID,
    "resource_id" UUID,
    "name" TEXT NOT NULL,
    "frequency" "frequency" NOT NULL,
    "interval" INTEGER NOT NULL DEFAULT 1,
    "weekdays" "weekday"[],
    "month_day" INTEGER,
    "start_date" DATE NOT NULL,
    "end_date" DATE,
    "start_minute" INTEGER NOT NULL,
    "end_minute" INTEGER NOT NULL,
    "time_zone" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "recurring_blocks_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "date_overrides" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "location_id" UUID,
    "service_id" UUID,
    "resource_id" UUID,
    "date" DATE NOT NULL,
    "hours" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "date_overrides_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "closing_days" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "location_id" UUID,
    "name" TEXT NOT NULL,
    "start_date" DATE NOT NULL,
    "end_date" DATE NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "closing_days_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "allocations" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "service_id" UUID,
    "resource_id" UUID,
    "weekdays" "weekday"[],
    "start_date" DATE NOT NULL,
    "end_date" DATE,
    "start_minute" INTEGER NOT NULL,
    "end_minute" INTEGER NOT NULL,
    "bookings_per_slot" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "allocations_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "appointments_service_id_ends_at_idx" ON "appointments"("service_id", "ends_at");

CREATE UNIQUE INDEX "appointments_organization_id_id_key" ON "appointments"("organization_id", "id");

CREATE INDEX "claims_resource_id_created_at_idx" ON "claims"("resource_id", "created_at");

CREATE UNIQUE INDEX "bookings_manage_token_key" ON "bookings"("manage_token");

CREATE INDEX "bookings_organization_id_starts_at_id_idx" ON "bookings"("organization_id", "starts_at", "id");

CREATE INDEX "bookings_appointment_id_idx" ON "bookings"("appointment_id");

CREATE INDEX "bookings_customer_id_idx" ON "bookings"("customer_id");

CREATE UNIQUE INDEX "bookings_organization_id_id_key" ON "bookings"("organization_id", "id");

CREATE UNIQUE INDEX "bookings_organization_id_reference_key" ON "bookings"("organization_id", "reference");

CREATE UNIQUE INDEX "bookings_organization_id_hold_token_hash_key" ON "bookings"("organization_id", "hold_token_hash");

CREATE INDEX "booking_services_service_id_idx" ON "booking_services"("service_id");

CREATE UNIQUE INDEX "locations_organization_id_id_key" ON "locations"("organization_id", "id");

CREATE UNIQUE INDEX "locations_organization_id_slug_key" ON "locations"("organization_id", "slug");

CREATE UNIQUE INDEX "resources_organization_id_id_key" ON "resources"("organization_id", "id");

CREATE INDEX "resource_locations_location_id_idx" ON "resource_locations"("location_id");

CREATE UNIQUE INDEX "service_categories_organization_id_id_key" ON "service_categories"("organization_id", "id");

CREATE UNIQUE INDEX "service_categories_organization_id_name_key" ON "service_categories"("organization_id", "name");

CREATE UNIQUE INDEX "services_organization_id_id_key" ON "services"("organization_id", "id");

CREATE INDEX "service_locations_location_id_idx" ON "service_locations"("location_id");

CREATE INDEX "service_resources_resource_id_idx" ON "service_resources"("resource_id");

CREATE INDEX "customers_organization_id_phone_idx" ON "customers"("organization_id", "phone");

CREATE UNIQUE INDEX "customers_organization_id_id_key" ON "customers"("organization_id", "id");

CREATE UNIQUE INDEX "customers_organization_id_email_key" ON "customers"("organization_id", "email");

CREATE UNIQUE INDEX "messages_event_id_key" ON "messages"("event_id");

CREATE INDEX "messages_organization_id_created_at_idx" ON "messages"("organization_id", "created_at");

CREATE INDEX "messages_booking_id_idx" ON "messages"("booking_id");

CREATE UNIQUE INDEX "organizations_slug_key" ON "organizations"("slug");

CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

CREATE INDEX "memberships_user_id_idx" ON "memberships"("user_id");

CREATE UNIQUE INDEX "invitations_token_hash_key" ON "invitations"("token_hash");

CREATE UNIQUE INDEX "api_keys_key_hash_key" ON "api_keys"("key_hash");

CREATE INDEX "api_keys_organization_id_idx" ON "api_keys"("organization_id");

CREATE INDEX "events_booking_id_idx" ON "events"("booking_id");

CREATE UNIQUE INDEX "events_organization_id_id_key" ON "events"("organization_id", "id");

CREATE UNIQUE INDEX "portals_organization_id_id_key" ON "portals"("organization_id", "id");

CREATE UNIQUE INDEX "portals_organization_id_slug_key" ON "portals"("organization_id", "slug");

CREATE INDEX "blocks_organization_id_ends_at_idx" ON "blocks"("organization_id", "ends_at");

CREATE INDEX "recurring_blocks_organization_id_idx" ON "recurring_blocks"("organization_id");

CREATE INDEX "date_overrides_organization_id_date_idx" ON "date_overrides"("organization_id", "date");

CREATE UNIQUE INDEX "date_overrides_location_id_date_key" ON "date_overrides"("location_id", "date");

CREATE UNIQUE INDEX "date_overrides_service_id_date_key" ON "date_overrides"("service_id", "date");

CREATE UNIQUE INDEX "date_overrides_resource_id_date_key" ON "date_overrides"("resource_id", "date");

CREATE INDEX "closing_days_organization_id_end_date_idx" ON "closing_days"("organization_id", "end_date");

CREATE INDEX "allocations_organization_id_end_date_idx" ON "allocations"("organization_id", "end_date");

ALTER TABLE "appointments" ADD CONSTRAINT "appointments_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "appointments" ADD CONSTRAINT "appointments_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "claims" ADD CONSTRAINT "claims_organization_id_appointment_id_fkey" FOREIGN KEY ("organization_id", "appointment_id") REFERENCES "appointments"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "claims" ADD CONSTRAINT "claims_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "bookings" ADD CONSTRAINT "bookings_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "bookings" ADD CONSTRAINT "bookings_organization_id_appointment_id_fkey" FOREIGN KEY ("organization_id", "appointment_id") REFERENCES "appointments"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "bookings" ADD CONSTRAINT "bookings_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "bookings" ADD CONSTRAINT "bookings_organization_id_customer_id_fkey" FOREIGN KEY ("organization_id", "customer_id") REFERENCES "customers"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "bookings" ADD CONSTRAINT "bookings_organization_id_portal_id_fkey" FOREIGN KEY ("organization_id", "portal_id") REFERENCES "portals"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "booking_services" ADD CONSTRAINT "booking_services_organization_id_booking_id_fkey" FOREIGN KEY ("organization_id", "booking_id") REFERENCES "bookings"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "booking_services" ADD CONSTRAINT "booking_services_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "locations" ADD CONSTRAINT "locations_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "resources" ADD CONSTRAINT "resources_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "resource_locations" ADD CONSTRAINT "resource_locations_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "resource_locations" ADD CONSTRAINT "resource_locations_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "service_categories" ADD CONSTRAINT "service_categories_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "services" ADD CONSTRAINT "services_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "services" ADD CONSTRAINT "services_organization_id_category_id_fkey" FOREIGN KEY ("organization_id", "category_id") REFERENCES "service_categories"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "service_locations" ADD CONSTRAINT "service_locations_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "service_locations" ADD CONSTRAINT "service_locations_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "service_resources" ADD CONSTRAINT "service_resources_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "service_resources" ADD CONSTRAINT "service_resources_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "customers" ADD CONSTRAINT "customers_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "messages" ADD CONSTRAINT "messages_organization_id_booking_id_fkey" FOREIGN KEY ("organization_id", "booking_id") REFERENCES "bookings"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "messages" ADD CONSTRAINT "messages_organization_id_event_id_fkey" FOREIGN KEY ("organization_id", "event_id") REFERENCES "events"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "memberships" ADD CONSTRAINT "memberships_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "invitations" ADD CONSTRAINT "invitations_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "events" ADD CONSTRAINT "events_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "events" ADD CONSTRAINT "events_organization_id_booking_id_fkey" FOREIGN KEY ("organization_id", "booking_id") REFERENCES "bookings"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "portals" ADD CONSTRAINT "portals_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "blocks" ADD CONSTRAINT "blocks_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "blocks" ADD CONSTRAINT "blocks_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "blocks" ADD CONSTRAINT "blocks_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "recurring_blocks" ADD CONSTRAINT "recurring_blocks_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "recurring_blocks" ADD CONSTRAINT "recurring_blocks_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "recurring_blocks" ADD CONSTRAINT "recurring_blocks_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "date_overrides" ADD CONSTRAINT "date_overrides_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "date_overrides" ADD CONSTRAINT "date_overrides_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "date_overrides" ADD CONSTRAINT "date_overrides_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "closing_days" ADD CONSTRAINT "closing_days_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "closing_days" ADD CONSTRAINT "closing_days_organization_id_location_id_fkey" FOREIGN KEY ("organization_id", "location_id") REFERENCES "locations"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "allocations" ADD CONSTRAINT "allocations_organization_id_service_id_fkey" FOREIGN KEY ("organization_id", "service_id") REFERENCES "services"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "allocations" ADD CONSTRAINT "allocations_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- From here on: what the Prisma schema cannot say.

CREATE EXTENSION IF NOT EXISTS btree_gist;

-- A time is never sold twice.
ALTER TABLE "claims" ADD CONSTRAINT "claims_never_overlap"
    EXCLUDE USING gist ("resource_id" WITH =, tstzrange("starts_at", "ends_at") WITH &&)
    WHERE (NOT "overbooked" AND NOT "released");
ALTER TABLE "appointments" ADD CONSTRAINT "appointments_within_capacity"
    CHECK ("seats_taken" >= 0 AND "seats_taken" <= "capacity");

ALTER TABLE "claims" ADD CONSTRAINT "claims_span" CHECK ("starts_at" < "ends_at");
ALTER TABLE "appointments" ADD CONSTRAINT "appointments_span" CHECK ("starts_at" < "ends_at");
ALTER TABLE "blocks" ADD CONSTRAINT "blocks_span" CHECK ("starts_at" < "ends_at");
ALTER TABLE "closing_days" ADD CONSTRAINT "closing_days_span" CHECK ("start_date" <= "end_date");
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_seats" CHECK ("seats" > 0);
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_expiry"
    CHECK (("expires_at" IS NOT NULL) = ("status" IN ('HELD', 'PENDING_PAYMENT')));

ALTER TABLE "blocks" ADD CONSTRAINT "blocks_one_owner"
    CHECK (num_nonnulls("location_id", "service_id", "resource_id") = 1);
ALTER TABLE "recurring_blocks" ADD CONSTRAINT "recurring_blocks_one_owner"
    CHECK (num_nonnulls("location_id", "service_id", "resource_id") = 1);
ALTER TABLE "date_overrides" ADD CONSTRAINT "date_overrides_one_owner"
    CHECK (num_nonnulls("location_id", "service_id", "resource_id") = 1);
ALTER TABLE "allocations" ADD CONSTRAINT "allocations_owner" CHECK (num_nonnulls("service_id", "resource_id") >= 1);

CREATE INDEX "claims_busy_idx" ON "claims" ("resource_id", "ends_at") WHERE NOT "released";
CREATE INDEX "bookings_expiring_idx" ON "bookings" ("organization_id", "expires_at") WHERE "expires_at" IS NOT NULL;

COMMIT;
