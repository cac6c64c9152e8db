import { pino, type Logger } from "pino";
import { config } from "./config";

let logger: Logger | undefined;

export function log(): Logger {
  return (logger ??= pino({
    level: config().LOG_LEVEL,
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  }));
}
