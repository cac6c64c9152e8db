import { createHash, createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { config } from "./config";

/** 192 random bits, safe in a URL. */
export function randomToken(): string {
  return randomBytes(24).toString("base64url");
}

/** For tokens that are too random to guess; passwords need argon2. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

/** `purpose` keeps a signature made for one use from passing in another. */
export function sign(purpose: string, value: string): string {
  return createHmac("sha256", config().APP_SECRET).update(`${purpose}\n${value}`).digest("base64url");
}

export function isSignature(signature: string, purpose: string, value: string): boolean {
  return timingSafeEqual(Buffer.from(hashToken(signature)), Buffer.from(hashToken(sign(purpose, value))));
}

/** Tells one APP_SECRET from another, and gives nothing of it away. */
export function secretFingerprint(secret: string): string {
  return createHmac("sha256", secret).update("fingerprint").digest("hex").slice(0, 16);
}
