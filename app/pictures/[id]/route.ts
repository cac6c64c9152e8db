import { downloadOrFailure } from "@/server/api/responses";
import { publicPicture } from "@/server/uploads/uploads";

export async function GET(_request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return downloadOrFailure(publicPicture((await params).id));
}
