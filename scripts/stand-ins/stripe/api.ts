import { type Account, newId, type Refund, Refusal, type Session } from "./accounts";

// The part of Stripe's API that we use. It refuses what Stripe documents that it refuses, and any parameter it does not know.

export interface Call {
  account: Account;
  form: URLSearchParams;
  /** In seconds. */
  now: number;
  ownUrl: string;
  appUrl: string;
}

const SMALLEST: Record<string, number> = { dkk: 250, sek: 300, nok: 300, eur: 50, usd: 50, chf: 50, gbp: 30, jpy: 50 };
const STEPS: Record<string, number> = { isk: 100, ugx: 100, bhd: 10, jod: 10, kwd: 10, omr: 10, tnd: 10 };
const ITEM = "line_items[0]";

function only({ form }: Call, known: RegExp): void {
  const unknown = [...form.keys()].find((name) => !known.test(name));
  if (unknown) throw new Refusal(`Received unknown parameter: ${unknown}`);
}

function required({ form }: Call, name: string, shape = /./): string {
  const value = form.get(name) ?? "";
  if (!shape.test(value)) throw new Refusal(`Missing or invalid parameter: ${name}`);
  return value;
}

function amountOf(call: Call, name: string, currency: string): number {
  const amount = Number(required(call, name, /^[1-9]\d{0,7}$/));
  if (amount % (STEPS[currency] ?? 1) !== 0) throw new Refusal(`Invalid amount for ${currency}`);
  return amount;
}

function missing(what: string): never {
  throw new Refusal(`No such ${what}`, 404);
}

const list = (data: object[]) => ({ object: "list", data, has_more: false });

function createSession(call: Call): Session {
  only(
    call,
    /^(?:mode|locale|client_reference_id|customer_email|success_url|cancel_url|expires_at|payment_intent_data\[description]|line_items\[0]\[(?:quantity]|price_data]\[(?:currency]|unit_amount]|product_data]\[name])))$/,
  );
  required(call, "mode", /^payment$/);
  required(call, `${ITEM}[quantity]`, /^1$/);
  const currency = required(call, `${ITEM}[price_data][currency]`, /^[a-z]{3}$/);
  const amount_total = amountOf(call, `${ITEM}[price_data][unit_amount]`, currency);
  if (amount_total < (SMALLEST[currency] ?? 1)) throw new Refusal("The amount is too small");
  const expires_at = Number(required(call, "expires_at", /^\d+$/));
  if (expires_at < call.now + 1800 || expires_at > call.now + 86_400)
    throw new Refusal("expires_at must be 30 minutes to 24 hours ahead");
  const id = newId("cs_test");
  const session: Session = {
    ...{ id, currency, amount_total, expires_at, status: "open", payment_status: "unpaid", payment_intent: null },
    name: required(call, `${ITEM}[price_data][product_data][name]`),
    success_url: required(call, "success_url", /^https?:\/\//),
    cancel_url: required(call, "cancel_url", /^https?:\/\//),
    url: `${call.ownUrl}/stripe/pay/${id}`,
  };
  call.account.sessions.push(session);
  return session;
}

export function lapse(session: Session, now: number): Session {
  return session.status === "open" && session.expires_at <= now
    ? Object.assign(session, { status: "expired", url: null })
    : session;
}

function useSession(call: Call, id: string, ends: boolean): object {
  only(call, /^expand\[0]$/);
  const session = lapse(call.account.sessions.find((one) => one.id === id) ?? missing("checkout.session"), call.now);
  if (ends && session.status !== "open") throw new Refusal("Only an open session can be expired");
  if (ends) lapse(session, Infinity);
  return call.form.get("expand[0]") === "payment_intent"
    ? session
    : { ...session, payment_intent: session.payment_intent?.id ?? null };
}

function createRefund(call: Call): Refund {
  only(call, /^(?:payment_intent|amount|metadata\[\w+])$/);
  const { sessions, refunds } = call.account;
  const payment_intent = required(call, "payment_intent");
  const paid =
    sessions.find((one) => one.payment_status === "paid" && one.payment_intent?.id === payment_intent) ??
    missing("payment_intent");
  const amount = amountOf(call, "amount", paid.currency);
  const earlier = refunds.filter((one) => one.payment_intent === payment_intent && one.status !== "failed");
  if (earlier.reduce((sum, one) => sum + one.amount, amount) > paid.amount_total)
    throw new Refusal("The refund is greater than what is left of the charge");
  const metadata = [...call.form].flatMap(([name, value]) =>
    name.startsWith("metadata") ? [[name.slice(9, -1), value] as const] : [],
  );
  const refund: Refund = {
    id: newId("re"),
    amount,
    payment_intent,
    status: "succeeded",
    metadata: Object.fromEntries(metadata),
  };
  refunds.push(refund);
  return refund;
}

function createEndpoint(call: Call): object {
  only(call, /^(?:url|description|enabled_events\[\d+])$/);
  const url = required(call, "url");
  if (!url.startsWith(`${call.appUrl}/`)) throw new Refusal("The URL cannot be reached");
  const events = [...call.form].flatMap(([name, value]) => (name.startsWith("enabled_events") ? value : []));
  const endpoint = { id: newId("we"), url, events, secret: newId("whsec") };
  call.account.endpoints.push(endpoint);
  return endpoint;
}

/** `route` is the method and the path. */
export function answer(route: string, call: Call): object {
  const { account, form } = call;
  const [, id = ""] = /\/((?:cs|we)_\w+)/.exec(route) ?? [];
  switch (id ? route.replace(id, ":id") : route) {
    case "GET /v1/checkout/sessions":
      return list(account.sessions.slice(-1));
    case "POST /v1/checkout/sessions":
      return createSession(call);
    case "GET /v1/checkout/sessions/:id":
      return useSession(call, id, false);
    case "POST /v1/checkout/sessions/:id/expire":
      return useSession(call, id, true);
    case "GET /v1/payment_intents":
      return list(account.sessions.flatMap((one) => one.payment_intent ?? []).slice(-1));
    case "GET /v1/refunds":
      return list(account.refunds.filter((one) => one.payment_intent === form.get("payment_intent")));
    case "POST /v1/refunds":
      return createRefund(call);
    case "POST /v1/webhook_endpoints":
      return createEndpoint(call);
    case "DELETE /v1/webhook_endpoints/:id":
      account.endpoints = account.endpoints.filter((one) => one.id !== id);
      return { id, deleted: true };
    default:
      return missing("route");
  }
}
