// Links, sessions and encrypted values in the rows are of no use without the secret that they were made with.
import type { Settings } from "@/server/platform/config";
import { secretFingerprint } from "@/server/platform/secrets";
import { hasCluster } from "../database/cluster";
import { replaceGeneratedSecret, secretIn } from "../launcher/data-folder";
import type { Header } from "./format";

type Source = Pick<Settings, "APP_SECRET" | "DATA_DIR" | "DATABASE_URL">;

export function secretForBackup({ APP_SECRET, DATA_DIR }: Source): Header["secret"] {
  if (APP_SECRET) return { fingerprint: secretFingerprint(APP_SECRET) };
  const value = secretIn(DATA_DIR);
  return value ? { fingerprint: secretFingerprint(value), value } : undefined;
}

/** False where the operator still has to supply it. */
export function restoreSecret({ APP_SECRET, DATA_DIR }: Source, { secret }: Header): boolean {
  if (secret?.value) replaceGeneratedSecret(DATA_DIR, secret.value);
  return APP_SECRET ? secretFingerprint(APP_SECRET) === secret?.fingerprint : Boolean(secret?.value);
}

/** Its own data would be lost with its secret. */
export function wouldRobEmbedded({ DATA_DIR, DATABASE_URL }: Source, { secret }: Header): boolean {
  return Boolean(DATABASE_URL && secret?.value && hasCluster(DATA_DIR) && secretIn(DATA_DIR) !== secret.value);
}
