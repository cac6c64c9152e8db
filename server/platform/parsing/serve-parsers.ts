import { Worker } from "node:worker_threads";
import type { Parser, Reply, Request } from "./parser";

/** On a thread of its own, since a parser may never yield. It also ends a process whose parent has been killed. */
const WATCHDOG = `
  const { workerData: limit } = require("node:worker_threads");
  setInterval(() => {
    const { user, system } = process.cpuUsage();
    if (user + system > limit[0]) process.kill(process.pid, "SIGKILL");
  }, 100);`;

/** Gives the way to set the budget. It counts processor time, so a busy machine does not make a file fail. */
function startWatchdog(): (seconds: number) => void {
  const limit = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT)).fill(Infinity);
  new Worker(WATCHDOG, { eval: true, workerData: limit }).unref();
  return (seconds) => {
    const { user, system } = process.cpuUsage();
    limit[0] = user + system + seconds * 1_000_000;
  };
}

/** The parser process's side: answers its parent until that disconnects. */
export function serveParsers(parsers: Parser<never, unknown>[]): void {
  const allow = startWatchdog();
  let pieces: Uint8Array[] = [];
  let running: { parser: Parser<never, unknown>; outputs: AsyncIterator<unknown> | Iterator<unknown> } | undefined;

  function start(name: string, input: unknown): void {
    const parser = parsers.find((one) => one.name === name);
    if (!parser) throw new Error(`There is no parser called ${name}.`);
    allow(parser.budget.seconds);
    running = { parser, outputs: parser.read(Buffer.concat(pieces.splice(0)), input as never) };
  }

  async function next(): Promise<Reply> {
    try {
      const step = await running?.outputs.next();
      return !step || step.done ? { type: "done" } : { type: "output", value: step.value };
    } catch (error) {
      const isRefusal = running && error instanceof running.parser.Refusal;
      return isRefusal ? { type: "refusal", fields: { ...error, message: error.message } } : { type: "fault", error };
    }
  }

  process.on("message", (request: Request) => {
    if (request.type === "reset") {
      allow(Infinity);
      [pieces, running] = [[], undefined];
    } else if (request.type === "piece") pieces.push(request.bytes);
    else if (request.type === "start") start(request.name, request.input);
    else void next().then((reply) => process.send?.(reply));
  });
}
