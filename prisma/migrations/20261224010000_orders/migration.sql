CREATE TYPE "price_per" AS ENUM ('SEAT', 'BOOKING');

CREATE TYPE "payment_method" AS ENUM ('ON_SITE', 'INVOICE', 'DEPOSIT', 'ONLINE');

CREATE TYPE "payment_type" AS ENUM ('PAYMENT', 'REFUND');

CREATE TYPE "tender" AS ENUM ('STRIPE', 'CASH', 'CARD', 'TRANSFER', 'OTHER');

CREATE TYPE "payment_status" AS ENUM ('PENDING', 'SUCCEEDED', 'FAILED');

CREATE TYPE "document_type" AS ENUM ('RECEIPT', 'REFUND_RECEIPT', 'INVOICE', 'CREDIT_NOTE');

ALTER TABLE "bookings" ADD COLUMN     "parent_id" UUID;

ALTER TABLE "services" ADD COLUMN     "booking_fee" JSONB,
ADD COLUMN     "cancellation_fee" JSONB,
ADD COLUMN     "deposit" JSONB,
ADD COLUMN     "free_cancellation_minutes" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "linked_service_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "non_refundable" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "prepaid" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "price_per" "price_per" NOT NULL DEFAULT 'SEAT',
ADD COLUMN     "price_unit_minutes" INTEGER,
ADD COLUMN     "related_service_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "tax_rate_id" UUID;

ALTER TABLE "organizations" ADD COLUMN     "invoice_days" INTEGER NOT NULL DEFAULT 14,
ADD COLUMN     "order_fields" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "payment_methods" "payment_method"[] DEFAULT ARRAY['ON_SITE']::"payment_method"[],
ADD COLUMN     "payment_minutes" INTEGER NOT NULL DEFAULT 30,
ADD COLUMN     "seller_details" TEXT;

CREATE TABLE "orders" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "reference" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "customer_id" UUID NOT NULL,
    "first_name" TEXT NOT NULL,
    "last_name" TEXT,
    "portal_id" UUID,
    "language" TEXT,
    "answers" JSONB NOT NULL DEFAULT '{}',
    "currency" TEXT NOT NULL,
    "payment_method" "payment_method" NOT NULL,
    "voucher_id" UUID,
    "voucher_code" TEXT,
    "notify" BOOLEAN NOT NULL DEFAULT true,
    "cart_hash" TEXT,
    "expires_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "orders_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "order_items" (
    "booking_id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "order_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "lines" JSONB NOT NULL,
    "total" INTEGER NOT NULL,
    "tax" INTEGER NOT NULL,
    "deposit" INTEGER NOT NULL,
    "due" INTEGER NOT NULL,
    "charged" INTEGER NOT NULL,
    "paid" INTEGER NOT NULL DEFAULT 0,
    "refunded" INTEGER NOT NULL DEFAULT 0,
    "free_cancellation_minutes" INTEGER NOT NULL,
    "cancellation_fee" INTEGER NOT NULL,
    "non_refundable" BOOLEAN NOT NULL,
    "needs_approval" BOOLEAN NOT NULL,
    "pass_id" UUID,

    CONSTRAINT "order_items_pkey" PRIMARY KEY ("booking_id")
);

CREATE TABLE "payments" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "order_id" UUID NOT NULL,
    "type" "payment_type" NOT NULL,
    "tender" "tender" NOT NULL,
    "status" "payment_status" NOT NULL,
    "amount" INTEGER NOT NULL,
    "shares" JSONB NOT NULL,
    "refund_of_id" UUID,
    "stripe_id" TEXT,
    "stripe_intent_id" TEXT,
    "checkout_url" TEXT,
    "check_at" TIMESTAMPTZ(3),
    "error" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "payments_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "documents" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "order_id" UUID NOT NULL,
    "type" "document_type" NOT NULL,
    "number" INTEGER NOT NULL,
    "content" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "documents_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "stripe_accounts" (
    "organization_id" UUID NOT NULL,
    "sealed_keys" TEXT NOT NULL,
    "is_live" BOOLEAN NOT NULL,
    "endpoint_id" TEXT,

    CONSTRAINT "stripe_accounts_pkey" PRIMARY KEY ("organization_id")
);

CREATE TABLE "carts" (
    "hash" TEXT NOT NULL,
    "organization_id" UUID NOT NULL,
    "items" JSONB NOT NULL DEFAULT '[]',
    "voucher_code" TEXT,
    "held_until" TIMESTAMPTZ(3) NOT NULL,
    "changed_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "carts_pkey" PRIMARY KEY ("hash")
);

CREATE TABLE "tax_rates" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "external_id" TEXT,
    "name" TEXT NOT NULL,
    "parts_per_million" INTEGER NOT NULL,
    "included" BOOLEAN NOT NULL DEFAULT true,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "tax_rates_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "add_ons" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "external_id" TEXT,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "price" JSONB NOT NULL,
    "tax_rate_id" UUID,
    "service_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "max_quantity" INTEGER NOT NULL DEFAULT 1,
    "active" BOOLEAN NOT NULL DEFAULT true,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "add_ons_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "vouchers" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "code" TEXT NOT NULL,
    "parts_per_million_off" INTEGER,
    "amount_off" JSONB,
    "start_date" DATE,
    "end_date" DATE,
    "service_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "max_uses" INTEGER,
    "max_uses_per_customer" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "vouchers_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "passes" (
    "id" UUID NOT NULL,
    "organization_id" UUID NOT NULL,
    "customer_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "uses" INTEGER NOT NULL,
    "service_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "end_date" DATE,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "passes_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "orders_token_key" ON "orders"("token");

