import { pool } from "@/server/platform/database";

export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  try {
    await pool().query("SELECT 1");
    return Response.json({ success: true, data: { status: "ok" } });
  } catch {
    const error = { code: "SERVICE_UNAVAILABLE", message: "The database does not answer." };
    return Response.json({ success: false, error }, { status: 503, headers: { "Retry-After": "5" } });
  }
}
