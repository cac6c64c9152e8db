CREATE TYPE "meeting_type" AS ENUM ('PHYSICAL', 'ONLINE', 'TELEPHONE', 'OFFSITE');

CREATE TYPE "pool" AS ENUM ('EXPLICIT', 'LOCAL', 'SERVICE_GROUP');

CREATE TYPE "room_policy" AS ENUM ('NONE', 'IF_FREE', 'REQUIRED');

ALTER TABLE "appointments" ADD COLUMN     "meeting_type" "meeting_type" NOT NULL DEFAULT 'PHYSICAL',
ADD COLUMN     "video_url" TEXT;

ALTER TABLE "bookings" ADD COLUMN     "meeting_address" TEXT,
ADD COLUMN     "meeting_phone" TEXT,
ADD COLUMN     "routing" JSONB,
ADD COLUMN     "routing_request" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "video_url" TEXT;

ALTER TABLE "locations" ADD COLUMN     "room_policy" "room_policy" NOT NULL DEFAULT 'NONE';

ALTER TABLE "resources" ADD COLUMN     "can_be_booked" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "features" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "label_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "only_explicit" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "size" INTEGER,
ADD COLUMN     "skills" TEXT[] DEFAULT ARRAY[]::TEXT[];

ALTER TABLE "services" ADD COLUMN     "label_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "meeting_types" "meeting_type"[] DEFAULT ARRAY['PHYSICAL']::"meeting_type"[],
ADD COLUMN     "room_features" TEXT[] DEFAULT ARRAY[]::TEXT[];

ALTER TABLE "service_resources" ADD COLUMN     "grants" JSONB;

ALTER TABLE "customer_types" ADD COLUMN     "is_default" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "max_duration_minutes" INTEGER,
ADD COLUMN     "service_ids" UUID[] DEFAULT ARRAY[]::UUID[];

ALTER TABLE "organizations" ADD COLUMN     "meeting_types" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "pool_order" "pool"[] DEFAULT ARRAY['EXPLICIT', 'LOCAL', 'SERVICE_GROUP']::"pool"[],
ADD COLUMN     "staff_word" TEXT,
ADD COLUMN     "video_url_template" TEXT;

ALTER TABLE "portals" ADD COLUMN     "customer_type_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "label_ids" UUID[] DEFAULT ARRAY[]::UUID[];

ALTER TABLE "waitlist_entries" ADD COLUMN     "customer_type_id" UUID,
ADD COLUMN     "meeting_type" "meeting_type" NOT NULL DEFAULT 'PHYSICAL';

CREATE TABLE "competence_groups" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "external_id" TEXT,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "parent_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "service_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "customer_type_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "label_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "competence_groups_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "competence_group_members" (
    "organization_id" UUID NOT NULL,
    "group_id" UUID NOT NULL,
    "resource_id" UUID NOT NULL,
    "joined_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "competence_group_members_pkey" PRIMARY KEY ("group_id","resource_id")
);

CREATE TABLE "service_groups" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "external_id" TEXT,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "email" TEXT,
    "competence_group_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "skills" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "customer_location_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "customer_type_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "service_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "meeting_types" "meeting_type"[] DEFAULT ARRAY[]::"meeting_type"[],
    "meeting_location_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "max_minutes_per_day" INTEGER,
    "label_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "service_groups_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "service_group_members" (
    "organization_id" UUID NOT NULL,
    "group_id" UUID NOT NULL,
    "resource_id" UUID NOT NULL,
    "is_direct" BOOLEAN NOT NULL DEFAULT false,
    "competence_group_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "by_skills" BOOLEAN NOT NULL DEFAULT false,
    "joined_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "service_group_members_pkey" PRIMARY KEY ("group_id","resource_id")
);

CREATE TABLE "labels" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "external_id" TEXT,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "color" TEXT,
    "active" BOOLEAN NOT NULL DEFAULT true,
    "tier" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "labels_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "competence_groups_organization_id_id_key" ON "competence_groups"("organization_id", "id");

CREATE UNIQUE INDEX "competence_groups_organization_id_name_key" ON "competence_groups"("organization_id", "name");

CREATE UNIQUE INDEX "competence_groups_organization_id_external_id_key" ON "competence_groups"("organization_id", "external_id");

CREATE INDEX "competence_group_members_resource_id_idx" ON "competence_group_members"("resource_id");

CREATE UNIQUE INDEX "service_groups_organization_id_id_key" ON "service_groups"("organization_id", "id");

CREATE UNIQUE INDEX "service_groups_organization_id_name_key" ON "service_groups"("organization_id", "name");

CREATE UNIQUE INDEX "service_groups_organization_id_external_id_key" ON "service_groups"("organization_id", "external_id");

CREATE INDEX "service_group_members_resource_id_idx" ON "service_group_members"("resource_id");

CREATE UNIQUE INDEX "labels_organization_id_id_key" ON "labels"("organization_id", "id");

CREATE UNIQUE INDEX "labels_organization_id_name_key" ON "labels"("organization_id", "name");

CREATE UNIQUE INDEX "labels_organization_id_external_id_key" ON "labels"("organization_id", "external_id");

ALTER TABLE "competence_groups" ADD CONSTRAINT "competence_groups_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "competence_group_members" ADD CONSTRAINT "competence_group_members_organization_id_group_id_fkey" FOREIGN KEY ("organization_id", "group_id") REFERENCES "competence_groups"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "competence_group_members" ADD CONSTRAINT "competence_group_members_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "service_groups" ADD CONSTRAINT "service_groups_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "service_group_members" ADD CONSTRAINT "service_group_members_organization_id_group_id_fkey" FOREIGN KEY ("organization_id", "group_id") REFERENCES "service_groups"("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "service_group_members" ADD CONSTRAINT "service_group_members_organization_id_resource_id_fkey" FOREIGN KEY ("organization_id", "resource_id") REFERENCES "resources"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "labels" ADD CONSTRAINT "labels_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE UNIQUE INDEX "customer_types_one_default" ON "customer_types" ("organization_id") WHERE "is_default";

-- An internal meeting has no customer, so it is the name that tells a booking from a hold.
CREATE OR REPLACE FUNCTION "tally_bookings"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    INSERT INTO "booking_tallies" ("organization_id", "location_id", "status", "count")
    SELECT "organization_id", "location_id", "status", count(*) FROM "added" WHERE "first_name" IS NOT NULL GROUP BY 1, 2, 3;
  ELSE
    INSERT INTO "booking_tallies" ("organization_id", "location_id", "status", "count")
    SELECT OLD."organization_id", OLD."location_id", OLD."status", -1 WHERE OLD."first_name" IS NOT NULL
    UNION ALL
    SELECT NEW."organization_id", NEW."location_id", NEW."status", 1 WHERE NEW."first_name" IS NOT NULL;
  END IF;
  RETURN NULL;
END $$;

CREATE OR REPLACE TRIGGER "tally_changed" AFTER UPDATE ON "bookings" FOR EACH ROW
  WHEN ((OLD."status", OLD."location_id", OLD."first_name" IS NULL) <> (NEW."status", NEW."location_id", NEW."first_name" IS NULL))
  EXECUTE FUNCTION "tally_bookings"();
