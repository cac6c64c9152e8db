import * as z from "zod";
import {
  createDocument,
  type ZodOpenApiOperationObject,
  type ZodOpenApiPathsObject,
  type ZodOpenApiResponsesObject,
} from "zod-openapi";
import { ERROR_CODES, type ErrorCode } from "@/lib/error-codes";
import { REASONS } from "@/lib/reasons";
import { pageMeta } from "@/lib/schemas/lists";
import { sentenceCase } from "@/lib/words";
import { API_BASE } from "./rest";
import { ROUTES, type Route } from "./rest-routes";

const failure = z
  .object({
    success: z.literal(false),
    error: z.object({
      code: z.enum(Object.keys(ERROR_CODES)),
      message: z.string(),
      details: z.array(z.object({ field: z.string(), message: z.string() })),
      reason: z.enum(REASONS).optional().describe("With `SLOT_UNAVAILABLE`."),
      requestId: z.string(),
    }),
  })
  .meta({ id: "Failure" });

const json = (schema: z.ZodType) => ({ "application/json": { schema } });

function successOf({ method, output, paged, creates, contentType }: Route): ZodOpenApiResponsesObject {
  if (method === "DELETE" || !output) return { 204: { description: "Done." } };
  if (contentType) return { 200: { description: "The file.", content: { [contentType]: { schema: output } } } };
  const data = paged
    ? { data: (output as z.ZodObject<{ items: z.ZodType }>).shape.items, meta: pageMeta }
    : { data: output };
  const content = json(z.object({ success: z.literal(true), ...data }));
  return creates ? { 201: { description: "Created.", content } } : { 200: { description: "Done.", content } };
}

function failuresOf({ errors = [], pathParameters }: Route): ZodOpenApiResponsesObject {
  const codes: ErrorCode[] = ["VALIDATION_ERROR", "UNAUTHORIZED", "INSUFFICIENT_SCOPE", ...errors];
  const descriptions: Record<number, string> = pathParameters.includes("id") ? { 404: "There is no such record." } : {};
  for (const code of codes) {
    const { status, message } = ERROR_CODES[code];
    descriptions[status] = [descriptions[status], `\`${code}\`: ${message}`].filter(Boolean).join("\n\n");
  }
  const described = [...Object.entries(descriptions), ["default", "Any other failure."] as const];
  return Object.fromEntries(
    described.map(([status, description]) => [status, { description, content: json(failure) }]),
  );
}

function operationOf(route: Route): ZodOpenApiOperationObject {
  const fields = Object.entries<z.ZodType>(route.input.shape);
  const inPath = fields.filter(([name]) => route.pathParameters.includes(name));
  const others = fields.filter(([name]) => !route.pathParameters.includes(name));
  const rest = z.strictObject(Object.fromEntries(others));
  const hasBody = (route.method === "POST" || route.method === "PATCH") && others.length > 0;
  return {
    operationId: route.name.replace(/\.(\w)/, (_, letter: string) => letter.toUpperCase()),
    tags: [sentenceCase((route.name.split(".")[0] ?? "").replace(/[A-Z]/g, "_$&").toUpperCase())],
    summary: route.summary,
    description: `Needs the scope \`${route.access}\`.`,
    requestParams: { path: z.object(Object.fromEntries(inPath)), ...(!hasBody && { query: rest }) },
    requestBody: hasBody ? { required: !rest.safeParse({}).success, content: json(rest) } : undefined,
    responses: { ...successOf(route), ...failuresOf(route) },
  };
}

/** Made from the procedures themselves, so it cannot drift from them. */
export function openApiDocument(): ReturnType<typeof createDocument> {
  const paths: ZodOpenApiPathsObject = {};
  for (const route of ROUTES)
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route) };
  return createDocument({
    openapi: "3.1.0",
    info: {
      title: "Tidsrum API",
      version: "1",
      description: "Make a key under Settings in the dashboard. In a query, separate the values of a list with commas.",
      license: { name: "MIT", identifier: "MIT" },
    },
    servers: [{ url: API_BASE }],
    security: [{ apiKey: [] }],
    components: { securitySchemes: { apiKey: { type: "http", scheme: "bearer" } } },
    paths,
  });
}
