import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { config } from "./config";

const CIPHER = "aes-256-gcm";
const VERSION = "v1";

function keyFor(purpose: string): Buffer {
  return Buffer.from(hkdfSync("sha256", config().APP_SECRET, "", `encryption ${purpose}`, 32));
}

/** Encrypts a value as JSON. It opens only for the same `purpose`, so it cannot be moved to another row or use. */
export function seal(purpose: string, value: unknown): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, keyFor(purpose), nonce);
  const body = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
  return [VERSION, ...[nonce, cipher.getAuthTag(), body].map((part) => part.toString("base64url"))].join(".");
}

/** Undefined for what has been tampered with, or was sealed under another `APP_SECRET`. */
export function unseal(purpose: string, sealed: string | null | undefined): unknown {
  const [nonce, tag, body] = (sealed ?? "")
    .split(".")
    .slice(1)
    .map((part) => Buffer.from(part, "base64url"));
  if (!nonce || !tag || !body) return undefined;
  try {
    const decipher = createDecipheriv(CIPHER, keyFor(purpose), nonce, { authTagLength: 16 }).setAuthTag(tag);
    return JSON.parse(Buffer.concat([decipher.update(body), decipher.final()]).toString());
  } catch {
    return undefined;
  }
}
