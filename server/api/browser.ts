import { randomUUID } from "node:crypto";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { ORGANIZATION_HEADER } from "@/lib/paths";
import { memberScope } from "@/server/auth/scope";
import { sessionOf } from "@/server/auth/session";
import { AppError } from "@/server/platform/errors";
import { clientAddress } from "@/server/platform/rate-limits";
import type { Context } from "@/server/trpc/context";
import { readBody } from "./request-input";
import { addRetryAfter, baseHeaders, failureResponse } from "./responses";
import { appRouter } from "./root";
import { requireSameOrigin } from "./same-origin";

function contextFor(headers: Headers, organizationSlug: string): Context {
  return {
    requestId: randomUUID(),
    clientAddress: clientAddress(headers),
    authenticate: async () => memberScope(await sessionOf(headers, "STAFF"), organizationSlug),
    session: (audience) => sessionOf(headers, audience),
    reply: {},
  };
}

/** Lets a page call procedures while it renders, under the same checks as the browser. */
export function pageCaller(headers: Headers, organizationSlug = ""): ReturnType<typeof appRouter.createCaller> {
  return appRouter.createCaller(contextFor(headers, organizationSlug));
}

/** Serves our own pages. A write must come from this origin and be JSON, which no other site's form can send. */
export async function handleTrpc(request: Request): Promise<Response> {
  const context = contextFor(request.headers, request.headers.get(ORGANIZATION_HEADER) ?? "");
  try {
    const isPost = request.method === "POST";
    if (isPost) requireSameOrigin(request.headers);
    if (isPost && !request.headers.get("content-type")?.startsWith("application/json")) {
      throw new AppError("UNSUPPORTED_MEDIA_TYPE");
    }
    const { method, headers } = request;
    return await fetchRequestHandler({
      endpoint: "/api/trpc",
      req: new Request(request.url, { method, headers, body: isPost ? await readBody(request) : undefined }),
      router: appRouter,
      allowBatching: false,
      createContext: () => context,
      responseMeta: ({ errors: [error] }) => {
        const headers = baseHeaders(context.requestId);
        if (error?.cause instanceof AppError) addRetryAfter(headers, error.cause);
        return { headers };
      },
    });
  } catch (error) {
    return failureResponse(error, context.requestId);
  }
}
