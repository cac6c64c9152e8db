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
import { isList } from "./request-input";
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

const BYTES = { schema: z.string().meta({ contentMediaType: "application/octet-stream" }) };

const json = (schema: z.ZodType) => ({ "application/json": { schema } });

function successOf(route: Route): ZodOpenApiResponsesObject {
  const { method, output, paged, creates, whenExisting, contentType } = route;
  if (contentType) {
    return { 200: { description: "The file.", content: { [contentType]: output ? { schema: output } : BYTES } } };
  }
  if (method === "DELETE" || !output) return { 204: { description: "Done." } };
  const data = paged
    ? { data: (output as z.ZodObject<{ items: z.ZodType }>).shape.items, meta: pageMeta }
    : { data: output };
  const content = json(z.object({ success: z.literal(true), ...data }));
  if (!creates) return { 200: { description: "Done.", content } };
  const existing = whenExisting && { 200: { description: whenExisting, content } };
  return { 201: { description: "Created.", content }, ...existing };
}

function failuresOf({ errors = [], input, paged }: Route): ZodOpenApiResponsesObject {
  const codes: ErrorCode[] = [
    "VALIDATION_ERROR",
    "UNAUTHORIZED",
    "INSUFFICIENT_SCOPE",
    "ORGANIZATION_SUSPENDED",
    "API_ACCESS_DISABLED",
    ...errors,
  ];
  // In a list, an id is only a filter.
  const looksUp = !paged && Object.keys(input.shape).some((name) => /^id$|Ids?$/.test(name));
  const descriptions: Record<number, string> = looksUp ? { 404: "An id names no record of your organization." } : {};
  for (const code of codes) {
    const { status, message } = ERROR_CODES[code];
    descriptions[status] = [descriptions[status], `\`${code}\`: ${message}`].filter(Boolean).join("\n\n");
  }
  const described = [...Object.entries(descriptions), ["default", "Any other failure."] as const];
  return Object.fromEntries(
    described.map(([status, description]) => [status, { description, content: json(failure) }]),
  );
}

/** Unless told otherwise, generated clients repeat a parameter for each value of a list. */
function queryOf(fields: [string, z.ZodType][]): z.ZodObject {
  const withCommas = (field: z.ZodType) => field.meta({ ...field.meta(), param: { style: "form", explode: false } });
  return z.object(Object.fromEntries(fields.map(([name, field]) => [name, isList(field) ? withCommas(field) : field])));
}

function operationOf(route: Route): ZodOpenApiOperationObject {
  const fields = Object.entries<z.ZodType>(route.input.shape);
  const inPath = fields.filter(([name]) => route.pathParameters.includes(name));
  const others = fields.filter(([name]) => !route.pathParameters.includes(name));
  const rest = z.strictObject(Object.fromEntries(others));
  const hasBody = route.takesJson && others.length > 0;
  const file = route.takesFile && { required: true, content: { "application/octet-stream": BYTES } };
  return {
    operationId: route.name.replace(/\.(\w)/, (_, letter: string) => letter.toUpperCase()),
    tags: [sentenceCase((route.name.split(".")[0] ?? "").replace(/[A-Z]/g, "_$&").toUpperCase())],
    summary: route.summary,
    description: `Needs the scope \`${route.access}\`.`,
    requestParams: { path: z.object(Object.fromEntries(inPath)), ...(!hasBody && { query: queryOf(others) }) },
    requestBody: hasBody ? { required: !rest.safeParse({}).success, content: json(rest) } : file,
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
