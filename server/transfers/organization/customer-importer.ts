import { v7 as newId } from "uuid";
import type { FileCustomer } from "@/lib/schemas/organization-file";
import { fullName } from "@/lib/words";
import type { Customer, Prisma } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { identifierKey } from "@/server/customers/identifier-key";
import { lockContacts } from "@/server/customers/match-customer";
import { answersColumn, type StoredAnswers } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import { dateColumn } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { contactsOf } from "../customers/store-rows";
import { knownAs } from "../external-ids";
import { faultOf, type Outcome } from "../outcome";
import { fold } from "../values/words";

export type GivenCustomer = Omit<FileCustomer, "answers"> &
  Pick<Customer, "email" | "phone"> & { externalId: string; answers: StoredAnswers };

export type KnownCustomer = Pick<
  Customer,
  "id" | "externalId" | "firstName" | "lastName" | "email" | "phone" | "emailUnproven"
>;

const KNOWN = {
  id: true,
  externalId: true,
  firstName: true,
  lastName: true,
  email: true,
  phone: true,
  emailUnproven: true,
};

const nameOf = (one: Pick<GivenCustomer, "firstName" | "lastName">) => fold(fullName({ lastName: null, ...one }));
const contactOf = (one: GivenCustomer | KnownCustomer) => one.email ?? (one.phone && `${one.phone} ${nameOf(one)}`);

/** The customers and codes that records have met so far. */
class Register {
  readonly byKey = new Map<string, KnownCustomer>();
  readonly byContact = new Map<string, KnownCustomer>();
  readonly codes = new Set<string>();

  remember(known: KnownCustomer): void {
    this.byKey.set(known.id, known).set(known.externalId ?? known.id, known);
    const contact = contactOf(known);
    if (contact && !known.emailUnproven) this.byContact.set(contact, known);
  }
}

type Decision = { outcome: Outcome; known?: KnownCustomer };

function decide(register: Register, given: GivenCustomer): Decision {
  const { externalId, firstName, lastName = null, email, phone } = given;
  const same = register.byKey.get(externalId);
  if (same) {
    const isRecognized =
      nameOf(same) === nameOf(given) || (email && same.email === email) || (phone && same.phone === phone);
    return { outcome: isRecognized ? "unchanged" : faultOf("Belongs to another customer here.", "externalId") };
  }
  const holder = register.byContact.get(contactOf(given) ?? "");
  if (holder && !holder.externalId && !given.emailUnproven && fold(holder.firstName) === fold(firstName)) {
    return { outcome: "updated", known: { ...holder, externalId } };
  }

  const codes = given.identifiers?.map(({ code }) => identifierKey(code)) ?? [];
  const taken = codes.findIndex((code, index) => register.codes.has(code) || codes.indexOf(code) < index);
  if (taken >= 0) return { outcome: faultOf("This code is in use already.", `identifiers.${taken}.code`) };
  for (const code of codes) register.codes.add(code);
  // A family shares an address. Each keeps their record, and the address leads to the first.
  const emailUnproven = email !== null && (given.emailUnproven === true || holder !== undefined);
  return { outcome: "created", known: { id: newId(), externalId, firstName, lastName, email, phone, emailUnproven } };
}

async function writeCustomers(tx: Database, scope: Scope, added: { given: GivenCustomer; known: KnownCustomer }[]) {
  await tx.customer.createMany({
    data: added.map(({ given, known }) => {
      // The rest are columns as they are, so a new field is stored without being named here.
      const { birthDate, marketingConsent, marketingConsentAt, answers, erased, createdAt, ...more } = given;
      const { identifiers, communityIds, ...columns } = more;
      const consents = marketingConsent ?? Boolean(marketingConsentAt);
      return {
        ...tenant(scope),
        ...columns,
        ...known,
        birthDate: dateColumn(birthDate),
        marketingConsentAt: consents ? new Date(marketingConsentAt ?? now()) : null,
        answers: answersColumn(answers),
        erasedAt: erased ? now() : null,
        createdAt: new Date(createdAt ?? now()),
      };
    }),
  });
  const owned = added.map(({ given, known }) => ({ given, owner: { ...tenant(scope), customerId: known.id } }));
  await tx.customerIdentifier.createMany({
    data: owned.flatMap(
      ({ given, owner }) => given.identifiers?.map((one) => ({ ...owner, ...one, key: identifierKey(one.code) })) ?? [],
    ),
  });
  await tx.communityMember.createMany({
    data: owned.flatMap(
      ({ given, owner }) => given.communityIds?.map((communityId) => ({ ...owner, communityId })) ?? [],
    ),
  });
}

/** Imports the customers of an organization's file a batch at a time. */
export class CustomerImporter {
  /** A dry run stores nothing, so it keeps in mind what its earlier batches would have stored. */
  private readonly rehearsed?: Register;

  constructor(
    private readonly scope: Scope,
    dryRun: boolean,
  ) {
    this.rehearsed = dryRun ? new Register() : undefined;
  }

  /** By the keys that a file's bookings give. */
  async find(tx: Database, keys: string[]): Promise<ReadonlyMap<string, KnownCustomer>> {
    return (await this.recall(tx, knownAs(keys))).byKey;
  }

  async store(tx: Database, batch: GivenCustomer[]): Promise<Outcome[]> {
    const contacts = contactsOf(batch);
    if (!this.rehearsed) await lockContacts(tx, this.scope, contacts);
    const keys = batch.map(({ externalId }) => externalId);
    const register = await this.recall(tx, [
      ...knownAs(keys),
      { email: { in: contacts } },
      { phone: { in: contacts } },
    ]);
    const codes = batch.flatMap(({ identifiers = [] }) => identifiers.map(({ code }) => identifierKey(code)));
    for (const { key } of await tx.customerIdentifier.findMany({
      where: { ...tenant(this.scope), key: { in: codes } },
    })) {
      register.codes.add(key);
    }

    const decisions = batch.map((given) => {
      const decision = decide(register, given);
      if (decision.known) register.remember(decision.known);
      return { ...decision, given };
    });
    if (!this.rehearsed) {
      const those = (wanted: Outcome) =>
        decisions.flatMap(({ outcome, known, given }) => (known && outcome === wanted ? { known, given } : []));
      await writeCustomers(tx, this.scope, those("created"));
      for (const { known, given } of those("updated")) {
        // Someone who has asked for no messages must not get them here either.
        const channelPreference = given.channelPreference === "NONE" ? "NONE" : undefined;
        await tx.customer.update({
          where: { id: known.id },
          data: { externalId: known.externalId, channelPreference },
        });
      }
    }
    return decisions.map(({ outcome }) => outcome);
  }

  private async recall(tx: Database, anyOfThese: Prisma.CustomerWhereInput[]): Promise<Register> {
    const register = this.rehearsed ?? new Register();
    const rows = await tx.customer.findMany({ where: { ...tenant(this.scope), OR: anyOfThese }, select: KNOWN });
    for (const row of rows) if (!register.byKey.has(row.id)) register.remember(row);
    return register;
  }
}
