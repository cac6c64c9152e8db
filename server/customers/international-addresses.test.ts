import { expect, test } from "vitest";
import { asciiEmail } from "@/lib/email";
import { migrateDatabase } from "@/scripts/database/migrate-database";
import { applyMigrations, knownMigrations } from "@/scripts/database/migrations";
import { withClient } from "@/scripts/database/with-client";
import { emptyDatabase, rowsOf } from "@/test/support/empty-database";
import { Shop } from "@/test/support/shop";
import { imported } from "@/test/support/transfers";

const [UNICODE, PUNYCODE] = ["pat@blåbær.example", "pat@xn--blbr-roah.example"];

test("every spelling of an address is one customer, to bookings, imports, filters and searches", async () => {
  const shop = await Shop.open();
  const spellings = [PUNYCODE, UNICODE, "PAT@BLÅBÆR.example".normalize("NFD"), `mailto:${UNICODE}\u200B`];
  for (const [index, email] of spellings.entries()) {
    await shop.booked(`1${index}:00`, { customer: { firstName: "Pat", email } });
  }
  expect((await imported(shop.api, `Name;Email\nPat;Pat <${PUNYCODE}>`)).counts.unchanged).toBe(1);
  expect(await shop.api.read("/customers")).toMatchObject([{ email: UNICODE }]);
  expect(await shop.api.read("/customers", { email: PUNYCODE })).toHaveLength(1);
  expect(await shop.api.read("/customers", { search: PUNYCODE })).toHaveLength(1);
  expect(await shop.api.read("/bookings", { search: PUNYCODE })).toHaveLength(4);

  const partners = { forPartners: true, authenticationType: "EMAIL", partnerEmails: [PUNYCODE.slice(3)] };
  const portal = await shop.api.create("/portals", { name: "Partners", slug: "partners", ...partners });
  expect(portal.partnerEmails).toEqual(["@blåbær.example"]);
});

test("an upgrade rewrites stored addresses, and loses neither of two who had the same", async () => {
  const [url, known] = [await emptyDatabase(), await knownMigrations()];
  const earlier = known.filter((name) => name < "20261225");
  await withClient(url, (client) => applyMigrations(client, earlier));
  const others = ["a@bücher.straße.example", "b@例え.テスト", "c@почта.рф", "d@ø-ø.example"];
  const broken = ["e@xn--999999999999.example", "f@xn--a.example"];
  const stored = [PUNYCODE, UNICODE, ...others.map(asciiEmail), ...broken];
  await rowsOf(
    url,
    `INSERT INTO organizations (id, name, slug, updated_at) VALUES (gen_random_uuid(), 'Salon', 'salon', now());
     INSERT INTO customers (id, organization_id, first_name, email, created_at, updated_at)
       SELECT gen_random_uuid(), id, 'Pat', email, to_timestamp(place), now()
       FROM organizations, unnest('{${stored.join()}}'::text[]) WITH ORDINALITY AS stored (email, place);
     INSERT INTO users (id, name, email, password_hash) VALUES
       (gen_random_uuid(), 'In Chrome', '${PUNYCODE}', 'hash'), (gen_random_uuid(), 'In Safari', '${UNICODE}', NULL);
     INSERT INTO memberships (organization_id, user_id, role)
       SELECT organizations.id, users.id, 'OWNER' FROM organizations, users WHERE users.name = 'In Safari'`,
  );

  await migrateDatabase(url);
  expect(await rowsOf(url, "SELECT email, email_unproven AS second FROM customers ORDER BY created_at")).toEqual(
    [UNICODE, UNICODE, ...others, ...broken].map((email, index) => ({ email, second: index === 1 })),
  );
  expect(await rowsOf(url, "SELECT name, email FROM users JOIN memberships ON user_id = users.id")).toEqual([
    { name: "In Chrome", email: UNICODE },
  ]);
});
