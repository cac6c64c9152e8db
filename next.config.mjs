import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  // `npm run dev` would otherwise write an AGENTS.md into the checkout.
  agentRules: false,
  // `npm test` checks types once; a build that checked them again would double the wait of a first start.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: ["graphile-worker", "date-holidays", "rate-limiter-flexible", "handlebars"],
  headers: () =>
    Promise.resolve([
      {
        source: "/:path*",
        headers: [
          { key: "X-Content-Type-Options", value: "nosniff" },
          // Manage, invitation and set-up addresses are secrets.
          { key: "Referrer-Policy", value: "same-origin" },
        ],
      },
      // Pages get theirs from the proxy, since a portal may be framed by the sites that it lists.
      { source: "/api/:path+", headers: [{ key: "X-Frame-Options", value: "SAMEORIGIN" }] },
    ]),
};

export default config;
