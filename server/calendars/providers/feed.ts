import { unescape } from "node:querystring";
import type { GivenAccess } from "@/lib/schemas/calendars";
import { fetchUntrusted } from "@/server/platform/outbound";
import { parseCalendar } from "../icalendar/parser";
import { patiently, requireOk } from "./http";
import { CalendarFailure, type Provider } from "./provider";
const REDIRECTS = 5;

/** A name and a password in the address become a header, since fetch refuses them there. */
export function authorized({ url, username, password }: GivenAccess): {
  address: URL;
  headers: Record<string, string>;
} {
  const address = new URL((url ?? "").replace(/^webcal/i, "https"));
  const login = username
    ? `${username}:${password}`
    : address.username && unescape(`${address.username}:${address.password}`);
  address.username = address.password = "";
  return { address, headers: login ? { Authorization: `Basic ${Buffer.from(login).toString("base64")}` } : {} };
}

async function download(access: GivenAccess): Promise<ArrayBuffer> {
  const { address: first, headers } = authorized(access);
  let address = first;
  for (let count = 0; count <= REDIRECTS; count++) {
    const response = await patiently(fetchUntrusted, address, {
      headers: address.origin === first.origin ? headers : {},
    });
    const next = response.status >= 300 && response.status < 400 && response.headers.get("location");
    if (!next || !URL.canParse(next, address)) return requireOk(response).arrayBuffer();
    address = new URL(next, address);
  }
  throw new CalendarFailure(`The address redirects more than ${REDIRECTS} times.`);
}

export function feed(access: GivenAccess): Provider {
  return {
    describe: () =>
      Promise.resolve({
        account: authorized(access).address.host,
        calendars: [{ key: "feed", name: "The feed", canWrite: false }],
      }),
    read: async (_, reading) => parseCalendar("feed", await download(access), reading),
  };
}
