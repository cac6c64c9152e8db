import { createHash, randomUUID } from "node:crypto";
import { CLIENT } from "../people";

// What the stand-ins for Microsoft Graph and Google Calendar share: events with versions, and OAuth with PKCE.

export type Json = Record<string, unknown>;

export interface StoredEvent {
  id: string;
  calendar: string;
  /** In the provider's own shape. */
  body: Json;
  version: number;
  isDeleted?: boolean;
}

export interface Call {
  method: string;
  url: URL;
  body: Json;
  account: Account;
}

export type Answer = [status: number, body?: object];

export const CALENDARS = [
  { id: "holidays", name: "Holidays", canWrite: false },
  { id: "work", name: "Work", canWrite: true },
  { id: "private", name: "Private", canWrite: true },
];
/** So small that everything is paged. */
export const PAGE_SIZE = 2;
const TOKEN_SECONDS = 3600;

export class Account {
  readonly events: StoredEvent[] = [];
  version = 0;
  /** Cursors from before this version have lapsed. */
  forgottenUpTo = 0;
  isRevoked = false;
  /** For tests: what the next requests get instead. `lost` does the work, and then fails. */
  readonly faults: (undefined | "lost" | [status: number, retryAfter?: number])[] = [];
  readonly requests: string[] = [];

  constructor(readonly email: string) {}

  put(id: string, body: Json, calendar = "work"): StoredEvent {
    const event = this.events.find((one) => one.id === id) ?? { id, calendar, body: {}, version: 0 };
    if (event.version === 0) this.events.push(event);
    return Object.assign(event, { body: { ...event.body, ...body }, version: ++this.version, isDeleted: false });
  }

  delete(id: string): void {
    Object.assign(this.put(id, {}), { isDeleted: true });
  }

  get live(): StoredEvent[] {
    return this.events.filter(({ isDeleted }) => !isDeleted);
  }

  /** Without a version, all that there is. */
  since(calendar: string, version: number | undefined): StoredEvent[] {
    return (version === undefined ? this.live : this.events.filter((one) => one.version > version)).filter(
      (one) => one.calendar === calendar,
    );
  }
}

interface Grant {
  account: Account;
  challenge?: string;
  redirect?: string;
  until?: number;
}

export class Authority {
  private readonly accounts = new Map<string, Account>();
  private readonly grants = new Map<string, Grant>();

  constructor(
    private readonly now: () => number,
    /** Whether a refresh token works only once. */
    private readonly rotates: boolean,
    private readonly furnish: (account: Account) => void,
  ) {}

  accountOf(email: string): Account {
    const account = this.accounts.get(email) ?? new Account(email);
    if (!this.accounts.has(email) && email === DEMO_ACCOUNT) this.furnish(account);
    this.accounts.set(email, account);
    return account;
  }

  private issue(kind: string, grant: Grant): string {
    const token = `${kind}.${randomUUID()}`;
    this.grants.set(token, grant);
    return token;
  }

  codeFor(email: string, query: URLSearchParams): string {
    const account = Object.assign(this.accountOf(email), { isRevoked: false });
    return this.issue("code", {
      account,
      challenge: query.get("code_challenge") ?? "",
      redirect: query.get("redirect_uri") ?? "",
    });
  }

  tokens(form: URLSearchParams): Answer {
    if (form.get("client_id") !== CLIENT.clientId || form.get("client_secret") !== CLIENT.clientSecret)
      return [401, { error: "invalid_client" }];
    const isCode = form.get("grant_type") === "authorization_code";
    const given = form.get(isCode ? "code" : "refresh_token") ?? "";
    const grant = given.startsWith(isCode ? "code" : "refresh") ? this.grants.get(given) : undefined;
    const challenge = createHash("sha256")
      .update(form.get("code_verifier") ?? "")
      .digest("base64url");
    if (
      !grant ||
      grant.account.isRevoked ||
      (isCode && (grant.challenge !== challenge || grant.redirect !== form.get("redirect_uri")))
    )
      return [400, { error: "invalid_grant" }];
    const [{ account }, isReplaced] = [grant, isCode || this.rotates];
    if (isReplaced) this.grants.delete(given);
    const access_token = this.issue("access", { account, until: this.now() + TOKEN_SECONDS * 1000 });
    return [
      200,
      {
        access_token,
        expires_in: TOKEN_SECONDS,
        refresh_token: isReplaced ? this.issue("refresh", { account }) : undefined,
      },
    ];
  }

  bearerOf(header = ""): Account | undefined {
    const { account, until = 0 } = this.grants.get(header.replace("Bearer ", "")) ?? {};
    return until > this.now() && !account?.isRevoked ? account : undefined;
  }
}

export const DEMO_ACCOUNT = "advisor@example.com";
