import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Export, Import, Transfer } from "@/lib/schemas/transfers";
import { isFinished } from "@/lib/transfers";

const POLL_MS = 500;

/** Imports and exports through the REST API, as one organization. */
export class TransferClient {
  private readonly headers: Record<string, string>;

  constructor(
    private readonly url: string,
    apiKey: string,
  ) {
    this.headers = { Authorization: `Bearer ${apiKey}`, "Content-Type": "application/json" };
  }

  async call(method: string, path: string, body?: BodyInit): Promise<Response> {
    const response = await fetch(`${this.url}/api/v1${path}`, { method, headers: this.headers, body });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response;
  }

  import(file: Uint8Array<ArrayBuffer>, dryRun = false): Promise<Import> {
    return this.run("/imports", `?type=CUSTOMERS&dryRun=${dryRun}`, file);
  }

  async export(list: "customer" | "booking", format: Export["format"]): Promise<Buffer<ArrayBuffer>> {
    const { id } = await this.run(`/${list}-exports`, "", JSON.stringify({ format, delimiter: "SEMICOLON" }));
    return Buffer.from(await (await this.call("GET", `/${list}-exports/${id}/file`)).arrayBuffer());
  }

  /** The status of an import that declares this size and sends none of it. */
  async announce(bytes: number): Promise<number | undefined> {
    const headers = { ...this.headers, "Content-Length": bytes };
    const sending = request(`${this.url}/api/v1/imports`, {
      method: "POST",
      headers,
      signal: AbortSignal.timeout(5000),
    });
    sending.flushHeaders();
    const [{ statusCode }] = (await once(sending, "response")) as [IncomingMessage];
    sending.on("error", () => {}).destroy();
    return statusCode;
  }

  private async run<Job extends Transfer>(path: string, query: string, body: BodyInit): Promise<Job> {
    const dataOf = async (response: Response) => ((await response.json()) as { data: Job }).data;
    let job = await dataOf(await this.call("POST", path + query, body));
    while (!isFinished(job)) {
      await sleep(POLL_MS);
      job = await dataOf(await this.call("GET", `${path}/${job.id}`));
    }
    if (job.error) throw new Error(`${path} failed: ${job.error.message}`);
    return job;
  }
}
