import type { AnyProcedure, inferRouterOutputs } from "@trpc/server";
import { handleTrpc } from "@/server/api/browser";
import { appRouter, type AppRouter } from "@/server/api/root";
import { outcomeOf, type Reply } from "./api";
import { CSV, PNG } from "./files";

type Outputs = inferRouterOutputs<AppRouter>;
type Name = { [Router in keyof Outputs]: `${Router}.${keyof Outputs[Router] & string}` }[keyof Outputs];
type Output<Path extends Name> = Path extends `${infer Router extends keyof Outputs}.${infer Procedure}`
  ? Outputs[Router][Procedure & keyof Outputs[Router]]
  : never;

/** Calls a procedure the way our own pages do. */
export async function browse<Path extends Name>(
  name: Path,
  input?: object,
  headers: Record<string, string> = {},
  file = name === "imports.create" ? CSV : PNG,
): Promise<Omit<Reply<Output<Path>>, "meta">> {
  const procedure = (appRouter._def.procedures as unknown as Record<Name, AnyProcedure>)[name];
  const [url, json] = [`http://localhost:3000/api/trpc/${name}`, JSON.stringify(input)];
  const withFile = { method: "POST", body: file, headers: { "content-type": "application/octet-stream", ...headers } };
  const takesFile = name === "uploads.create" || name === "imports.create" || name.endsWith(".upload");
  const response = await handleTrpc(
    takesFile
      ? new Request(`${url}?input=${encodeURIComponent(json)}`, withFile)
      : procedure._def.type === "query"
        ? new Request(input ? `${url}?input=${encodeURIComponent(json)}` : url, { headers })
        : new Request(url, { method: "POST", body: json, headers: { "content-type": "application/json", ...headers } }),
  );
  const { status } = response;
  const text = await response.text();
  const body = JSON.parse(text);
  const error = body.error?.data ?? body.error;
  return { status, headers: response.headers, text, data: body.result?.data, error, outcome: outcomeOf(status, error) };
}
