CREATE TYPE "identifier_type" AS ENUM ('MEMBER_NUMBER', 'BARCODE', 'QR');

CREATE TABLE "customer_identifiers" (
  "id" UUID NOT NULL PRIMARY KEY,
  "organization_id" UUID NOT NULL,
  "customer_id" UUID NOT NULL,
  "type" "identifier_type" NOT NULL,
  "code" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  FOREIGN KEY ("organization_id", "customer_id") REFERENCES "customers" ("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "customer_identifiers_organization_id_key_key" ON "customer_identifiers" ("organization_id", "key");
CREATE INDEX ON "customer_identifiers" ("customer_id");

CREATE TABLE "communities" (
  "id" UUID NOT NULL PRIMARY KEY,
  "organization_id" UUID NOT NULL REFERENCES "organizations" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "name" TEXT NOT NULL,
  "description" TEXT,
  "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updated_at" TIMESTAMPTZ(3) NOT NULL
);
CREATE UNIQUE INDEX "communities_organization_id_id_key" ON "communities" ("organization_id", "id");
CREATE UNIQUE INDEX "communities_organization_id_name_key" ON "communities" ("organization_id", "name");

CREATE TABLE "community_members" (
  "organization_id" UUID NOT NULL,
  "community_id" UUID NOT NULL,
  "customer_id" UUID NOT NULL,
  PRIMARY KEY ("community_id", "customer_id"),
  FOREIGN KEY ("organization_id", "community_id") REFERENCES "communities" ("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE,
  FOREIGN KEY ("organization_id", "customer_id") REFERENCES "customers" ("organization_id", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX ON "community_members" ("customer_id");

CREATE TABLE "service_communities" (
  "organization_id" UUID NOT NULL,
  "service_id" UUID NOT NULL,
  "community_id" UUID NOT NULL,
  PRIMARY KEY ("service_id", "community_id"),
  FOREIGN KEY ("organization_id", "service_id") REFERENCES "services" ("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE,
  FOREIGN KEY ("organization_id", "community_id") REFERENCES "communities" ("organization_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE
);

ALTER TABLE "customers" ADD COLUMN "erased_at" TIMESTAMPTZ(3), ADD COLUMN "search_keys" TSVECTOR;
CREATE INDEX ON "customers" ("organization_id", "first_name", "id");

CREATE EXTENSION IF NOT EXISTS unaccent;

-- The words of a text, spelt so that Møller, Moeller and MOLLER are one. Numbers are words of their own.
CREATE FUNCTION search_words(typed text) RETURNS text[] LANGUAGE plpgsql STABLE AS $$
DECLARE
  folded text := replace(lower(unaccent(coalesce(typed, ''))), '''', '');
BEGIN
  folded := regexp_replace(folded, '(a)[ae]+|([ou])e+', '\1\2', 'g');
  folded := regexp_replace(folded, '[0-9]+', ' \& ', 'g');
  RETURN array_remove(regexp_split_to_array(folded, '[\s!-/:-@[-`{-~]+'), '');
END $$;

-- A cast that keeps its statement from parallel workers, which take longer to start than a search takes, and which
-- would give the matches out of order.
CREATE FUNCTION search_query(query text) RETURNS tsquery LANGUAGE sql STABLE PARALLEL UNSAFE RETURN query::tsquery;

-- The keys that server/customers/search-query.ts asks for:
--   =holm   a word of the name
--   holm    a word of the name, address or company, or an ending of the phone number
--   ~hlm    such a word with one letter left out, which is what it has in common with a mistyped one
CREATE FUNCTION set_customer_search_keys() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  name_words text[] := search_words(concat_ws(' ', NEW.first_name, NEW.last_name));
  keys text[] := name_words || search_words(concat_ws(' ', NEW.email, NEW.company));
  word text;
BEGIN
  FOREACH word IN ARRAY keys LOOP
    CONTINUE WHEN length(word) NOT BETWEEN 4 AND 30 OR word ~ '^[0-9]';
    FOR place IN 1..length(word) LOOP
      keys := array_append(keys, '~' || overlay(word PLACING '' FROM place FOR 1));
    END LOOP;
  END LOOP;
  FOREACH word IN ARRAY name_words LOOP
    keys := array_append(keys, '=' || word);
  END LOOP;
  FOR place IN 2..coalesce(length(NEW.phone), 0) - 2 LOOP
    keys := array_append(keys, substr(NEW.phone, place));
  END LOOP;
  NEW.search_keys := array_to_tsvector(keys);
  RETURN NEW;
END $$;

CREATE TRIGGER "customers_search_keys"
  BEFORE INSERT OR UPDATE OF "first_name", "last_name", "email", "company", "phone" ON "customers"
  FOR EACH ROW EXECUTE FUNCTION set_customer_search_keys();

UPDATE "customers" SET "first_name" = "first_name";

-- Every search reads the whole list of pending entries, so it is kept short.
CREATE INDEX "customers_search_keys_idx" ON "customers" USING gin ("search_keys") WITH (gin_pending_list_limit = 256);
