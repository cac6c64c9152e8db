import { createHmac } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { formatAmount } from "@/lib/money";
import { escapeHtml } from "@/server/platform/email-layout";
import { fromStripe } from "@/server/sales/stripe-amounts";
import { readForm, sendJson, sendPage } from "../pages";
import { type Account, newId, Refusal, type Session, STRIPE_KEY } from "./accounts";
import { answer, lapse } from "./api";

export interface StripeOptions {
  appUrl: string;
  /** In milliseconds, by the app's clock. */
  now: () => number;
  /** Takes a signed callback to the app. */
  deliver: (callback: Request) => Promise<unknown>;
}

const OUTCOMES = {
  paid: ["checkout.session.completed", "succeeded"],
  delayed: ["checkout.session.completed", "processing"],
  arrived: ["checkout.session.async_payment_succeeded", "succeeded"],
  bounced: ["checkout.session.async_payment_failed", "requires_payment_method"],
} as const;

export class StripeStandIn {
  /** For tests: it answers nothing, does what is asked and then fails to say so, or refuses refunds or every key. */
  fault: "down" | "mute" | "no-refunds" | "key-revoked" | undefined;
  private readonly accounts = new Map<string, Account>();

  constructor(private readonly options: StripeOptions) {}

  private get seconds(): number {
    return Math.floor(this.options.now() / 1000);
  }

  accountOf(key: string): Account {
    const account = this.accounts.get(key) ?? { sessions: [], refunds: [], endpoints: [], answers: new Map() };
    this.accounts.set(key, account);
    return account;
  }

  async tell(account: Account, type: string, object: object): Promise<void> {
    const body = JSON.stringify({ id: newId("evt"), object: "event", type, data: { object } });
    for (const { url, secret } of account.endpoints.filter(({ events }) => events.includes(type))) {
      const at = this.seconds;
      const signature = `t=${at},v1=${createHmac("sha256", secret).update(`${at}.${body}`).digest("hex")}`;
      // One that is lost is found by the app's sweep.
      await this.options
        .deliver(new Request(url, { method: "POST", body, headers: { "stripe-signature": signature } }))
        .catch(() => undefined);
    }
  }

  /** What the customer, or their bank, does. */
  finish(account: Account, session: Session, outcome: keyof typeof OUTCOMES): Promise<void> {
    const [event, status] = OUTCOMES[outcome];
    const id = session.payment_intent?.id ?? newId("pi");
    Object.assign(session, {
      status: "complete",
      url: null,
      payment_status: status === "succeeded" ? "paid" : "unpaid",
      payment_intent: { id, status },
    });
    return this.tell(account, event, { ...session, payment_intent: id });
  }

  async servePage(request: IncomingMessage, response: ServerResponse, id: string): Promise<void> {
    const account = [...this.accounts.values()].find(({ sessions }) => sessions.some((one) => one.id === id));
    const session = account?.sessions.find((one) => one.id === id);
    if (!account || !session || lapse(session, this.seconds).status !== "open")
      return sendPage(response, "This payment is closed", "");
    if (request.method === "POST") {
      await this.finish(account, session, "paid");
      return void response.writeHead(303, { Location: session.success_url }).end();
    }
    const currency = session.currency.toUpperCase();
    const amount = formatAmount({ amount: fromStripe(session.amount_total, currency), currency });
    const form = `<form method="post"><button>Pay ${amount} <small>No card is asked for, and no money is moved.</small></button></form>`;
    sendPage(
      response,
      "Test payment",
      `<p>${escapeHtml(session.name)}</p>${form}<p><a href="${escapeHtml(session.cancel_url)}">Back without paying</a></p>`,
    );
  }

  private reply({ method, headers }: IncomingMessage, address: URL, form: URLSearchParams): object {
    const key = headers.authorization?.replace("Bearer ", "") ?? "";
    if (!key.startsWith(STRIPE_KEY) || this.fault === "key-revoked") throw new Refusal("Invalid API Key provided", 401);
    if (this.fault === "down") throw new Refusal("Unavailable", 503, "api_error");
    const account = this.accountOf(key);
    const [route, once] = [`${method} ${address.pathname}`, headers["idempotency-key"]?.toString()];
    const request = `${route} ${form}`;
    if (this.fault === "no-refunds" && route === "POST /v1/refunds") throw new Refusal("The charge cannot be refunded");
    const earlier = once ? account.answers.get(once) : undefined;
    if (earlier && earlier.request !== request)
      throw new Refusal("The key was used with other parameters", 400, "idempotency_error");
    const body =
      earlier?.body ??
      answer(route, { account, form, now: this.seconds, ownUrl: address.origin, appUrl: this.options.appUrl });
    if (once) account.answers.set(once, { request, body });
    if (this.fault === "mute" && method === "POST") throw new Refusal("Something went wrong", 500, "api_error");
    return body;
  }

  async serveApi(request: IncomingMessage, response: ServerResponse, address: URL): Promise<void> {
    const form = request.method === "POST" ? await readForm(request) : address.searchParams;
    try {
      sendJson(response, 200, this.reply(request, address, form));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      sendJson(response.setHeader("Stripe-Should-Retry", "false"), error.status, {
        error: { type: error.type, message: error.message },
      });
    }
  }
}
