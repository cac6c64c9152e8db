export const dynamic = "force-dynamic";

/** Asks nothing of the database, so that nobody restarts a sound server for its sake. */
export function GET(): Response {
  return Response.json({ success: true, data: { status: "ok" } });
}
