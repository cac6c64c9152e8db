CREATE TYPE "gender" AS ENUM ('FEMALE', 'MALE', 'OTHER');

ALTER TABLE "customers"
  ADD COLUMN "company" TEXT,
  ADD COLUMN "birth_date" DATE,
  ADD COLUMN "gender" "gender",
  ADD COLUMN "notes" TEXT;
