CREATE TYPE "sign_in_method" AS ENUM ('PASSWORD', 'EMAIL', 'MITID', 'AZURE_AD', 'GOOGLE', 'FACEBOOK');
CREATE TYPE "audience" AS ENUM ('STAFF', 'CUSTOMER');
CREATE TYPE "secret_purpose" AS ENUM ('SIGN_IN_CODE', 'PASSWORD_RESET');
ALTER TYPE "role" ADD VALUE 'ADMIN';
ALTER TYPE "role" ADD VALUE 'USER';
ALTER TYPE "role" ADD VALUE 'RESOURCE';

ALTER TABLE "users"
    ALTER COLUMN "email" DROP NOT NULL,
    ALTER COLUMN "password_hash" DROP NOT NULL,
    ADD COLUMN "is_operator" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "memberships" ADD COLUMN "managed_by_entra" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "portals"
    ADD COLUMN "required_method" "sign_in_method",
    ADD COLUMN "asks_cpr" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "identities" (
    "id" UUID NOT NULL PRIMARY KEY,
    "user_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
    "method" "sign_in_method" NOT NULL,
    "organization_id" UUID REFERENCES "organizations" ON DELETE RESTRICT ON UPDATE CASCADE,
    "subject" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE UNIQUE INDEX "identities_method_subject_organization_id_key"
    ON "identities" ("method", "subject", "organization_id") NULLS NOT DISTINCT;
CREATE INDEX ON "identities" ("user_id");

CREATE TABLE "sessions" (
    "id" UUID NOT NULL PRIMARY KEY,
    "user_id" UUID NOT NULL REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
    "audience" "audience" NOT NULL,
    "method" "sign_in_method" NOT NULL,
    "identity_id" UUID REFERENCES "identities" ON DELETE CASCADE ON UPDATE CASCADE,
    "sealed_claims" TEXT,
    "expires_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE INDEX ON "sessions" ("user_id");
CREATE INDEX ON "sessions" ("expires_at");

CREATE TABLE "mailed_secrets" (
    "purpose" "secret_purpose" NOT NULL,
    "email" TEXT NOT NULL,
    "secret_hash" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    PRIMARY KEY ("purpose", "email")
);
CREATE INDEX ON "mailed_secrets" ("secret_hash");

CREATE TABLE "sign_in_providers" (
    "organization_id" UUID NOT NULL REFERENCES "organizations" ON DELETE RESTRICT ON UPDATE CASCADE,
    "method" "sign_in_method" NOT NULL,
    "settings" JSONB NOT NULL,
    "sealed_secret" TEXT NOT NULL,
    PRIMARY KEY ("organization_id", "method")
);

CREATE TABLE "customer_types" (
    "id" UUID NOT NULL PRIMARY KEY,
    "organization_id" UUID NOT NULL REFERENCES "organizations" ON DELETE RESTRICT ON UPDATE CASCADE,
    "name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE UNIQUE INDEX "customer_types_organization_id_id_key" ON "customer_types" ("organization_id", "id");
CREATE UNIQUE INDEX "customer_types_organization_id_name_key" ON "customer_types" ("organization_id", "name");

ALTER TABLE "customers"
    ADD COLUMN "user_id" UUID REFERENCES "users" ON DELETE RESTRICT ON UPDATE CASCADE,
    ADD COLUMN "email_unproven" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "sealed_cpr" TEXT,
    ADD COLUMN "customer_type_id" UUID,
    ADD FOREIGN KEY ("organization_id", "customer_type_id") REFERENCES "customer_types" ("organization_id", "id")
        ON DELETE RESTRICT ON UPDATE CASCADE;
CREATE UNIQUE INDEX "customers_user_id_organization_id_key" ON "customers" ("user_id", "organization_id");

DROP INDEX "customers_organization_id_email_key";
CREATE INDEX ON "customers" ("organization_id", "email");
CREATE UNIQUE INDEX "customers_one_for_each_email" ON "customers" ("organization_id", "email") WHERE NOT "email_unproven";
