import { randomUUID } from "node:crypto";
import { callTRPCProcedure } from "@trpc/server";
import type { Page } from "@/lib/schemas/lists";
import { apiKeyScope, type Scope } from "@/server/auth/scope";
import { AppError, invalid } from "@/server/platform/errors";
import { clientAddress } from "@/server/platform/rate-limits";
import type { Context } from "@/server/trpc/context";
import type { Download } from "@/server/uploads/uploads";
import { readBytes, readJsonObject, readQuery, streamBytes } from "./request-input";
import { baseHeaders, calendarResponse, downloadResponse, failureResponse } from "./responses";
import { routesAt, type Match, type Route } from "./rest-routes";
import { appRouter } from "./root";

export const API_BASE = "/api/v1";

async function authenticate(headers: Headers): Promise<Scope> {
  const [, key] = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  if (!key) throw new AppError("UNAUTHORIZED", { message: "Send an API key as `Authorization: Bearer <key>`." });
  const scope = await apiKeyScope(key);
  const tenantId = headers.get("x-tenant-id");
  if (tenantId !== null && tenantId.toLowerCase() !== scope.organizationId) {
    throw new AppError("FORBIDDEN", { message: "X-Tenant-Id is not the organization of this API key." });
  }
  return scope;
}

function segmentsOf({ pathname }: URL): string[] {
  try {
    return pathname.slice(API_BASE.length).split("/").filter(Boolean).map(decodeURIComponent);
  } catch {
    throw new AppError("ROUTE_NOT_FOUND");
  }
}

async function inputOf(request: Request, { searchParams }: URL, { route, parameters }: Match): Promise<unknown> {
  const [stray] = route.takesJson ? searchParams.keys() : [];
  if (stray !== undefined)
    throw invalid(stray.slice(0, 100), "Unknown parameter. This route takes its input in the body.");
  const given = route.takesJson ? await readJsonObject(request) : readQuery(searchParams, route.input);
  const contradicted = route.pathParameters.find((name) => name in given && given[name] !== parameters[name]);
  if (contradicted) throw invalid(contradicted, "Is given by the path, and cannot be changed.");
  return { ...given, ...parameters };
}

function successResponse(route: Route, output: unknown, reply: Context["reply"], headers: Headers): Response {
  if (route.method === "DELETE") return new Response(null, { status: 204, headers });
  if (route.contentType === "text/calendar") return calendarResponse(output as string, headers);
  if (route.contentType) return downloadResponse(output as Download, headers);
  const page = route.paged ? (output as Page<unknown>) : undefined;
  const body = { success: true, data: page ? page.items : output, meta: page?.meta };
  return Response.json(body, { status: route.creates && !reply.existing ? 201 : 200, headers });
}

/** Serves every REST route by calling the procedure that declares it. */
export async function handleRest(request: Request): Promise<Response> {
  const requestId = randomUUID();
  const headers = baseHeaders(requestId);
  try {
    const url = new URL(request.url);
    const matches = routesAt(segmentsOf(url));
    const match = matches.find(({ route }) => route.method === (request.method === "HEAD" ? "GET" : request.method));
    if (!match) {
      headers.set("Allow", matches.map(({ route }) => route.method).join(", "));
      throw new AppError("METHOD_NOT_ALLOWED");
    }
    const ctx: Context = {
      requestId,
      clientAddress: clientAddress(request.headers),
      authenticate: () => authenticate(request.headers),
      session: () => Promise.resolve(null),
      file: (maxBytes) => readBytes(request, maxBytes),
      fileStream: (maxBytes) => streamBytes(request, maxBytes),
      reply: {},
    };
    const output: unknown = await callTRPCProcedure({
      router: appRouter,
      path: match.route.name,
      type: match.route.type,
      ctx,
      // Called after authentication, so a stranger's body is never read.
      getRawInput: () => inputOf(request, url, match),
      signal: request.signal,
      batchIndex: 0,
    });
    return successResponse(match.route, output, ctx.reply, headers);
  } catch (error) {
    return failureResponse(error, requestId, headers);
  }
}
