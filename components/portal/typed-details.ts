import type { GuestDetails } from "@/lib/schemas/portal-booking";
import { splitName } from "@/lib/words";
import type { Visitor } from "@/server/sign-in/offers";
import { tabMemory, type Memory } from "./tab-memory";

type Typed = { by: string | null; details: GuestDetails } | false;

/** `by` is the login that typed them, so that the next person to sign in on this tab does not get them. */
export const typedDetails: Memory<Typed> = tabMemory<Typed>("details", () => false);

/** From what is known of a signed-in visitor, and else from the link. */
export function prefilled(search: Pick<URLSearchParams, "get">, visitor: Visitor | null): GuestDetails {
  const given = (name: string) => search.get(name) ?? "";
  // A plus sign in an address arrives as a space.
  const withPlus = (name: string, space: RegExp) => given(name).trimEnd().replace(space, "+");
  const name = visitor?.name ? splitName(visitor.name) : { firstName: given("firstName"), lastName: given("lastName") };
  return {
    customer: {
      ...name,
      email: visitor?.email ?? withPlus("email", / /g),
      phone: visitor?.phone ?? withPlus("phone", /^ /),
    },
    notes: "",
  };
}

/** The fields that a sign-in has settled, and which nothing typed may replace. */
export function settledBy(visitor: Visitor | null): Partial<GuestDetails["customer"]> {
  return {
    ...(visitor?.nameIsVerified && splitName(visitor.name)),
    ...(visitor?.emailIsProven && visitor.email && { email: visitor.email }),
  };
}
