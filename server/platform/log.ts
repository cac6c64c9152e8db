import { destination, type DestinationStream, type Logger, pino } from "pino";
import { parseSettings, type Settings } from "./config";
import { isPassingFault, sqlState } from "./database-errors";
import { processState } from "./process-state";
import { currentRequest } from "./request";

/** A reader that stalls must not stall the server, so lines beyond this many waiting bytes are dropped. */
const MAX_WAITING_BYTES = 16 * 2 ** 20;
const MAX_CAUSES = 3;

const EXIT_GRACE_MS = 1000;

/** V8's words for a slip in our own code, which quote only the code. */
const SLIP =
  /^Cannot (?:read|set) properties of (?:undefined|null) \(\w+ '\w+'\)$|^[\w$.()]+ is not (?:a function|defined|iterable)$/;

/** Libraries quote the values that they were given. Only these two kinds of message are known not to. */
function harmlessMessage(error: Error): string | undefined {
  const isSlip = SLIP.test(error.message);
  return isSlip || isPassingFault(error) ? error.message.trim().split("\n").at(-1) : undefined;
}

function describeError(error: unknown, inFull: boolean, depth = 0): object {
  if (!(error instanceof Error)) return { type: typeof error, message: inFull ? String(error) : undefined };
  const frames = (error.stack ?? "").replace(error.message, "").match(/(?<=^ {4}at ).*/gm);
  return {
    type: error.name,
    code: sqlState(error),
    message: inFull ? error.message : harmlessMessage(error),
    stack: frames,
    cause: error.cause && depth < MAX_CAUSES ? describeError(error.cause, inFull, depth + 1) : undefined,
  };
}

export function createLog(level: Settings["LOG_LEVEL"], output: DestinationStream): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      mixin: () => ({ requestId: currentRequest()?.id }),
      serializers: { err: (error: unknown) => describeError(error, level === "debug") },
    },
    output,
  );
}

/** Neither a full disk nor a reader that has stalled may end the process, or keep it from ending. */
function standardOutput(): DestinationStream {
  let giveUpAt = Infinity;
  process.prependOnceListener("exit", () => (giveUpAt = performance.now() + EXIT_GRACE_MS));
  const retryEAGAIN = () => performance.now() < giveUpAt;
  return destination({ sync: false, maxLength: MAX_WAITING_BYTES, retryEAGAIN }).on("error", () => undefined);
}

const logger = processState<Logger | undefined>("log", undefined);

/** Give it ids and names of our own, and an error as `err`: nothing that a person typed, and no address. */
export function log(): Logger {
  return (logger.value ??= createLog(parseSettings(process.env).LOG_LEVEL, standardOutput()));
}

/** Next and other libraries print errors themselves, with all that is in them. Gives the way to undo it. */
export function captureConsole(): () => void {
  const { warn, error } = console;
  const capture =
    (level: "warn" | "error") =>
    (...parts: unknown[]) => {
      const text = log().isLevelEnabled("debug") ? parts.map(String).join(" ") : undefined;
      log()[level]({ err: parts.find((part) => part instanceof Error), text }, "A library reported a fault");
    };
  const reportRejection = (err: unknown) => log().error({ err }, "A background task failed");
  Object.assign(console, { warn: capture("warn"), error: capture("error") });
  process.on("unhandledRejection", reportRejection);
  return () => {
    Object.assign(console, { warn, error });
    process.off("unhandledRejection", reportRejection);
  };
}
