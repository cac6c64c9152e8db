import { line } from "@/lib/schemas/fields";
import { db } from "@/server/platform/database";
import { organizationAt } from "@/server/platform/urls";
import { signInOffer, type SignInOffer } from "@/server/sign-in/offers";

export interface AccountSignInOffer extends SignInOffer {
  /** The organization whose own providers are among them. */
  organizationSlug: string | null;
  /** Another organization has a provider of its own, which is shown only to those who name it. */
  hasOthers: boolean;
}

const LONGEST_HINT = 2000;

function slugInAddress(typed: string): string | undefined {
  const address = URL.parse(typed.includes("://") ? typed : `https://${typed}`);
  return address ? (/^\/book\/([^/]+)/.exec(address.pathname)?.[1] ?? organizationAt(address.host)) : undefined;
}

const withOwnProvider = { signInProviders: { some: {} } };

async function organizationNamed(hint: string): Promise<string | undefined> {
  const slug = slugInAddress(hint) ?? hint.toLowerCase();
  // Prisma compares without case by a pattern, in which these would match any name.
  const name = { equals: hint.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  const named = await db().organization.findMany({
    where: { ...withOwnProvider, OR: [{ slug }, { name }] },
    select: { slug: true },
    take: 2,
  });
  // Anyone can register under another's name, so a name counts only where it is unique.
  return (named.find((one) => one.slug === slug) ?? (named.length === 1 ? named[0] : undefined))?.slug;
}

async function onlyOrganization(): Promise<string | undefined> {
  const [first, second] = await db().organization.findMany({ select: { slug: true }, take: 2 });
  return second ? undefined : first?.slug;
}

/** `hint` is an organization's slug or name, or the address of one of its portals. No organization is ever listed. */
export async function accountSignInOffer(hint: unknown): Promise<AccountSignInOffer> {
  const typed = line(LONGEST_HINT).safeParse(hint).data;
  const slug = (typed && (await organizationNamed(typed))) || (await onlyOrganization());
  const others = await db().organization.count({ where: { ...withOwnProvider, slug: { not: slug } }, take: 1 });
  return {
    ...(await signInOffer("CUSTOMER", slug ? { slug } : undefined)),
    organizationSlug: slug ?? null,
    hasOthers: others > 0,
  };
}
