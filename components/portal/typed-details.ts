import { answersInLink, withPlus } from "@/components/fields/form-answers";
import { valuesOf } from "@/lib/custom-fields";
import type { GivenAnswers } from "@/lib/schemas/answers";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Questions } from "@/lib/storefront";
import { splitName } from "@/lib/words";
import type { Visitor } from "@/server/sign-in/offers";
import type { DetailsValues } from "./details-schema";
import { tabMemory, type Memory } from "@/components/ui/tab-memory";

type Typed = { by: string | null; details: DetailsValues } | false;

/** `by` is the login that typed them, so that the next person to sign in on this tab does not get them. */
export const typedDetails: Memory<Typed> = tabMemory<Typed>("details", () => false);

type Search = Pick<URLSearchParams, "get" | "getAll">;
type Contact = Omit<DetailsValues["customer"], "answers"> & { email: string };

/** From what is known of a signed-in visitor, and else from the link. */
function prefilledContact(search: Search, visitor: Visitor | null): Contact {
  const given = (name: string) => search.get(name) ?? "";
  const fullName = visitor?.name || given("name");
  return {
    ...(fullName ? splitName(fullName) : { firstName: given("firstName"), lastName: given("lastName") }),
    email: visitor?.email ?? withPlus(given("email"), "EMAIL"),
    phone: visitor?.phone ?? withPlus(given("phone"), "PHONE"),
  };
}

export function prefilled(
  search: Search,
  visitor: Visitor | null,
  { fields, customerFields }: Questions,
): DetailsValues & { customer: Contact } {
  const answers = { ...answersInLink(customerFields, search), ...valuesOf(visitor?.answers ?? []) };
  return {
    customer: { ...prefilledContact(search, visitor), answers },
    answers: answersInLink(fields, search),
    notes: search.get("notes") ?? "",
    meetingAddress: "",
    attendees: [],
    accepted: {},
  };
}

/** What was typed earlier in this tab, but for what the sign-in or the link has settled. */
export function resumed(
  typed: DetailsValues,
  fresh: DetailsValues,
  visitor: Visitor | null,
  questions: Questions,
): DetailsValues {
  const merged = (fields: CustomField[], earlier: GivenAnswers = {}, given: GivenAnswers = {}) =>
    Object.fromEntries(fields.map(({ key, hidden }) => [key, hidden ? given[key] : (earlier[key] ?? given[key])]));
  return {
    ...typed,
    code: undefined,
    attendees: questions.allowsAttendees ? typed.attendees : [],
    answers: merged(questions.fields, typed.answers, fresh.answers),
    customer: {
      ...typed.customer,
      ...(visitor?.nameIsVerified && splitName(visitor.name)),
      ...(visitor?.emailIsProven && visitor.email && { email: visitor.email }),
      answers: merged(questions.customerFields, typed.customer.answers, fresh.customer.answers),
    },
  };
}

/** What was typed about one booking goes with it into the cart. */
export function moveTypedToItem(itemId: string): void {
  const typed = typedDetails.get();
  if (!typed || typed.details.items?.[itemId]) return;
  const { answers = {}, attendees = [], meetingAddress, items } = typed.details;
  const moved = { ...items, [itemId]: { answers, attendees, meetingAddress } };
  typedDetails.set({ ...typed, details: { ...typed.details, attendees: [], meetingAddress: "", items: moved } });
}
