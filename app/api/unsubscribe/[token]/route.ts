import { unsubscribeInOneClick } from "@/server/campaigns/unsubscribe";
import { unsubscribeUrl } from "@/server/messaging/courier";

interface Context {
  params: Promise<{ token: string }>;
}

export async function POST(_: Request, { params }: Context): Promise<Response> {
  return unsubscribeInOneClick((await params).token);
}

/** A mail program that cannot post opens the address instead, and so does a scanner. */
export async function GET(_: Request, { params }: Context): Promise<Response> {
  return Response.redirect(unsubscribeUrl(encodeURIComponent((await params).token)));
}
