import { receiveSmsStatus } from "@/server/messaging/sms-status";

export async function POST(request: Request, { params }: { params: Promise<{ token: string }> }): Promise<Response> {
  return receiveSmsStatus((await params).token, request);
}
