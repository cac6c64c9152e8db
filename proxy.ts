import { NextResponse, type NextRequest } from "next/server";
import { PAGE_HEADER } from "@/lib/paths";

/** A layout cannot see its own address, and needs it to come back to after a sign-in. */
export function proxy({ headers: given, nextUrl }: NextRequest): NextResponse {
  const headers = new Headers(given);
  headers.set(PAGE_HEADER, nextUrl.pathname + nextUrl.search);
  return NextResponse.next({ request: { headers } });
}

export const config = { matcher: "/dashboard/:page*" };
