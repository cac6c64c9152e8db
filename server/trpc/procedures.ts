import { initTRPC } from "@trpc/server";
import * as z from "zod";
import { ERROR_CODES, type ErrorCode, VIEW_ONLY } from "@/lib/error-codes";
import type { Permission } from "@/lib/permissions";
import { id, line } from "@/lib/schemas/fields";
import { byAudience } from "@/lib/schemas/sign-in";
import type { Audience } from "@/lib/sign-in";
import { isViewToken } from "@/lib/view-links";
import {
  accountScope,
  manageLinkScope,
  offerLinkScope,
  orderLinkScope,
  requireOperator,
  requirePermission,
  visitorScope,
} from "@/server/auth/scope";
import { requireSession } from "@/server/auth/session";
import { EVERY_LINK, linksWithheldFrom, withViewLinks } from "@/server/auth/view-links";
import { AppError } from "@/server/platform/errors";
import { type RateLimit, refuseIfExceeded, spend } from "@/server/platform/rate-limits";
import { validate } from "@/server/platform/validation";
import type { Context } from "./context";
import { describeFailure, toAppError } from "./failure";
import { oncePerKey } from "./screen-writes";

/** Makes a procedure a REST route and an entry in the API reference. */
export interface RestRoute {
  method: "GET" | "POST" | "PATCH" | "DELETE";
  path: `/${string}`;
  summary: string;
  /** Answers 201. */
  creates?: true;
  /** When a creation answers 200 instead, with a record that was already there. */
  whenExisting?: string;
  /** Sends the output as it is, without the envelope: the text of a calendar, or a `Download`. */
  contentType?: "text/calendar" | "application/octet-stream";
  /** The body is a file, and so the input is in the query. */
  takesFile?: { megabytes: number };
  /** Refusals particular to this route. */
  errors?: ErrorCode[];
}

export interface Meta {
  access?: Permission | "portal" | "manage-link" | "secret-link" | "signed-in" | "operator" | "anyone";
  openapi?: RestRoute;
  /** It waits for an outside server or the parsing thread, so nothing may wrap it in a transaction. */
  callsOutside?: true;
  /** Doing it twice does no harm, so a page's idempotency key is ignored and no answer is stored. */
  safeToRepeat?: true;
}

/** Describes routes that share the beginning of their paths. */
export function routesUnder(base: RestRoute["path"]) {
  return (method: RestRoute["method"], path: string, summary: string, more?: Partial<RestRoute>): Meta => ({
    openapi: { method, path: `${base}${path}`, summary, ...more },
  });
}

const t = initTRPC
  .context<Context>()
  .meta<Meta>()
  .create({
    errorFormatter({ shape, error, ctx }) {
      const failure = describeFailure(toAppError(error, ctx?.requestId), ctx?.requestId ?? "");
      return {
        code: shape.code,
        message: failure.message,
        data: { ...failure, httpStatus: ERROR_CODES[failure.code].status },
      };
    },
  });

export const router = t.router;

// Made once, since zod compiles each schema on its first use.
const withPortal = z.object({ portalId: id });
const withCustomer = z.object({ customerId: id });
const withToken = z.object({ token: line() });
const withAudience = byAudience.loose();

// Comes after the caller is known, since a key is the caller's own.
const idempotent = t.middleware(({ ctx, meta, next }) =>
  meta?.safeToRepeat ? next() : oncePerKey({ ctx, callsOutside: meta?.callsOutside, run: () => next() }),
);

// A link that only shows must not lead on to one that can do more.
const heedingViewLinks = t.middleware(async ({ type, getRawInput, next }) => {
  if (!isViewToken(validate(withToken, await getRawInput()).token)) return next();
  if (type === "mutation") throw new AppError("FORBIDDEN", { message: VIEW_ONLY });
  const result = await next();
  return result.ok ? { ...result, data: withViewLinks(result.data, EVERY_LINK, ["token", "orderToken"]) } : result;
});

// The bare procedure stays in this file, so none can be declared without saying who may call it.
const limited = (limit: RateLimit) =>
  t.procedure.use(async ({ ctx, next }) => {
    const allowance = await spend(limit, ctx.clientAddress);
    ctx.onCounted?.(allowance);
    refuseIfExceeded(allowance);
    return next();
  });

