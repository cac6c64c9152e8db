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
};

export default config;