CREATE UNIQUE INDEX "orders_cart_hash_key" ON "orders"("cart_hash");

CREATE INDEX "orders_organization_id_created_at_id_idx" ON "orders"("organization_id", "created_at", "id");

CREATE INDEX "orders_customer_id_idx" ON "orders"("customer_id");

CREATE INDEX "orders_voucher_id_idx" ON "orders"("voucher_id");

CREATE INDEX "orders_expires_at_idx" ON "orders"("expires_at");

CREATE UNIQUE INDEX "orders_organization_id_id_key" ON "orders"("organization_id", "id");

CREATE UNIQUE INDEX "orders_organization_id_reference_key" ON "orders"("organization_id", "reference");

CREATE INDEX "order_items_order_id_idx" ON "order_items"("order_id");

CREATE INDEX "order_items_pass_id_idx" ON "order_items"("pass_id");

CREATE UNIQUE INDEX "order_items_organization_id_booking_id_key" ON "order_items"("organization_id", "booking_id");

CREATE INDEX "payments_order_id_idx" ON "payments"("order_id");

CREATE INDEX "payments_stripe_intent_id_idx" ON "payments"("stripe_intent_id");

CREATE INDEX "payments_check_at_idx" ON "payments"("check_at");

CREATE UNIQUE INDEX "payments_organization_id_stripe_id_key" ON "payments"("organization_id", "stripe_id");

CREATE INDEX "documents_order_id_idx" ON "documents"("order_id");

CREATE UNIQUE INDEX "documents_organization_id_type_number_key" ON "documents"("organization_id", "type", "number");

CREATE INDEX "carts_changed_at_idx" ON "carts"("changed_at");

CREATE UNIQUE INDEX "tax_rates_organization_id_id_key" ON "tax_rates"("organization_id", "id");

CREATE UNIQUE INDEX "tax_rates_organization_id_external_id_key" ON "tax_rates"("organization_id", "external_id");

CREATE UNIQUE INDEX "add_ons_organization_id_external_id_key" ON "add_ons"("organization_id", "external_id");

CREATE UNIQUE INDEX "vouchers_organization_id_id_key" ON "vouchers"("organization_id", "id");

CREATE UNIQUE INDEX "vouchers_organization_id_code_key" ON "vouchers"("organization_id", "code");

CREATE INDEX "passes_customer_id_idx" ON "passes"("customer_id");

CREATE UNIQUE INDEX "passes_organization_id_id_key" ON "passes"("organization_id", "id");

CREATE INDEX "bookings_parent_id_idx" ON "bookings"("parent_id");

ALTER TABLE "bookings" ADD CONSTRAINT "bookings_organization_id_parent_id_fkey" FOREIGN KEY ("organization_id", "parent_id") REFERENCES "bookings"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "services" ADD CONSTRAINT "services_organization_id_tax_rate_id_fkey" FOREIGN KEY ("organization_id", "tax_rate_id") REFERENCES "tax_rates"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "orders" ADD CONSTRAINT "orders_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "orders" ADD CONSTRAINT "orders_organization_id_customer_id_fkey" FOREIGN KEY ("organization_id", "customer_id") REFERENCES "customers"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "orders" ADD CONSTRAINT "orders_organization_id_portal_id_fkey" FOREIGN KEY ("organization_id", "portal_id") REFERENCES "portals"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "orders" ADD CONSTRAINT "orders_organization_id_voucher_id_fkey" FOREIGN KEY ("organization_id", "voucher_id") REFERENCES "vouchers"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "order_items" ADD CONSTRAINT "order_items_organization_id_order_id_fkey" FOREIGN KEY ("organization_id", "order_id") REFERENCES "orders"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "order_items" ADD CONSTRAINT "order_items_organization_id_booking_id_fkey" FOREIGN KEY ("organization_id", "booking_id") REFERENCES "bookings"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "order_items" ADD CONSTRAINT "order_items_organization_id_pass_id_fkey" FOREIGN KEY ("organization_id", "pass_id") REFERENCES "passes"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "payments" ADD CONSTRAINT "payments_organization_id_order_id_fkey" FOREIGN KEY ("organization_id", "order_id") REFERENCES "orders"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "documents" ADD CONSTRAINT "documents_organization_id_order_id_fkey" FOREIGN KEY ("organization_id", "order_id") REFERENCES "orders"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "stripe_accounts" ADD CONSTRAINT "stripe_accounts_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "carts" ADD CONSTRAINT "carts_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "tax_rates" ADD CONSTRAINT "tax_rates_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "add_ons" ADD CONSTRAINT "add_ons_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "add_ons" ADD CONSTRAINT "add_ons_organization_id_tax_rate_id_fkey" FOREIGN KEY ("organization_id", "tax_rate_id") REFERENCES "tax_rates"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "vouchers" ADD CONSTRAINT "vouchers_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "passes" ADD CONSTRAINT "passes_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "passes" ADD CONSTRAINT "passes_organization_id_customer_id_fkey" FOREIGN KEY ("organization_id", "customer_id") REFERENCES "customers"("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;


ALTER TABLE "order_items" ADD CONSTRAINT "order_items_amounts_check"
    CHECK ("charged" BETWEEN 0 AND "total" AND "due" BETWEEN 0 AND "total" AND "paid" >= 0 AND "refunded" >= 0);

ALTER TABLE "payments" ADD CONSTRAINT "payments_amount_check" CHECK ("amount" > 0);

ALTER TABLE "vouchers" ADD CONSTRAINT "vouchers_off_check" CHECK (("parts_per_million_off" IS NULL) <> ("amount_off" IS NULL));
