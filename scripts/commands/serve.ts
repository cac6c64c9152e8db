import { startServer, type ServerDetails, type ServerOptions } from "../launcher/start-server";
import { runUntilStopped } from "./run-until-stopped";

type ServeOptions = ServerOptions & { signal: AbortSignal };

/** The same logins serve every demo organization. */
function otherRoles({ colleagues }: ServerDetails["demoOrganizations"][number], url: string): string {
  const lines = colleagues.map(({ email, about }) => `  ${email.padEnd(22)}${about}`);
  return [
    `The owner is also the operator, at ${url}/operator`,
    "The other roles have the same password:",
    ...lines,
  ].join("\n");
}

function welcome({ url, setupUrl, demoOrganizations, demoMailUrl }: ServerDetails): string {
  const paragraphs = [
    `Tidsrum is running at ${url}\nThe API is described at ${url}/api/docs`,
    ...demoOrganizations.map(({ name, portalUrl, signInPortals, dashboardUrl, email, password, apiKey }) =>
      [
        name,
        `  Book a time  ${portalUrl}`,
        ...signInPortals.map(({ method, url }) => `  ${`With ${method}`.padEnd(12)} ${url}`),
        `  Dashboard    ${dashboardUrl}`,
        `  Email        ${email}`,
        `  Password     ${password}`,
        `  API key      ${apiKey}`,
      ].join("\n"),
    ),
    ...demoOrganizations.slice(0, 1).map((first) => otherRoles(first, url)),
    ...(demoMailUrl ? [`No mail or SMS leaves this machine. Read them, sign-in codes too, at ${demoMailUrl}`] : []),
    ...(setupUrl ? [`Create the first owner and organization with this one-time link:\n  ${setupUrl}`] : []),
    "Press Ctrl-C to stop.",
  ];
  return `\n${paragraphs.join("\n\n")}`;
}

export async function serve(options: ServeOptions): Promise<void> {
  const server = await startServer(options);
  console.log(welcome(server));
  await runUntilStopped(server, options.signal);
}

export function serveDemo(options: ServeOptions): Promise<void> {
  process.env.HOST = "127.0.0.1";
  if (!process.env.DATA_DIR?.trim()) process.env.DATA_DIR = ".data-demo";
  // A line for each request would soon push its logins off the screen.
  if (!process.env.LOG_LEVEL?.trim()) process.env.LOG_LEVEL = "warn";
  return serve({ ...options, demo: true });
}
