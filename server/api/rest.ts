import { callTRPCProcedure } from "@trpc/server";
import { ERROR_CODES } from "@/lib/error-codes";
import { IDEMPOTENCY_HEADER, REPLAYED_HEADER } from "@/lib/idempotency";
import { LIMITS } from "@/lib/limits";
import type { Permission } from "@/lib/permissions";
import type { Page } from "@/lib/schemas/lists";
import { MEGABYTE } from "@/lib/uploads";
import type { Credential } from "@/server/auth/credentials";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { AppError, invalid } from "@/server/platform/errors";
import { jsonBody } from "@/server/platform/json-body";
import { clientAddress } from "@/server/platform/rate-limits";
import { currentRequestId, nameRoute } from "@/server/platform/request";
import { asOneTransaction, lock } from "@/server/platform/transaction";
import type { Context } from "@/server/trpc/context";
import { describeFailure, toAppError } from "@/server/trpc/failure";
import { type Answer, withIdempotency } from "@/server/trpc/idempotency";
import type { Download } from "@/server/uploads/uploads";
import { admit, count, describeAllowance } from "./admit";
import { allowOrigin } from "./cors";
import { isJsonPatch, updateFrom } from "./json-patch";
import { parseJson, readBody, readBytes, readJsonObject, readQuery, streamBytes } from "./request-input";
import { baseHeaders, calendarResponse, downloadResponse, failureResponse } from "./responses";
import { type Match, type Route, routesAt } from "./rest-routes";
import { appRouter } from "./root";
import { takeShaping } from "./shaping";
import { answerTokenRequest, TOKEN_PATH } from "./token-endpoint";

export const API_BASE = "/api/v1";

function segmentsOf({ pathname }: URL): string[] {
  try {
    return pathname.slice(API_BASE.length).split("/").filter(Boolean).map(decodeURIComponent);
  } catch {
    return [];
  }
}

/** One request, from when its route and its caller are known. */
interface Call extends Match {
  request: Request;
  requestId: string;
  /** Of the answer. */
  headers: Headers;
  /** A public route has none. */
  scope?: Scope;
  /** The route that reads what this one changes. */
  reader?: Route;
}

function contextOf({ request, requestId, headers, scope }: Call): Context {
  return {
    requestId,
    clientAddress: clientAddress(request.headers),
    authenticate: () => (scope ? Promise.resolve(scope) : Promise.reject(new AppError("UNAUTHORIZED"))),
    onCounted: (allowance) => describeAllowance(headers, allowance),
    session: () => Promise.resolve(null),
    file: (maxBytes) => readBytes(request, maxBytes),
    fileStream: (maxBytes) => streamBytes(request, maxBytes),
    reply: {},
  };
}

/** The input is asked for after the permission has been checked, so a refused caller's body is never read. */
async function run(
  ctx: Context,
  path: string,
  type: Route["type"],
  getRawInput: () => Promise<unknown>,
): Promise<unknown> {
  try {
    return await callTRPCProcedure({
      router: appRouter,
      path,
      type,
      ctx,
      getRawInput,
      signal: undefined,
      batchIndex: 0,
    });
  } catch (error) {
    throw toAppError(error, ctx.requestId);
  }
}

async function bodyOf(call: Call): Promise<Record<string, unknown>> {
  const { request, reader, parameters } = call;
  if (!reader || !isJsonPatch(request)) return readJsonObject(request);
  const patch = parseJson(await readBody(request));
  await lock(db(), [
    `patch ${call.scope?.organizationId} ${reader.name} ${Object.values(parameters).join().toLowerCase()}`,
  ]);
  const record = await run(contextOf(call), reader.name, "query", () => Promise.resolve(parameters));
  return updateFrom(record as Record<string, unknown>, patch);
}

async function inputOf(call: Call, query: URLSearchParams): Promise<unknown> {
  const { route, parameters } = call;
  const [stray] = route.takesJson ? query.keys() : [];
  if (stray !== undefined)
    throw invalid(stray.slice(0, 100), "Unknown parameter. This route takes its input in the body.");
  const given = route.takesJson ? await bodyOf(call) : readQuery(query, route);
  const contradicted = route.pathParameters.find((name) => name in given && given[name] !== parameters[name]);
  if (contradicted) throw invalid(contradicted, "Is given by the path, and cannot be changed.");
  return { ...given, ...parameters };
}

/** A file is the body as it is. All else comes in the envelope. */
async function answerOf(call: Call): Promise<Answer> {
  const { route } = call;
  const [ctx, query] = [contextOf(call), new URL(call.request.url).searchParams];
  const shape = takeShaping(route, query, (name, id) => run(ctx, name, "query", () => Promise.resolve({ id })));
  // A public procedure asks twice, first to learn which portal it is for, and a body can be read only once.
  let input: Promise<unknown> | undefined;
  const output = await run(ctx, route.name, route.type, () => (input ??= inputOf(call, query)));
  if (route.method === "DELETE") return { status: 204, body: null };
  if (route.contentType) return { status: 200, body: output };
  const page = route.paged ? (output as Page<unknown>) : undefined;
  const body = { success: true, data: await shape(page ? page.items : output), meta: page?.meta };
  return { status: route.creates && !ctx.reply.existing ? 201 : 200, body };
}

