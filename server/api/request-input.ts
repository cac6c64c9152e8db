import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { AppError, invalid } from "@/server/platform/errors";
import { sizeOfJson } from "@/server/platform/json-size";
import type { Route } from "./rest-routes";
import { shapesOf } from "./shaping";

/** Stops reading at the limit, whatever `Content-Length` claims. */
export async function* streamBytes(request: Request, maxBytes: number): AsyncGenerator<Uint8Array> {
  const tooLarge = () =>
    new AppError("PAYLOAD_TOO_LARGE", { message: `The request body can be at most ${maxBytes} bytes.` });
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge();
  let size = 0;
  const reader = request.body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    size += part.value.length;
    if (size > maxBytes) throw tooLarge();
    yield part.value;
  }
}

export async function readBytes(request: Request, maxBytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of streamBytes(request, maxBytes)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export async function readBody(request: Request): Promise<string> {
  const bytes = await readBytes(request, LIMITS.bodyBytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw invalid("", "The body is not valid UTF-8.");
  }
}

export function parseJson(text: string): unknown {
  if (sizeOfJson(text).depth > LIMITS.bodyDepth)
    throw invalid("", `The body can be nested at most ${LIMITS.bodyDepth} deep.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw invalid("", `The body is not valid JSON: ${(error as SyntaxError).message.slice(0, 200)}.`);
  }
}

/** An empty body counts as an empty object, so that an action needs none. */
export async function readJsonObject(request: Request): Promise<Record<string, unknown>> {
  const text = await readBody(request);
  if (text.trim() === "") return {};
  if (!/^application\/json\s*(?:;|$)/i.test(request.headers.get("content-type") ?? "")) {
    throw new AppError("UNSUPPORTED_MEDIA_TYPE");
  }
  const value = parseJson(text);
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw invalid("", "The body must be a JSON object.");
  return value as Record<string, unknown>;
}

function unwrap(schema: unknown): unknown {
  return schema instanceof z.ZodOptional || schema instanceof z.ZodDefault ? unwrap(schema.unwrap()) : schema;
}

export function isList(field: unknown): boolean {
  return unwrap(field) instanceof z.ZodArray;
}

/** Text that is not of the wanted type is left as it is, for the schema to refuse by name. */
function coerce(name: string, values: string[], field: unknown): unknown {
  if (isList(field)) return values.flatMap((value) => value.split(",").map((part) => part.trim()));
  const schema = unwrap(field);
  const [value = "", ...others] = values;
  if (others.length > 0) throw invalid(name.slice(0, 100), "Must be given once.");
  if (schema instanceof z.ZodNumber && /^-?\d+(?:\.\d+)?$/.test(value)) return Number(value);
  if (schema instanceof z.ZodBoolean && /^(?:true|false)$/.test(value)) return value === "true";
  // The plus of an offset arrives as a space unless it was encoded.
  return schema instanceof z.ZodISODateTime ? value.replace(" ", "+") : value;
}

/** A query string has only text; the route's schema says what each parameter is meant to be. */
export function readQuery(query: URLSearchParams, route: Route): Record<string, unknown> {
  const fields = new Map<string, unknown>(Object.entries(route.input.shape));
  const unknown = [...query.keys()].find((name) => !fields.has(name));
  if (unknown !== undefined) {
    const own = [...fields.keys()].filter((name) => !route.pathParameters.includes(name));
    const supported = [...own, ...(shapesOf(route) ? ["fields", "include"] : [])];
    throw invalid(unknown.slice(0, 100), `Unknown parameter. This route takes ${supported.join(", ") || "none"}.`);
  }
  return Object.fromEntries(
    [...new Set(query.keys())].map((name) => [name, coerce(name, query.getAll(name), fields.get(name))]),
  );
}
