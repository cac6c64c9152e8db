import type {
  CreateCustomerInput,
  Customer,
  CustomerFilters,
  ListCustomersInput,
  UpdateCustomerInput,
} from "@/lib/schemas/customers";
import type { Page } from "@/lib/schemas/lists";
import type { Prisma } from "@/prisma/generated/client";
import { isLimited, seenBookings, seenCustomers } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { withAnswers } from "@/server/fields/answer-filter";
import { readAnswers } from "@/server/fields/answers";
import { readPhone } from "@/server/fields/phone";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { isForeignKeyRefusal, refuseDuplicate } from "@/server/platform/database-errors";
import { AppError, found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { anyOf, listPage } from "@/server/trpc/lists";
import { rankedPage } from "@/server/trpc/ranked-page";
import { correctComingBookings } from "./coming-bookings";
import { customerFields, saveCustomerAnswers } from "./customer-answers";
import { customerInclude, findCustomer, presentCustomer } from "./customer-record";
import { matchOrCreateCustomer } from "./match-customer";
import { searchCustomers } from "./search";

type Where = Prisma.CustomerWhereInput;

async function requireType(database: Database, scope: Scope, id: string | null | undefined): Promise<void> {
  if (id)
    found(
      await database.customerType.findUnique({ where: { ...tenant(scope), id } }),
      "CUSTOMER_TYPE_NOT_FOUND",
      "customerTypeId",
    );
}

export function createCustomer(
  scope: Scope,
  input: CreateCustomerInput,
): Promise<{ customer: Customer; existing: boolean }> {
  return transaction(async (tx) => {
    await requireType(tx, scope, input.customerTypeId);
    const phone = await readPhone(tx, scope, input.phone);
    const { customer, existing } = await matchOrCreateCustomer(tx, scope, { ...input, phone });
    const answers = await readAnswers(tx, scope, await customerFields(tx, scope), input.answers, { lenient: true });
    if (existing && (await tx.customer.count({ where: { ...seenCustomers(scope), id: customer.id } })) === 0) {
      const message = "Is a customer at another location. They appear here once they have a booking at yours.";
      throw new AppError("ALREADY_EXISTS", { details: [{ field: input.email ? "email" : "phone", message }] });
    }
    if (existing) return { customer: await getCustomer(scope, customer.id, tx), existing };
    const { externalId, company, birthDate, gender, notes, customerTypeId, channelPreference } = input;
    const data = {
      customerTypeId,
      channelPreference,
      externalId,
      company,
      gender,
      notes,
      birthDate: birthDate && new Date(birthDate),
    };
    const whole = await tx.customer.update({ where: { id: customer.id }, data });
    await saveCustomerAnswers(tx, whole, answers);
    return { customer: await getCustomer(scope, customer.id, tx), existing };
  });
}

export async function getCustomer(scope: Scope, id: string, database: Database = db()): Promise<Customer> {
  return presentCustomer(await findCustomer(database, scope, id));
}

/** Every filter but the search. */
async function narrowedBy(scope: Scope, input: CustomerFilters): Promise<Where> {
  const phones = input.phone && (await Promise.all(input.phone.map((typed) => readPhone<never>(db(), scope, typed))));
  return {
    email: anyOf(input.email),
    phone: anyOf(phones),
    customerTypeId: anyOf(input.customerTypeId),
    communities: input.communityId && { some: { communityId: anyOf(input.communityId) } },
    AND: [seenCustomers(scope), withAnswers(input.answer)],
  };
}

export async function customersMatching(scope: Scope, input: CustomerFilters): Promise<Where> {
  const where = await narrowedBy(scope, input);
  return input.search ? { ...where, id: { in: await searchCustomers(scope, input.search, where) } } : where;
}

async function listBestMatches(scope: Scope, search: string, input: ListCustomersInput): Promise<Page<Customer>> {
  const updatedAt = input.updatedSince ? { gte: new Date(input.updatedSince) } : undefined;
  const bestFirst = await searchCustomers(scope, search, { ...(await narrowedBy(scope, input)), updatedAt });
  return rankedPage(input, bestFirst, async (ids) => {
    const where = { ...tenant(scope), id: { in: ids } };
    return (await db().customer.findMany({ where, include: customerInclude })).map(presentCustomer);
  });
}

export async function listCustomers(scope: Scope, input: ListCustomersInput): Promise<Page<Customer>> {
  if (input.search && input.sort === "relevance") return listBestMatches(scope, input.search, input);
  const sort = input.sort === "relevance" ? "firstName" : input.sort;
  return listPage(
    { ...input, sort },
    {
      where: await customersMatching(scope, input),
      count: (query) => db().customer.count(query),
      find: (query) => db().customer.findMany({ ...query, include: customerInclude }),
      present: presentCustomer,
    },
  );
}

/** The address gets the links that manage each of the customer's bookings, wherever those are. */
async function requireAllBookingsSeen(scope: Scope, customerId: string): Promise<void> {
  if (!isLimited(scope)) return;
  if (await db().booking.count({ where: { ...tenant(scope), customerId, NOT: seenBookings(scope) } })) {
    const message =
      "This customer also books at other locations. Ask someone with access to them to change the address.";
    throw new AppError("FORBIDDEN", { details: [{ field: "email", message }] });
  }
}

export async function updateCustomer(
  scope: Scope,
  { id, marketingConsent, answers, renameBookings, ...input }: UpdateCustomerInput,
): Promise<Customer> {
  const current = await getCustomer(scope, id);
  if (input.email !== undefined && input.email !== current.email) await requireAllBookingsSeen(scope, id);
  await requireType(db(), scope, input.customerTypeId);
  const changesConsent = marketingConsent !== undefined && marketingConsent !== current.marketingConsent;
  const data = {
    ...input,
    phone: await readPhone(db(), scope, input.phone),
    birthDate: input.birthDate && new Date(input.birthDate),
    ...(changesConsent && { marketingConsentAt: marketingConsent ? now() : null }),
  };
  return transaction(async (tx) => {
    const update = tx.customer.updateManyAndReturn({ where: { ...tenant(scope), id }, data });
    const [row] = await refuseDuplicate("email", "Another customer already has this address.", update);
    const customer = found(row, "CUSTOMER_NOT_FOUND");
    await correctComingBookings(tx, scope, { before: current, after: customer, renameAll: renameBookings });
    if (answers) {
      const options = { lenient: scope.actor.type !== "ACCOUNT", earlier: customer.answers };
      const read = await readAnswers(tx, scope, await customerFields(tx, scope), answers, options);
      await saveCustomerAnswers(tx, customer, read);
    }
    return getCustomer(scope, id, tx);
  });
}

export async function deleteCustomer(scope: Scope, id: string): Promise<void> {
  await getCustomer(scope, id);
  await transaction(async (tx) => {
    // Waitlist offers of theirs, which staff may have been told of too.
    await tx.message.deleteMany({
      where: { ...tenant(scope), booking: { waitlistEntries: { some: { customerId: id } } } },
    });
    await tx.customer.deleteMany({ where: { ...tenant(scope), id } }).catch((error: unknown) => {
      throw isForeignKeyRefusal(error) ? new AppError("CUSTOMER_HAS_BOOKINGS") : error;
    });
  });
}
