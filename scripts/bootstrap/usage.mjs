/**
 * @typedef {{ value?: string, about: string }} Option One with a `value` is required; one without is a switch.
 * @typedef {{ summary: string, details: string, argument?: string, options: Record<string, Option> }} Command
 * @typedef {keyof typeof COMMANDS} CommandName
 */

const dev = { about: "Compile pages as they change, instead of serving a production build" };

/** @satisfies {Record<string, Command>} */
export const COMMANDS = {
  start: {
    summary: "Serve Tidsrum and run its jobs",
    details:
      "Installs and builds if needed, starts the embedded database unless DATABASE_URL is set, and migrates.\n" +
      "Until someone has a login, it prints a link to the set-up page.",
    options: { dev, "no-jobs": { about: "Leave the jobs to tidsrum worker" } },
  },
  demo: {
    summary: "Serve Tidsrum with demo organizations",
    details: "Like start, but always on loopback, and DATA_DIR defaults to .data-demo. It prints the demo's logins.",
    options: { dev },
  },
  worker: {
    summary: "Run jobs, and serve nothing",
    details: "Give it the servers' DATABASE_URL, APP_URL and APP_SECRET. Any number can run at once.",
    options: {},
  },
  backup: {
    summary: "Write all data and uploads to a file",
    details:
      "Works with or without a running server. An earlier backup of that name is replaced once the new one is whole.",
    argument: "FILE",
    options: {},
  },
  restore: {
    summary: "Fill an empty installation from a backup",
    details: "Uses DATABASE_URL, or else the embedded database in DATA_DIR. Tidsrum must not be running on it.",
    argument: "FILE",
    options: {},
  },
  migrate: {
    summary: "Bring the database up to date",
    details: "Uses DATABASE_URL, or else the embedded database in DATA_DIR. start and demo also migrate.",
    options: {},
  },
  "create-organization": {
    summary: "Create an organization, an API key and its owner's invitation",
    details:
      'Works with or without a running server. Its last line is JSON: { "organizationId", "apiKey", "inviteUrl" }.\n' +
      "To add the organization to the demo, set DATA_DIR=.data-demo.",
    options: {
      name: { value: "NAME", about: "The name that customers see" },
      slug: { value: "SLUG", about: "Its name in addresses, such as north-clinic" },
      "owner-email": { value: "EMAIL", about: "Who the invitation is for" },
    },
  },
  operator: {
    summary: "Make a login an operator of the installation",
    details: "An operator creates and suspends organizations, and sets their quotas. The login must exist already.",
    options: {
      email: { value: "EMAIL", about: "The login's address" },
      remove: { about: "Take the right away instead" },
    },
  },
  "reset-password": {
    summary: "Print a link that sets a login's password",
    details: "For when no mail server is set. Works with or without a running server.",
    options: { email: { value: "EMAIL", about: "The login's address" } },
  },
};

/** @param {[string, string][]} rows */
function table(rows) {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join("\n");
}

/** @returns {string} */
export function generalHelp() {
  return [
    "Usage: tidsrum COMMAND [OPTIONS]",
    table(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])),
    "Each command has --help. Settings come from the environment or .env: see docs/operating.md.",
  ].join("\n\n");
}

/**
 * @param {CommandName} name
 * @returns {string}
 */
export function commandHelp(name) {
  /** @type {Command} */
  const { summary, details, argument, options } = COMMANDS[name];
  const rows = Object.entries(options).map(([option, { value, about }]) => {
    const flag = value ? `--${option} ${value}` : `--${option}`;
    return { flag, about, usage: value ? flag : `[${flag}]` };
  });
  return [
    ["Usage: tidsrum", name, argument ?? [], rows.map(({ usage }) => usage)].flat().join(" "),
    `${summary}.\n${details}`,
    table([...rows, { flag: "--help", about: "Show this text" }].map(({ flag, about }) => [flag, about])),
  ].join("\n\n");
}
