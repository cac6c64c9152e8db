import { pageCaller } from "@/server/api/browser";
import { downloadOrFailure } from "@/server/api/responses";

export async function GET(
  request: Request,
  { params }: { params: Promise<{ token: string; fileId: string }> },
): Promise<Response> {
  return downloadOrFailure(pageCaller(request.headers).manage.file(await params));
}
