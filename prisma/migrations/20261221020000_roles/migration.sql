ALTER TABLE "memberships"
  ADD COLUMN "location_ids" UUID[] DEFAULT ARRAY[]::UUID[],
  ADD COLUMN "resource_id" UUID,
  ADD CONSTRAINT "memberships_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id")
    REFERENCES "resources" ("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD CONSTRAINT "memberships_reach_fits_role"
    CHECK (("role" = 'RESOURCE') = ("resource_id" IS NOT NULL) AND ("role" = 'USER' OR cardinality("location_ids") = 0));

ALTER TABLE "invitations"
  ADD COLUMN "location_ids" UUID[] DEFAULT ARRAY[]::UUID[],
  ADD COLUMN "resource_id" UUID,
  ADD COLUMN "invited_by_id" UUID,
  ADD CONSTRAINT "invitations_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id")
    REFERENCES "resources" ("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD CONSTRAINT "invitations_reach_fits_role"
    CHECK (("role" = 'RESOURCE') = ("resource_id" IS NOT NULL) AND ("role" = 'USER' OR cardinality("location_ids") = 0));

ALTER TABLE "organizations"
  ADD COLUMN "suspended_at" TIMESTAMPTZ(3),
  ADD COLUMN "max_bookings_per_month" INTEGER,
  ADD COLUMN "max_members" INTEGER,
  ADD COLUMN "api_access" BOOLEAN NOT NULL DEFAULT true;

CREATE TABLE "installation" (
  "id" BOOLEAN NOT NULL DEFAULT true,
  "registration_open" BOOLEAN NOT NULL DEFAULT false,
  "support_email" TEXT,

  CONSTRAINT "installation_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "installation_has_one_row" CHECK ("id")
);

ALTER TYPE "secret_purpose" ADD VALUE 'REGISTRATION';

CREATE INDEX "invitations_organization_id_idx" ON "invitations" ("organization_id");
CREATE INDEX "events_organization_id_created_at_id_idx" ON "events" ("organization_id", "created_at", "id");
CREATE INDEX "bookings_organization_id_created_at_idx" ON "bookings" ("organization_id", "created_at");
