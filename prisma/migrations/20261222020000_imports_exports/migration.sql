CREATE TYPE "transfer_status" AS ENUM ('QUEUED', 'RUNNING', 'COMPLETED', 'FAILED');

CREATE TABLE "transfer_files" (
  "id" UUID PRIMARY KEY,
  "organization_id" UUID NOT NULL REFERENCES "organizations" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "name" TEXT NOT NULL,
  "size" INTEGER NOT NULL DEFAULT 0,
  "is_limited" BOOLEAN NOT NULL,
  "location_ids" UUID[],
  "resource_id" UUID,
  "expires_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE UNIQUE INDEX "transfer_files_organization_id_id_key" ON "transfer_files" ("organization_id", "id");
CREATE INDEX ON "transfer_files" ("expires_at");

CREATE TABLE "transfer_chunks" (
  "organization_id" UUID NOT NULL,
  "file_id" UUID NOT NULL,
  "position" INTEGER NOT NULL,
  "bytes" BYTEA NOT NULL,
  PRIMARY KEY ("file_id", "position"),
  FOREIGN KEY ("organization_id", "file_id") REFERENCES "transfer_files" ("organization_id", "id")
    ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "imports" (
  "id" UUID PRIMARY KEY,
  "organization_id" UUID NOT NULL,
  "file_id" UUID NOT NULL,
  "type" TEXT NOT NULL,
  "status" "transfer_status" NOT NULL DEFAULT 'QUEUED',
  "dry_run" BOOLEAN NOT NULL,
  "options" JSONB NOT NULL,
  "actor" JSONB NOT NULL,
  "layout" JSONB,
  "total" INTEGER,
  "done" INTEGER NOT NULL DEFAULT 0,
  "created" INTEGER NOT NULL DEFAULT 0,
  "updated" INTEGER NOT NULL DEFAULT 0,
  "unchanged" INTEGER NOT NULL DEFAULT 0,
  "failed" INTEGER NOT NULL DEFAULT 0,
  "problems" JSONB NOT NULL DEFAULT '[]',
  "error" JSONB,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updated_at" TIMESTAMPTZ(3) NOT NULL,
  FOREIGN KEY ("organization_id", "file_id") REFERENCES "transfer_files" ("organization_id", "id")
    ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "imports_organization_id_id_key" ON "imports" ("organization_id", "id");
CREATE INDEX ON "imports" ("file_id");

CREATE TABLE "import_drafts" (
  "organization_id" UUID NOT NULL,
  "import_id" UUID NOT NULL,
  "key" TEXT NOT NULL,
  "id" UUID NOT NULL,
  "record" JSONB NOT NULL,
  PRIMARY KEY ("import_id", "key", "id"),
  FOREIGN KEY ("organization_id", "import_id") REFERENCES "imports" ("organization_id", "id")
    ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "exports" (
  "id" UUID PRIMARY KEY,
  "organization_id" UUID NOT NULL,
  "file_id" UUID NOT NULL,
  "type" TEXT NOT NULL,
  "status" "transfer_status" NOT NULL DEFAULT 'QUEUED',
  "format" TEXT NOT NULL,
  "delimiter" TEXT NOT NULL,
  "filters" JSONB NOT NULL,
  "total" INTEGER,
  "done" INTEGER NOT NULL DEFAULT 0,
  "error" JSONB,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updated_at" TIMESTAMPTZ(3) NOT NULL,
  FOREIGN KEY ("organization_id", "file_id") REFERENCES "transfer_files" ("organization_id", "id")
    ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX ON "exports" ("file_id");

-- How an import finds the customer of a row that has no email address.
CREATE INDEX "customers_by_name_and_phone" ON "customers"
  ("organization_id", lower("first_name" || coalesce(' ' || "last_name", '')), coalesce("phone", ''));
