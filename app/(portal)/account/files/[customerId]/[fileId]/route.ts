import { pageCaller } from "@/server/api/browser";
import { downloadOrFailure } from "@/server/api/responses";

export async function GET(
  request: Request,
  { params }: { params: Promise<{ customerId: string; fileId: string }> },
): Promise<Response> {
  return downloadOrFailure(pageCaller(request.headers).account.file(await params));
}
