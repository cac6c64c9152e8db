import { pageCaller } from "@/server/api/browser";
import { downloadOrFailure } from "@/server/api/responses";

export async function GET(
  request: Request,
  { params }: { params: Promise<{ organization: string; id: string }> },
): Promise<Response> {
  const { organization, id } = await params;
  return downloadOrFailure(pageCaller(request.headers, organization).organizationExports.file({ id }));
}
