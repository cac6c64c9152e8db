import util from "node:util";
import { CommandError } from "../command-error.mjs";
import { commandHelp, COMMANDS, generalHelp } from "./usage.mjs";

/** @typedef {{ command: import("./usage.mjs").CommandName, argument: string, options: Record<string, unknown> }} Invocation */

const HELP_FLAGS = ["--help", "-h"];

/**
 * @param {string} name
 * @returns {name is import("./usage.mjs").CommandName}
 */
function isCommand(name) {
  return Object.hasOwn(COMMANDS, name);
}

/**
 * @param {string[]} args
 * @returns {Invocation | { help: string }}
 */
export function readArguments([command, ...args]) {
  if (!command || command === "help" || HELP_FLAGS.includes(command)) return { help: generalHelp() };
  if (!isCommand(command)) {
    throw new CommandError(`There is no command "${command}". The commands are ${Object.keys(COMMANDS).join(", ")}.`);
  }
  if (args.some((arg) => HELP_FLAGS.includes(arg))) return { help: commandHelp(command) };

  /** @type {import("./usage.mjs").Command} */
  const usage = COMMANDS[command];
  const known = Object.entries(usage.options);
  const refusal = (/** @type {string} */ cause) => new CommandError(`${cause}. See tidsrum ${command} --help.`);
  let parsed;
  try {
    parsed = util.parseArgs({
      args,
      allowPositionals: Boolean(usage.argument),
      options: Object.fromEntries(known.map(([name, { value }]) => [name, { type: value ? "string" : "boolean" }])),
    });
  } catch (error) {
    // Node's first sentence names the fault; the rest is advice about its parser.
    throw refusal(/** @type {Error} */ (error).message.replace(/\.\s.*/s, ""));
  }
  const { values: options, positionals } = parsed;
  const [argument = "", ...others] = positionals;
  if (usage.argument && (!argument || others.length > 0)) throw refusal(`Give one ${usage.argument}`);
  const missing = known.filter(([name, { value }]) => value && !(name in options)).map(([name]) => `--${name}`);
  if (missing.length > 0) throw refusal(`Missing ${missing.join(", ")}`);
  return { command, argument, options };
}
