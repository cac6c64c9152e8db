import type { Role } from "@/lib/roles";
import { hashPassword } from "@/server/auth/passwords";
import { db } from "@/server/platform/database";
import type { browse } from "./browser";
import type { Shop } from "./shop";
import { newEmail, PASSWORD } from "./sign-in";
import { WebBrowser } from "./web-browser";

export interface Particulars {
  name?: string;
  locationIds?: string[];
  resourceId?: string;
  isOperator?: boolean;
}

let passwordHash: Promise<string> | undefined;

/** Someone signed in with a password, whose calls go to the shop's dashboard. Without a role they are no member. */
export async function staffOf(shop: Shop, role: Role | null, { name = "Sam", isOperator, ...more }: Particulars = {}) {
  const [email, browser] = [newEmail(), new WebBrowser()];
  const memberships = { create: role ? [{ organizationId: shop.organizationId, role, ...more }] : [] };
  const data = { email, name, isOperator, memberships, passwordHash: await (passwordHash ??= hashPassword(PASSWORD)) };
  const { id } = await db().user.create({ data });
  await browser.withPassword(email, PASSWORD);
  const call = <Path extends Parameters<typeof browse>[0]>(path: Path, input?: object) =>
    browser.call(path, input, shop.slug);
  const outcome = async (...request: Parameters<typeof call>) => (await call(...request)).outcome;
  return { id, email, browser, call, outcome };
}

export type Staff = Awaited<ReturnType<typeof staffOf>>;

export const tokenIn = (text: string | null | undefined) =>
  /\/(?:invite|register|reset|manage|offer|order)\/([\w-]+)/.exec(text ?? "")![1]!;
