-- CreateEnum
CREATE TYPE "crm_system" AS ENUM ('SALESFORCE', 'DYNAMICS');

-- CreateEnum
CREATE TYPE "crm_run_status" AS ENUM ('PENDING', 'SUCCEEDED', 'FAILED');

-- AlterTable
ALTER TABLE "bookings" ADD COLUMN     "crm_id_list" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "crm_ids" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "portals" ADD COLUMN     "crm_mapping_id" UUID;

-- CreateTable
CREATE TABLE "crm_connections" (
    "organization_id" UUID NOT NULL,
    "system" "crm_system" NOT NULL,
    "url" TEXT NOT NULL,
    "tenant_id" TEXT,
    "client_id" TEXT NOT NULL,
    "sealed_secret" TEXT NOT NULL,

    CONSTRAINT "crm_connections_pkey" PRIMARY KEY ("organization_id","system")
);

-- CreateTable
CREATE TABLE "entity_definitions" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "semantic_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "system" "crm_system" NOT NULL,
    "fields" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "entity_definitions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "entity_patterns" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "semantic_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "parts" JSONB NOT NULL,
    "links" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "entity_patterns_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "crm_mappings" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "semantic_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "pattern_id" UUID NOT NULL,
    "entries" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "crm_mappings_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "crm_runs" (
    "id" UUID NOT NULL,
    "serial" BIGSERIAL NOT NULL,
    "organization_id" UUID NOT NULL,
    "pattern_id" UUID NOT NULL,
    "mapping_id" UUID,
    "booking_id" UUID,
    "event_id" UUID,
    "operation" TEXT NOT NULL,
    "status" "crm_run_status" NOT NULL DEFAULT 'PENDING',
    "sealed_state" TEXT,
    "ids" JSONB NOT NULL DEFAULT '{}',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "retry_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "crm_runs_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "entity_definitions_organization_id_semantic_id_key" ON "entity_definitions"("organization_id", "semantic_id");

-- CreateIndex
CREATE UNIQUE INDEX "entity_patterns_organization_id_id_key" ON "entity_patterns"("organization_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "entity_patterns_organization_id_semantic_id_key" ON "entity_patterns"("organization_id", "semantic_id");

-- CreateIndex
CREATE UNIQUE INDEX "crm_mappings_organization_id_id_key" ON "crm_mappings"("organization_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "crm_mappings_organization_id_semantic_id_key" ON "crm_mappings"("organization_id", "semantic_id");

-- CreateIndex
CREATE UNIQUE INDEX "crm_runs_event_id_key" ON "crm_runs"("event_id");

-- CreateIndex
CREATE INDEX "crm_runs_organization_id_created_at_idx" ON "crm_runs"("organization_id", "created_at");

-- CreateIndex
CREATE INDEX "crm_runs_booking_id_idx" ON "crm_runs"("booking_id");

-- CreateIndex
CREATE INDEX "crm_runs_retry_at_idx" ON "crm_runs"("retry_at");

-- CreateIndex
CREATE INDEX "bookings_crm_id_list_idx" ON "bookings" USING GIN ("crm_id_list");

-- AddForeignKey
ALTER TABLE "crm_connections" ADD CONSTRAINT "crm_connections_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "entity_definitions" ADD CONSTRAINT "entity_definitions_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "entity_patterns" ADD CONSTRAINT "entity_patterns_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "crm_mappings" ADD CONSTRAINT "crm_mappings_organization_id_pattern_id_fkey" FOREIGN KEY ("organization_id", "pattern_id") REFERENCES "entity_patterns"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "crm_runs" ADD CONSTRAINT "crm_runs_organization_id_pattern_id_fkey" FOREIGN KEY ("organization_id", "pattern_id") REFERENCES "entity_patterns"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "crm_runs" ADD CONSTRAINT "crm_runs_organization_id_mapping_id_fkey" FOREIGN KEY ("organization_id", "mapping_id") REFERENCES "crm_mappings"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "crm_runs" ADD CONSTRAINT "crm_runs_organization_id_booking_id_fkey" FOREIGN KEY ("organization_id", "booking_id") REFERENCES "bookings"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "portals" ADD CONSTRAINT "portals_organization_id_crm_mapping_id_fkey" FOREIGN KEY ("organization_id", "crm_mapping_id") REFERENCES "crm_mappings"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

