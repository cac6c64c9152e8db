import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { now as appClock } from "@/server/platform/clock";
import { CalendarStandIns } from "./calendars/stand-in";
import { CrmStandIns } from "./crm/stand-in";
import { facebookStandIn } from "./facebook";
import { startMailbox } from "./mailbox";
import { openIdStandIn, type OpenIdStandIn } from "./openid";
import { sendJson } from "./pages";
import { ADVISORS_GROUP, CLIENT, entraShape, GOOGLE_SHAPE, isBroker, mitidShape, type Shape } from "./people";
import { type StripeOptions, StripeStandIn } from "./stripe/stand-in";
import { type Sms, takeSms } from "./twilio";

export interface StandIns {
  url: string;
  smtpUrl: string;
  stripe: StripeStandIn;
  crm: CrmStandIns;
  calendars: CalendarStandIns;
  /** Point the app at them. It then reaches them by the same code as the real ones. */
  settings: Record<string, string>;
  stop(): Promise<void>;
}

function shapeAt(pathname: string): [prefix: string, shape: Shape] | undefined {
  const [prefix = "", broker = "", tenantId] =
    /^\/(?:mitid\/(\w+)|microsoft\/([\da-f-]{36})\/v2\.0|google)(?=\/)/.exec(pathname) ?? [];
  if (isBroker(broker)) return [prefix, mitidShape(broker)];
  if (tenantId) return [prefix, entraShape(tenantId)];
  return prefix === "/google" ? [prefix, GOOGLE_SHAPE] : undefined;
}

interface Options extends Partial<StripeOptions> {
  appUrl: string;
  onSms?: (sms: Sms) => void;
}

/** Outside services on loopback, for the demo and the tests alone. Stripe calls back only through `deliver`. */
export async function startStandIns({
  appUrl,
  onSms,
  now = () => appClock().getTime(),
  deliver = () => Promise.resolve(),
}: Options): Promise<StandIns> {
  const calendars = new CalendarStandIns(appUrl, now);
  const crm = new CrmStandIns(now);
  const stripe = new StripeStandIn({ appUrl, now, deliver });
  const mailbox = await startMailbox();
  const facebook = facebookStandIn(appUrl);
  const providers = new Map<string, OpenIdStandIn>();

  async function memberObjects(request: IncomingMessage, response: ServerResponse) {
    const token = request.headers.authorization?.replace("Bearer ", "") ?? "";
    const issued = await Promise.all([...providers.values()].map((provider) => provider.hasIssued(token)));
    if (issued.includes(true)) sendJson(response, 200, { value: [ADVISORS_GROUP] });
    else sendJson(response, 401, { error: { code: "InvalidAuthenticationToken" } });
  }

  async function route(request: IncomingMessage, response: ServerResponse) {
    const address = new URL(request.url ?? "/", url);
    const { pathname } = address;
    if (pathname === "/mail") return mailbox.show(response);
    if (pathname === "/webhook") return sendJson(response, 200, {});
    if (pathname === "/graph/v1.0/me/getMemberObjects") return memberObjects(request, response);
    if (pathname.startsWith("/twilio/")) {
      const sms = await takeSms(request, response, pathname);
      if (sms) mailbox.keep("SMS", sms.to, sms.body);
      return sms && onSms?.(sms);
    }
    if ((await calendars.serve(request, response, address)) || (await crm.serve(request, response, address))) return;
    if (pathname.startsWith("/v1/")) return stripe.serveApi(request, response, address);
    if (pathname.startsWith("/stripe/pay/")) return stripe.servePage(request, response, pathname.split("/")[3] ?? "");
    if (pathname.startsWith("/facebook/")) return facebook(request, response, address);
    const [prefix, shape] = shapeAt(pathname) ?? [];
    if (!prefix || !shape) return sendJson(response, 404, { error: "not_found" });
    const provider = providers.get(prefix) ?? openIdStandIn(url + prefix, shape, appUrl);
    providers.set(prefix, provider);
    return provider.serve(request, response);
  }

  const server = createServer((request, response) => {
    route(request, response).catch(() =>
      sendJson(response, 400, { error: "This sign-in has expired. Begin it again." }),
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const url = `http://${host}`;

  return {
    url,
    smtpUrl: mailbox.smtpUrl,
    crm,
    calendars,
    stripe,
    settings: {
      OUTBOUND_ALLOW_HOSTS: host,
      MICROSOFT_LOGIN_URL: `${url}/microsoft`,
      MICROSOFT_GRAPH_URL: `${url}/graph`,
      STRIPE_URL: url,
      MICROSOFT_CALENDAR_CLIENT_ID: CLIENT.clientId,
      MICROSOFT_CALENDAR_CLIENT_SECRET: CLIENT.clientSecret,
      GOOGLE_CALENDAR_CLIENT_ID: CLIENT.clientId,
      GOOGLE_CALENDAR_CLIENT_SECRET: CLIENT.clientSecret,
      GOOGLE_API_URL: `${url}/google-api`,
      GOOGLE_TOKEN_URL: `${url}/google-api/token`,
      TWILIO_URL: `${url}/twilio`,
      GOOGLE_ISSUER: `${url}/google`,
      GOOGLE_CLIENT_ID: CLIENT.clientId,
      GOOGLE_CLIENT_SECRET: CLIENT.clientSecret,
      FACEBOOK_URL: `${url}/facebook`,
      FACEBOOK_GRAPH_URL: `${url}/facebook`,
      FACEBOOK_CLIENT_ID: CLIENT.clientId,
      FACEBOOK_CLIENT_SECRET: CLIENT.clientSecret,
    },
    async stop() {
      server.close().closeAllConnections();
      await mailbox.close();
    },
  };
}
