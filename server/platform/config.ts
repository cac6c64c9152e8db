import * as z from "zod";
import { MITID_BROKERS } from "@/lib/schemas/providers";

const urlWith = (protocols: string[], example: string) =>
  z.string().refine((value) => URL.canParse(value) && protocols.includes(new URL(value).protocol.slice(0, -1)), {
    error: `must be an address such as ${example}`,
  });

const PORT_RULE = "must be a whole number from 1 to 65535";

const serviceUrl = (usual: string) =>
  urlWith(["http", "https"], usual)
    .transform((url) => url.replace(/\/$/, ""))
    .default(usual);

const secret = z.string().optional();

const providerSettings = {
  MICROSOFT_CALENDAR_CLIENT_ID: secret,
  MICROSOFT_CALENDAR_CLIENT_SECRET: secret,
  MICROSOFT_CALENDAR_TENANT: z
    .string()
    .regex(/^[\w.-]+$/, "must be a tenant's id or domain, or common")
    .default("common"),
  GOOGLE_CALENDAR_CLIENT_ID: secret,
  GOOGLE_CALENDAR_CLIENT_SECRET: secret,
  GOOGLE_API_URL: serviceUrl("https://www.googleapis.com"),
  GOOGLE_TOKEN_URL: serviceUrl("https://oauth2.googleapis.com/token"),
  MITID_BROKER: z.enum(MITID_BROKERS, `must be one of ${MITID_BROKERS.join(", ")}`).default("OIDC"),
  MITID_ISSUER: urlWith(["http", "https"], "https://netseidbroker.dk/op").optional(),
  MITID_CLIENT_ID: secret,
  MITID_CLIENT_SECRET: secret,
  ENTRA_TENANT_ID: z.guid("must be the directory (tenant) ID, which is a GUID").toLowerCase().optional(),
  ENTRA_CLIENT_ID: secret,
  ENTRA_CLIENT_SECRET: secret,
  GOOGLE_CLIENT_ID: secret,
  GOOGLE_CLIENT_SECRET: secret,
  FACEBOOK_CLIENT_ID: secret,
  FACEBOOK_CLIENT_SECRET: secret,
  MICROSOFT_LOGIN_URL: serviceUrl("https://login.microsoftonline.com"),
  MICROSOFT_GRAPH_URL: serviceUrl("https://graph.microsoft.com"),
  GOOGLE_ISSUER: serviceUrl("https://accounts.google.com"),
  FACEBOOK_URL: serviceUrl("https://www.facebook.com"),
  FACEBOOK_GRAPH_URL: serviceUrl("https://graph.facebook.com"),
};

/** Each of these is set whole or not at all. */
const SETS: (keyof typeof providerSettings)[][] = [
  ["MICROSOFT_CALENDAR_CLIENT_ID", "MICROSOFT_CALENDAR_CLIENT_SECRET"],
  ["GOOGLE_CALENDAR_CLIENT_ID", "GOOGLE_CALENDAR_CLIENT_SECRET"],
  ["MITID_ISSUER", "MITID_CLIENT_ID", "MITID_CLIENT_SECRET"],
  ["ENTRA_TENANT_ID", "ENTRA_CLIENT_ID", "ENTRA_CLIENT_SECRET"],
  ["GOOGLE_CLIENT_ID", "GOOGLE_CLIENT_SECRET"],
  ["FACEBOOK_CLIENT_ID", "FACEBOOK_CLIENT_SECRET"],
];

const settingsSchema = z.object({
  ...providerSettings,
  OUTBOUND_ALLOW_HOSTS: z
    .string()
    .transform((hosts) => hosts.toLowerCase().split(/[\s,]+/))
    .default([]),
  PORT: z.coerce.number(PORT_RULE).int(PORT_RULE).min(1, PORT_RULE).max(65535, PORT_RULE).default(3000),
  HOST: z.string().default("127.0.0.1"),
  APP_URL: urlWith(["http", "https"], "https://booking.example.com")
    .refine((value) => !URL.canParse(value) || new URL(value).pathname === "/", "must not have a path")
    .transform((value) => new URL(value).origin)
    .optional(),
  PORTAL_BASE_DOMAIN: z
    .string()
    .toLowerCase()
    .regex(/^[a-z0-9-]+(?:\.[a-z0-9-]+)*$/, "must be a domain such as book.example.com, without https:// or a port")
    .optional(),
  DATA_DIR: z.string().default(".data"),
  POSTGRES_BIN: z.string().optional(),
  DATABASE_URL: urlWith(["postgres", "postgresql"], "postgres://user:password@host:5432/tidsrum").optional(),
  REDIS_URL: urlWith(["redis", "rediss"], "redis://:password@host:6379").optional(),
  APP_SECRET: z.string().min(32, "must be at least 32 characters long").optional(),
  METRICS_TOKEN: z.string().min(16, "must be at least 16 characters long").optional(),
  SMTP_URL: urlWith(["smtp", "smtps"], "smtp://user:password@mail.example.com:587").optional(),
  MAIL_FROM: z
    .string()
    .regex(
      /^(?:[^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/,
      "must be an email address such as booking@example.com",
    )
    .optional(),
  TWILIO_URL: serviceUrl("https://api.twilio.com"),
  STRIPE_URL: serviceUrl("https://api.stripe.com"),
  RATE_LIMIT_MULTIPLIER: z.coerce.number("must be a number above 0").positive("must be a number above 0").default(1),
  TRUST_PROXY: z.stringbool("must be true or false").default(false),
  LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent")
    .default("info"),
});

export const SETTING_NAMES: string[] = Object.keys(settingsSchema.shape);

/** What the operator set, with defaults. The `tidsrum` command fills in the rest. */
export type Settings = z.output<typeof settingsSchema>;

export type Config = Settings & Required<Pick<Settings, "APP_URL" | "DATABASE_URL" | "APP_SECRET">>;

export class SettingError extends Error {}

/** An empty value counts as unset. The error never repeats a value, which may hold a password. */
export function parseSettings(environment: Record<string, string | undefined>): Settings {
  const given = Object.entries(environment).filter(([, value]) => value?.trim());
  const result = settingsSchema.safeParse(Object.fromEntries(given.map(([name, value]) => [name, value?.trim()])));
  if (!result.success) {
    throw new SettingError(result.error.issues.map((issue) => `${issue.path.join()} ${issue.message}.`).join(" "));
  }
  for (const names of SETS) {
    const [present, missing] = [names.find((name) => result.data[name]), names.find((name) => !result.data[name])];
    if (present && missing) throw new SettingError(`${missing} must be set, since ${present} is.`);
  }
  return result.data;
}

let loaded: Config | undefined;

/** Read on first use, so that a build needs no settings. */
export function config(): Config {
  if (loaded) return loaded;
  const { APP_URL, DATABASE_URL, APP_SECRET, ...settings } = parseSettings(process.env);
  if (!DATABASE_URL || !APP_SECRET) {
    throw new SettingError("DATABASE_URL and APP_SECRET are not set. Start Tidsrum with `npm start`, which sets them.");
  }
  loaded = { ...settings, DATABASE_URL, APP_SECRET, APP_URL: APP_URL ?? `http://localhost:${settings.PORT}` };
  return loaded;
}

/** Makes `config()` read the environment again. */
export function reloadConfig(): void {
  loaded = undefined;
}
