import { pageCaller } from "@/server/api/browser";
import { calendarResponse, failureResponse } from "@/server/api/responses";

export async function GET(request: Request, { params }: { params: Promise<{ token: string }> }): Promise<Response> {
  try {
    return calendarResponse(await pageCaller(request.headers).manage.calendarFile(await params));
  } catch (error) {
    return failureResponse(error);
  }
}
