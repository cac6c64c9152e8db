import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { IDEMPOTENCY_HEADER, REPLAYED_HEADER } from "@/lib/idempotency";
import { ORGANIZATION_HEADER } from "@/lib/paths";
import { memberScope } from "@/server/auth/scope";
import { sessionOf } from "@/server/auth/session";
import { AppError } from "@/server/platform/errors";
import { clientAddress } from "@/server/platform/rate-limits";
import { currentRequestId, nameRoute } from "@/server/platform/request";
import type { Context } from "@/server/trpc/context";
import { readBody, readBytes, streamBytes } from "./request-input";
import { addRetryAfter, baseHeaders, failureResponse } from "./responses";
import { appRouter } from "./root";
import { requireSameOrigin } from "./same-origin";

function refuseWithoutFile(): never {
  throw new AppError("UNSUPPORTED_MEDIA_TYPE", { message: "Send the file as the body." });
}

function contextFor(headers: Headers, organizationSlug: string): Context {
  return {
    requestId: currentRequestId(),
    clientAddress: clientAddress(headers),
    authenticate: async () => memberScope(await sessionOf(headers, "STAFF"), organizationSlug),
    session: (audience) => sessionOf(headers, audience),
    file: refuseWithoutFile,
    fileStream: refuseWithoutFile,
    reply: {},
  };
}

/** Lets a page call procedures while it renders, under the same checks as the browser. */
export function pageCaller(headers: Headers, organizationSlug = ""): ReturnType<typeof appRouter.createCaller> {
  return appRouter.createCaller(contextFor(headers, organizationSlug));
}

/** A write is JSON, or a file with its JSON in the query. No other site's form can send either type. */
async function inputOf(request: Request, context: Context): Promise<string> {
  requireSameOrigin(request.headers);
  const type = request.headers.get("content-type");
  if (type?.startsWith("application/json")) {
    const [body, key] = [await readBody(request), request.headers.get(IDEMPOTENCY_HEADER)];
    // The key is random and not stored, so it salts the hash of a body that may hold a password.
    if (key !== null) context.idempotency = { key, content: [`${key} ${new URL(request.url).pathname}\n`, body] };
    return body;
  }
  if (type !== "application/octet-stream") throw new AppError("UNSUPPORTED_MEDIA_TYPE");
  context.file = (maxBytes) => readBytes(request, maxBytes);
  context.fileStream = (maxBytes) => streamBytes(request, maxBytes);
  return new URL(request.url).searchParams.get("input") ?? "";
}

/** Serves our own pages. */
export async function handleTrpc(request: Request): Promise<Response> {
  const context = contextFor(request.headers, request.headers.get(ORGANIZATION_HEADER) ?? "");
  try {
    const { method } = request;
    const body = method === "POST" ? await inputOf(request, context) : undefined;
    return await fetchRequestHandler({
      endpoint: "/api/trpc",
      req: new Request(request.url, { method, headers: { "content-type": "application/json" }, body }),
      router: appRouter,
      allowBatching: false,
      createContext: () => context,
      responseMeta: ({ errors: [error], info }) => {
        const [call] = info?.calls ?? [];
        if (call?.procedure) nameRoute(`/api/trpc/${call.path}`);
        const headers = baseHeaders(context.requestId);
        if (error?.cause instanceof AppError) addRetryAfter(headers, error.cause);
        if (context.reply.isReplay) headers.set(REPLAYED_HEADER, "true");
        return { headers };
      },
    });
  } catch (error) {
    return failureResponse(error, context.requestId);
  }
}
