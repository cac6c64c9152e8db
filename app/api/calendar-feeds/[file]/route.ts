import { handleFeed } from "@/server/api/calendar-routes";

export async function GET(request: Request, { params }: { params: Promise<{ file: string }> }): Promise<Response> {
  return handleFeed(request, (await params).file);
}
