import { finished } from "node:stream/promises";
import { Agent, type Dispatcher } from "undici";

export interface Reply<Data> {
  status: number;
  data?: Data;
  meta?: { total: number };
  error?: { code: string; reason?: string };
}

/** Longer than any wait that the server sets itself. */
const PATIENCE_MS = 120_000;

const connections = new Agent({ headersTimeout: PATIENCE_MS, connectTimeout: PATIENCE_MS });

/** Calls the REST API over kept-alive connections. It takes a fraction of the processor time that `fetch` does. */
export class Caller {
  constructor(
    readonly origin: string,
    private readonly apiKey: string,
  ) {}

  /** `route` is a method and a path, such as `GET /services`. Throws only if no answer comes. */
  async send<Data>(route: string, body?: object, headers?: Record<string, string>): Promise<Reply<Data>> {
    const [method = "", path] = route.split(" ");
    const { statusCode: status, body: answer } = await this.request(method, `/api/v1${path}`, body, headers);
    return { status, ...(JSON.parse((await answer.text()) || "{}") as object) };
  }

  async data<Data = { id: string }>(route: string, body?: object): Promise<Data> {
    const reply = await this.send<Data>(route, body);
    if (reply.status >= 300) throw new Error(`${route} answered ${JSON.stringify(reply)}`);
    return reply.data as Data;
  }

  /** Reads to the last byte, and decodes nothing. */
  async statusOf(path: string): Promise<number> {
    const { statusCode, body } = await this.request("GET", path);
    await finished(body.resume());
    return statusCode;
  }

  private request(method: string, path: string, body?: object, headers?: object): Promise<Dispatcher.ResponseData> {
    return connections.request({
      origin: this.origin,
      method,
      path,
      headers: { authorization: `Bearer ${this.apiKey}`, "content-type": "application/json", ...headers },
      body: body && JSON.stringify(body),
    });
  }
}