/** For members and API clients. */
export const permitted = (permission: Permission) =>
  t.procedure
    .meta({ access: permission })
    .use(async ({ ctx, next }) => {
      const scope = await ctx.authenticate();
      requirePermission(scope, permission);
      const result = await next({ ctx: { scope } });
      // Lists of free times are large, and have no links.
      if (!result.ok || permission === "schedules:read") return result;
      return { ...result, data: withViewLinks(result.data, linksWithheldFrom(scope)) };
    })
    .use(idempotent);

/** For anyone on a portal; the input names it as `portalId`. */
export const portalVisitor = (limit: RateLimit) =>
  limited(limit)
    .meta({ access: "portal" })
    .use(async ({ ctx, getRawInput, next }) => {
      const { portalId } = validate(withPortal, await getRawInput());
      const scope = await visitorScope(portalId, await ctx.session("CUSTOMER"));
      return next({ ctx: { scope, portal: scope.portal } });
    })
    .use(idempotent);

/** For taking time on a portal, which may require a certain kind of sign-in. */
export const portalCustomer = (limit: RateLimit) =>
  portalVisitor(limit).use(({ ctx, next }) => {
    if (!ctx.scope.mayBook) throw new AppError("SIGN_IN_REQUIRED");
    return next();
  });

const withSession = (audience: Audience) =>
  t.procedure
    .meta({ access: "signed-in" })
    .use(async ({ ctx, next }) => next({ ctx: { own: requireSession(await ctx.session(audience)) } }));

/** For what concerns the login itself, and no one organization. The session is `ctx.own`. */
export const signedIn = (audience: Audience) => withSession(audience).use(idempotent);

/** The same for staff and customers alike; the input names its `audience`. */
export const signedInAsEither = t.procedure
  .meta({ access: "signed-in" })
  .use(async ({ ctx, getRawInput, next }) => {
    const { audience } = validate(withAudience, await getRawInput());
    return next({ ctx: { own: requireSession(await ctx.session(audience)) } });
  })
  .use(idempotent);

/** For whoever runs the installation. The session is `ctx.own`. */
export const operator = t.procedure
  .meta({ access: "operator" })
  .use(async ({ ctx, next }) => next({ ctx: { own: requireOperator(await ctx.session("STAFF")) } }))
  .use(idempotent);

/** For asking to be let in. */
export const stranger = limited("signIn").meta({ access: "anyone" }).use(idempotent);

/** For whoever has a booking's manage link; the input carries its `token`. */
export const manageLinkHolder = (limit: RateLimit) =>
  limited(limit)
    .meta({ access: "manage-link" })
    .use(heedingViewLinks)
    .use(async ({ getRawInput, next }) => {
      const { token } = validate(withToken, await getRawInput());
      const scope = await manageLinkScope(token);
      return next({ ctx: { scope, bookingId: scope.actor.bookingId } });
    })
    .use(idempotent);

/** For whoever has an order's link; the input carries its `token`. */
export const orderLinkHolder = (limit: RateLimit) =>
  limited(limit)
    .meta({ access: "manage-link" })
    .use(heedingViewLinks)
    .use(async ({ getRawInput, next }) => {
      const { token } = validate(withToken, await getRawInput());
      const scope = await orderLinkScope(token);
      return next({ ctx: { scope, orderId: scope.actor.orderId } });
    })
    .use(idempotent);

/** For whoever has the link of a waitlist offer; the input carries its `token`. */
export const offerLinkHolder = (limit: RateLimit) =>
  limited(limit)
    .meta({ access: "secret-link" })
    .use(heedingViewLinks)
    // Before the link is looked up, since accepting an offer uses it up.
    .use(idempotent)
    .use(async ({ getRawInput, next }) => {
      const { token } = validate(withToken, await getRawInput());
      return next({ ctx: { scope: await offerLinkScope(token) } });
    });

/** For a signed-in customer at one organization; the input names their record there as `customerId`. */
export const accountHolder = withSession("CUSTOMER")
  .use(async ({ ctx, getRawInput, next }) => {
    const { customerId } = validate(withCustomer, await getRawInput());
    return next({ ctx: { scope: await accountScope(ctx.own, customerId) } });
  })
  .use(idempotent);

/** For set-up and invitation links, whose operations check the token themselves: there is no scope yet. */
export const secretLinkHolder = limited("signIn").meta({ access: "secret-link" }).use(idempotent);
