-- CreateEnum
CREATE TYPE "calendar_provider" AS ENUM ('ICS', 'CALDAV', 'GOOGLE', 'MICROSOFT');

-- CreateTable
CREATE TABLE "calendar_connections" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "resource_id" UUID NOT NULL,
    "provider" "calendar_provider" NOT NULL,
    "account" TEXT,
    "sealed_access" TEXT,
    "owner_email" TEXT,
    "calendars" JSONB NOT NULL DEFAULT '[]',
    "read_calendars" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "write_calendar" TEXT,
    "cursors" JSONB NOT NULL DEFAULT '{}',
    "error" TEXT,
    "synced_at" TIMESTAMPTZ(3),
    "next_sync_at" TIMESTAMPTZ(3) NOT NULL,
    "quiet_until" TIMESTAMPTZ(3),
    "leased_until" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "calendar_connections_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "busy_times" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "connection_id" UUID NOT NULL,
    "resource_id" UUID NOT NULL,
    "calendar" TEXT NOT NULL,
    "keys" TEXT[],
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "transparency" TEXT NOT NULL,
    "event_type" TEXT NOT NULL,

    CONSTRAINT "busy_times_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "calendar_events" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "connection_id" UUID NOT NULL,
    "calendar" TEXT NOT NULL,
    "appointment_id" UUID NOT NULL,
    "booking_id" UUID NOT NULL,
    "remote_id" TEXT,
    "fingerprint" TEXT,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "video_url" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "calendar_events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "calendar_feeds" (
    "resource_id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "token" TEXT NOT NULL,

    CONSTRAINT "calendar_feeds_pkey" PRIMARY KEY ("resource_id")
);

-- CreateIndex
CREATE INDEX "calendar_connections_resource_id_idx" ON "calendar_connections"("resource_id");

-- CreateIndex
CREATE INDEX "calendar_connections_next_sync_at_idx" ON "calendar_connections"("next_sync_at");

-- CreateIndex
CREATE UNIQUE INDEX "calendar_connections_organization_id_id_key" ON "calendar_connections"("organization_id", "id");

-- CreateIndex
CREATE INDEX "busy_times_resource_id_ends_at_idx" ON "busy_times"("resource_id", "ends_at");

-- CreateIndex
CREATE INDEX "busy_times_connection_id_idx" ON "busy_times"("connection_id");

-- CreateIndex
CREATE INDEX "calendar_events_connection_id_ends_at_idx" ON "calendar_events"("connection_id", "ends_at");

-- CreateIndex
CREATE UNIQUE INDEX "calendar_feeds_token_key" ON "calendar_feeds"("token");

-- CreateIndex
CREATE UNIQUE INDEX "calendar_feeds_organization_id_resource_id_key" ON "calendar_feeds"("organization_id", "resource_id");

-- AddForeignKey
ALTER TABLE "calendar_connections" ADD CONSTRAINT "calendar_connections_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "calendar_connections" ADD CONSTRAINT "calendar_connections_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "busy_times" ADD CONSTRAINT "busy_times_organization_id_connection_id_fkey" FOREIGN KEY ("organization_id", "connection_id") REFERENCES "calendar_connections"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "calendar_events" ADD CONSTRAINT "calendar_events_organization_id_connection_id_fkey" FOREIGN KEY ("organization_id", "connection_id") REFERENCES "calendar_connections"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "calendar_feeds" ADD CONSTRAINT "calendar_feeds_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