/** These say nothing of the request's effect, so it can be mended or sent again under the same key. */
const NOT_REMEMBERED = [400, 401, 403, 413, 415, 429];

function refusalAsAnswer(thrown: unknown, requestId: string): Answer {
  const error = toAppError(thrown, requestId);
  const { status } = ERROR_CODES[error.code];
  if (status >= 500 || NOT_REMEMBERED.includes(status)) throw error;
  return { status, body: { success: false, error: describeFailure(error, requestId) } };
}

/** With an idempotency key or a JSON patch, the request is one transaction, unless it waits for an outside server. */
async function guardedAnswerOf(call: Call, caller: Credential): Promise<Answer & { isReplay?: boolean }> {
  const { request, requestId, route } = call;
  const key = ["POST", "PATCH"].includes(route.method) ? request.headers.get(IDEMPOTENCY_HEADER) : null;
  if (key === null && !isJsonPatch(request)) return answerOf(call);
  requirePermission(caller.scope, route.access as Permission);
  // Read first, so that no transaction waits for a slow sender, and so that it can start over.
  const body = await readBytes(request, route.takesFile ? route.takesFile.megabytes * MEGABYTE : LIMITS.bodyBytes);
  const { url, method, headers } = request;
  const answer = () =>
    answerOf({ ...call, request: new Request(url, { method, headers, body: new Uint8Array(body) }) });
  const { callsOutside } = route;
  const work = callsOutside ? answer : () => asOneTransaction(answer);
  if (key === null) return work();
  const { pathname, search } = new URL(url);
  const content = [`${method} ${pathname}${search}\n`, body];
  return withIdempotency({ callerId: caller.id, scope: caller.scope, key, content, callsOutside }, () =>
    work().catch((error: unknown) => refusalAsAnswer(error, requestId)),
  );
}

function responseOf({ contentType }: Route, { status, body }: Answer, headers: Headers): Response {
  if (status === 204) return new Response(null, { status, headers });
  if (contentType === "text/calendar") return calendarResponse(body as string, headers);
  if (contentType) return downloadResponse(body as Download, headers);
  headers.set("Content-Type", "application/json");
  return new Response(jsonBody(body), { status, headers });
}

function matchOf({ method }: Request, matches: Match[], headers: Headers): Match {
  const match = matches.find(({ route }) => route.method === (method === "HEAD" ? "GET" : method));
  if (match) return match;
  if (matches.length === 0) throw new AppError("ROUTE_NOT_FOUND");
  headers.set("Allow", matches.map(({ route }) => route.method).join(", "));
  throw new AppError("METHOD_NOT_ALLOWED");
}

async function serveKeyed(request: Request, requestId: string, matches: Match[], headers: Headers): Promise<Response> {
  const caller = await admit(request, headers);
  const match = matchOf(request, matches, headers);
  if (caller instanceof AppError) throw caller;
  const reader = matches.find(({ route }) => route.method === "GET")?.route;
  const answer = await guardedAnswerOf({ ...match, request, requestId, headers, scope: caller.scope, reader }, caller);
  if (answer.isReplay) headers.set(REPLAYED_HEADER, "true");
  return responseOf(match.route, answer, headers);
}

/** Each of these procedures counts its caller's address itself, against an allowance that suits it. */
async function servePublic(request: Request, requestId: string, matches: Match[], headers: Headers): Promise<Response> {
  await allowOrigin(request, matches, headers);
  if (!matches.some(({ route }) => route.method === request.method)) await count(null, request, headers);
  if (request.method === "OPTIONS") return new Response(null, { status: 204, headers });
  const match = matchOf(request, matches, headers);
  return responseOf(match.route, await answerOf({ ...match, request, requestId, headers }), headers);
}

/** Serves every REST route by calling the procedure that declares it. */
export async function handleRest(request: Request): Promise<Response> {
  const requestId = currentRequestId();
  const headers = baseHeaders(requestId);
  try {
    const url = new URL(request.url);
    if (url.pathname === API_BASE + TOKEN_PATH) return await answerTokenRequest(request, headers);
    const matches = routesAt(segmentsOf(url));
    if (matches[0]) nameRoute(API_BASE + matches[0].route.path);
    return await (matches[0]?.route.isPublic ? servePublic : serveKeyed)(request, requestId, matches, headers);
  } catch (error) {
    return failureResponse(error, requestId, headers);
  }
}
