import type { IncomingMessage, ServerResponse } from "node:http";

/** Pages get their content security policy from the page gateway, since a portal may be framed by the sites that it lists. */
export function setSecurityHeaders(
  { url }: IncomingMessage,
  response: ServerResponse,
  appUrl: string | undefined,
): void {
  response.setHeader("X-Content-Type-Options", "nosniff");
  // Manage, invitation and set-up addresses are secrets.
  response.setHeader("Referrer-Policy", "same-origin");
  response.setHeader("Permissions-Policy", "camera=(), geolocation=(), microphone=(), payment=(), usb=()");
  if (url?.startsWith("/api/")) response.setHeader("X-Frame-Options", "DENY");
  if (appUrl?.startsWith("https:")) response.setHeader("Strict-Transport-Security", "max-age=31536000");
}
