import { config } from "@/server/platform/config";
import { pool } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { metricsText } from "@/server/platform/metrics";
import { isSignature, sign } from "@/server/platform/secrets";
import { failureResponse } from "./responses";

export async function handleHealth(): Promise<Response> {
  try {
    await pool().query("SELECT 1");
    return Response.json({ success: true, data: { status: "ok" } });
  } catch {
    const message = "The database does not answer.";
    return failureResponse(new AppError("SERVICE_UNAVAILABLE", { message, retryAfterSeconds: 5 }));
  }
}

export async function handleMetrics({ headers }: Request): Promise<Response> {
  const { METRICS_TOKEN } = config();
  if (!METRICS_TOKEN) return failureResponse(new AppError("ROUTE_NOT_FOUND"));
  const [, given = ""] = /^Bearer +(.+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  if (!isSignature(sign("metrics", given), "metrics", METRICS_TOKEN)) {
    const message = "Send METRICS_TOKEN as `Authorization: Bearer <token>`.";
    return failureResponse(new AppError("UNAUTHORIZED", { message }));
  }
  return new Response(await metricsText(), {
    headers: { "Content-Type": "text/plain; version=0.0.4; charset=utf-8", "Cache-Control": "no-store" },
  });
}
