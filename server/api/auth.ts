import { randomUUID } from "node:crypto";
import { NextRequest } from "next/server";
import { arrive, leave } from "@/server/sign-in/outside-providers";
import { handleOwnSignIn } from "@/server/sign-in/own-providers";
import { readBody } from "./request-input";
import { failureResponse } from "./responses";
import { requireSameOrigin } from "./same-origin";

const OUTSIDE_ROUTE = /^\/api\/auth\/(signin|callback)\/(?!credentials$|code$)([^/]+)$/;

export async function handleAuth(request: NextRequest): Promise<Response> {
  const { method, headers, url, nextUrl } = request;
  const [, action, connectionId = ""] = OUTSIDE_ROUTE.exec(nextUrl.pathname) ?? [];
  if (method !== "POST") return action === "callback" ? arrive(request, connectionId) : handleOwnSignIn(request);
  try {
    requireSameOrigin(headers);
    const body = await readBody(request);
    if (action === "signin") return await leave(request, connectionId, new URLSearchParams(body));
    return await handleOwnSignIn(new NextRequest(url, { method, headers, body }));
  } catch (error) {
    return failureResponse(error, randomUUID());
  }
}
