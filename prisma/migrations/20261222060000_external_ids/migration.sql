ALTER TABLE "locations" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "locations_organization_id_external_id_key" ON "locations" ("organization_id", "external_id");

ALTER TABLE "resources" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "resources_organization_id_external_id_key" ON "resources" ("organization_id", "external_id");

ALTER TABLE "service_categories" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "service_categories_organization_id_external_id_key" ON "service_categories" ("organization_id", "external_id");

ALTER TABLE "services" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "services_organization_id_external_id_key" ON "services" ("organization_id", "external_id");

ALTER TABLE "blocks" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "blocks_organization_id_external_id_key" ON "blocks" ("organization_id", "external_id");

ALTER TABLE "recurring_blocks" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "recurring_blocks_organization_id_external_id_key" ON "recurring_blocks" ("organization_id", "external_id");

ALTER TABLE "date_overrides" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "date_overrides_organization_id_external_id_key" ON "date_overrides" ("organization_id", "external_id");

ALTER TABLE "closing_days" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "closing_days_organization_id_external_id_key" ON "closing_days" ("organization_id", "external_id");

ALTER TABLE "allocations" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "allocations_organization_id_external_id_key" ON "allocations" ("organization_id", "external_id");

ALTER TABLE "bookings" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "bookings_organization_id_external_id_key" ON "bookings" ("organization_id", "external_id");

ALTER TABLE "customers" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "customers_organization_id_external_id_key" ON "customers" ("organization_id", "external_id");

ALTER TABLE "customer_types" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "customer_types_organization_id_external_id_key" ON "customer_types" ("organization_id", "external_id");

ALTER TABLE "communities" ADD COLUMN "external_id" TEXT;
CREATE UNIQUE INDEX "communities_organization_id_external_id_key" ON "communities" ("organization_id", "external_id");

ALTER TABLE "imports" ADD COLUMN "lists" JSONB NOT NULL DEFAULT '{}';
