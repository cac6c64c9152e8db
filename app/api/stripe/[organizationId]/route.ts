import { handleStripeCallback } from "@/server/api/stripe-callback";

export async function POST(
  request: Request,
  { params }: { params: Promise<{ organizationId: string }> },
): Promise<Response> {
  return handleStripeCallback((await params).organizationId, request);
}
