import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FILE_RECORDS } from "@/lib/schemas/organization-file";
import { updateOrganizationInput } from "@/lib/schemas/organizations";
import { FILE_LIST_NAMES, type NOT_IN_FILE } from "@/lib/transfers";
import { Prisma } from "@/prisma/generated/client";
import type { Fields } from "@/test/support/api";
import { emptyOrganization, exported, imported } from "@/test/support/transfers";

const FILE = readFileSync("server/transfers/organization/every-field.json", "utf8");
const given: Record<string, Fields[]> & { organization: Fields } = JSON.parse(FILE);

test("every-field.json gives a value to every field that a file can have; add a new field there", () => {
  const lacking = (name: string, { shape }: { shape: object }, records: Fields[] = []) =>
    Object.keys(shape).flatMap((field) => (records.some((one) => one[field] != null) ? [] : `${name}.${field}`));
  expect([
    ...lacking("organization", updateOrganizationInput, [given.organization]),
    ...FILE_LIST_NAMES.flatMap((list) => lacking(list, FILE_RECORDS[list], given[list])),
  ]).toEqual([]);
});

test("every field is imported, and exported again, but for the organization's name", async () => {
  const { api } = await emptyOrganization();
  const { problems, warnings } = await imported(api, FILE, { type: "ORGANIZATION" });
  expect(problems).toEqual([]);
  expect(warnings).toMatchObject([{ message: "The name stays New, and does not become Old." }]);
  // Consent is exported as its time alone.
  const customers = given.customers?.map(({ marketingConsent, ...customer }) => customer);
  expect(JSON.parse((await exported(api, "organization")).bytes.toString())).toMatchObject({
    ...given,
    customers,
    organization: { ...given.organization, name: "New" },
  });
});

const IN_FILE = `Organization Location Resource ResourceLocation ServiceCategory Service ServiceLocation ServiceResource
  ServiceCommunity Label Community CommunityMember TaxRate AddOn CustomerType CompetenceGroup CompetenceGroupMember
  ServiceGroup ServiceGroupMember ClosingDay DateOverride Block RecurringBlock Allocation Customer CustomerIdentifier
  Booking BookingService Appointment Claim`;

const NAMED_ON_SCREEN: Record<keyof typeof NOT_IN_FILE, string> = {
  sales: "Order OrderItem Payment Document Voucher Pass",
  portals: "Portal LegalDocument",
  access: "Membership Invitation User Identity ApiKey Webhook WebhookDelivery",
  connections: `CalendarConnection BusyTime CalendarEvent CalendarFeed StripeAccount SmsAccount SignInProvider CrmConnection
    EntityDefinition EntityPattern CrmMapping CrmRun`,
  messages: "Message MessageTemplate Campaign CampaignTemplate Attachment",
  waiting: "WaitlistEntry Cart Event",
  files: "Upload",
};

const NOT_THE_MERCHANTS = `Installation Session MailedSecret RememberedAnswer WorkerHeartbeat RateLimit ReminderSweep
  BookingTally TransferFile TransferChunk Import ImportDraft Export`;

test("every table is in the file, or named on the screen as left out", () => {
  const placed = [IN_FILE, ...Object.values(NAMED_ON_SCREEN), NOT_THE_MERCHANTS].join(" ").split(/\s+/);
  expect(Object.keys(Prisma.ModelName).filter((name) => !placed.includes(name))).toEqual([]);
});
