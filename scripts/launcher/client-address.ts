import { isIP } from "node:net";

interface Origin {
  socketAddress: string | undefined;
  forwardedFor: string | undefined;
}

/** Some proxies add the client's port: `203.0.113.7:4711`, `[2001:db8::7]:4711`. */
function withoutPort(address: string): string {
  return address.replace(/^\[(.+)\](?::\d+)?$/, "$1").replace(/^([\d.]+):\d+$/, "$1");
}

/** Only the last forwarded address is the proxy's own word; the client may have written those before it. */
export function resolveClientAddress({ socketAddress, forwardedFor }: Origin, trustProxy: boolean): string {
  const forwarded = withoutPort(forwardedFor?.split(",").at(-1)?.trim() ?? "");
  const address = trustProxy && isIP(forwarded) ? forwarded : (socketAddress ?? "unknown");
  return address.replace(/^::ffff:(?=\d+\.)/i, "");
}
