import { pageCaller } from "@/server/api/browser";
import { downloadOrFailure } from "@/server/api/responses";

export function GET(request: Request): Promise<Response> {
  return downloadOrFailure(pageCaller(request.headers).account.export());
}
