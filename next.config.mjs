// Not TypeScript, which Next would have to compile at every start.
/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // `npm run dev` would otherwise write an AGENTS.md into the checkout.
  agentRules: false,
  // `npm test` checks types once; a build that checked them again would double the wait of a first start.
  typescript: { ignoreBuildErrors: true },
  // Nothing reads them, and they are most of a build's size.
  experimental: { turbopackSourceMaps: false },
  serverExternalPackages: ["graphile-worker", "date-holidays", "rate-limiter-flexible", "handlebars", "prom-client"],
  headers: () =>
    Promise.resolve([
      {
        source: "/:path*",
        headers: [
          { key: "X-Content-Type-Options", value: "nosniff" },
          // Manage, invitation and set-up addresses are secrets.
          { key: "Referrer-Policy", value: "same-origin" },
          { key: "Permissions-Policy", value: "camera=(), geolocation=(), microphone=(), payment=(), usb=()" },
        ],
      },
      // Pages get theirs from the proxy, since a portal may be framed by the sites that it lists.
      { source: "/api/:path+", headers: [{ key: "X-Frame-Options", value: "DENY" }] },
    ]),
};

export default config;
