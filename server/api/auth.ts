import { NextRequest } from "next/server";
import { AppError } from "@/server/platform/errors";
import { absoluteUrl } from "@/server/platform/urls";
import { arrive, leave } from "@/server/sign-in/outside-providers";
import { handleOwnSignIn } from "@/server/sign-in/own-providers";
import { readBody } from "./request-input";
import { failureResponse } from "./responses";
import { requireSameOrigin } from "./same-origin";

/** next-auth's other routes serve its stock pages. None of these takes a query, and a bad one would make it fail. */
const OWN_ROUTES = [
  "GET csrf",
  "GET providers",
  "GET session",
  "POST signout",
  "POST callback/credentials",
  "POST callback/code",
];
const OUTSIDE_ROUTE = /^(POST signin|GET callback)\/([^/]+)$/;

export async function handleAuth(request: NextRequest): Promise<Response> {
  const { method, headers, nextUrl } = request;
  const route = `${method} ${nextUrl.pathname.replace("/api/auth/", "")}`;
  const [, action, connectionId = ""] = OUTSIDE_ROUTE.exec(route) ?? [];
  try {
    if (method === "POST") requireSameOrigin(headers);
    const body = method === "POST" ? await readBody(request) : undefined;
    if (OWN_ROUTES.includes(route)) {
      return await handleOwnSignIn(new NextRequest(absoluteUrl(nextUrl.pathname), { method, headers, body }));
    }
    if (!action) throw new AppError("ROUTE_NOT_FOUND");
    return await (body === undefined
      ? arrive(request, connectionId)
      : leave(request, connectionId, new URLSearchParams(body)));
  } catch (error) {
    return failureResponse(error);
  }
}
