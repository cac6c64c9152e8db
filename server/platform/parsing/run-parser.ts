// A process rather than a thread: V8 can end the whole process when one large allocation exceeds a thread's heap.
import { type ChildProcess, spawn } from "node:child_process";
import { setPriority } from "node:os";
import { assertMayCallOutside } from "../open-transaction";
import { processState } from "../process-state";
import type { Parser, Reply, Request } from "./parser";

/** How long a process is kept for the next file. */
const IDLE_MS = 30_000;
/** Requests come first when the processors are busy. */
const NICENESS = 5;

const program = processState<string | undefined>("parser program", undefined);
/** One for each size of heap. */
const idle = processState("idle parsers", new Map<number, { child: ChildProcess; timer: NodeJS.Timeout }>()).value;

/** The compiled `server/jobs/parser-process.ts`. A bundled module cannot tell where that is. */
export function setParserProgram(file: string): void {
  program.value = file;
}

function startProcess(megabytes: number): ChildProcess {
  if (!program.value) throw new Error("The parser program has not been set.");
  const child = spawn(process.execPath, [`--max-old-space-size=${megabytes}`, program.value], {
    // It reads what strangers wrote, and needs none of the secrets.
    env: { NODE_ENV: "production" },
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
  });
  // Whoever waits for a reply hears of it.
  child.on("error", () => undefined);
  try {
    if (child.pid) setPriority(child.pid, NICENESS);
  } catch {
    // The server itself has a lower priority already, which the child inherits.
  }
  return child;
}

function takeProcess(megabytes: number): ChildProcess {
  const kept = idle.get(megabytes);
  idle.delete(megabytes);
  clearTimeout(kept?.timer);
  if (!kept?.child.connected) return startProcess(megabytes);
  kept.child.ref();
  kept.child.channel?.ref();
  return kept.child;
}

function keepProcess(megabytes: number, child: ChildProcess): void {
  if (!child.connected || idle.has(megabytes)) return void child.kill();
  child.send({ type: "reset" } satisfies Request);
  child.unref();
  child.channel?.unref();
  const timer = setTimeout(() => {
    idle.delete(megabytes);
    child.kill();
  }, IDLE_MS).unref();
  idle.set(megabytes, { child, timer });
}

/** The watchdog kills it, and V8 aborts it. */
function whyEnded({ signalCode, exitCode }: ChildProcess, parser: Parser<never, unknown>): Error {
  if (signalCode === "SIGKILL") return parser.overBudget("time");
  if (signalCode === "SIGABRT" || signalCode === "SIGTRAP" || exitCode === 134) return parser.overBudget("memory");
  return new Error(`The parser process ended with ${signalCode ?? exitCode}.`);
}

function send(child: ChildProcess, request: Request): Promise<unknown> {
  return new Promise((resolve) => child.send(request, resolve));
}

/** Nothing once the process has ended. */
function nextReply(child: ChildProcess): Promise<Reply | undefined> {
  if (child.exitCode !== null || child.signalCode !== null) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const ended = () => resolve(undefined);
    child.once("close", ended).once("message", (reply: Reply) => {
      child.off("close", ended);
      resolve(reply);
    });
    void send(child, { type: "next" });
  });
}

/** Each call takes a process, so the caller bounds how many run at once. */
export async function* runParser<Input, Output>(
  parser: Parser<Input, Output>,
  file: AsyncIterable<Uint8Array> | Uint8Array[],
  input: Input,
): AsyncGenerator<Output> {
  assertMayCallOutside("A parser");
  const child = takeProcess(parser.budget.megabytes);
  try {
    for await (const bytes of file) await send(child, { type: "piece", bytes });
    await send(child, { type: "start", name: parser.name, input });
    for (;;) {
      const reply = await nextReply(child);
      if (!reply) throw whyEnded(child, parser);
      if (reply.type === "done") return;
      if (reply.type === "fault") throw reply.error;
      if (reply.type === "refusal")
        throw Object.setPrototypeOf(Object.assign(new Error(), reply.fields), parser.Refusal.prototype as object);
      yield reply.value as Output;
    }
  } finally {
    keepProcess(parser.budget.megabytes, child);
  }
}
