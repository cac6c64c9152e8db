import * as z from "zod";
import {
  createDocument,
  type ZodOpenApiOperationObject,
  type ZodOpenApiPathsObject,
  type ZodOpenApiResponseObject,
  type ZodOpenApiResponsesObject,
} from "zod-openapi";
import { ERROR_CODES, type ErrorCode } from "@/lib/error-codes";
import { IDEMPOTENCY_HEADER } from "@/lib/idempotency";
import { API_SCOPES, PERMISSIONS } from "@/lib/permissions";
import { REASONS } from "@/lib/reasons";
import { pageMeta } from "@/lib/schemas/lists";
import { sentenceCase } from "@/lib/words";
import { answerExample, requestExample } from "./examples";
import { JSON_PATCH_TYPE, patchDocument } from "./json-patch";
import { isList } from "./request-input";
import { API_BASE } from "./rest";
import { type Route, ROUTES } from "./rest-routes";
import { shapesOf } from "./shaping";
import { TOKEN_OPERATION, TOKEN_PATH } from "./token-endpoint";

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

const json = (schema: z.ZodType, example?: unknown) => ({ "application/json": { schema, example } });

function successOf(route: Route): ZodOpenApiResponsesObject {
  const { method, output, paged, creates, whenExisting, contentType } = route;
  if (contentType) {
    return { 200: { description: "The file.", content: { [contentType]: output ? { schema: output } : BYTES } } };
  }
  if (method === "DELETE" || !output) return { 204: { description: "Done." } };
  const data = paged
    ? { data: (output as z.ZodObject<{ items: z.ZodType }>).shape.items, meta: pageMeta }
    : { data: output };
  const answer = z.object({ success: z.literal(true), ...data });
  const content = json(answer, answerExample(answer));
  if (!creates) return { 200: { description: "Done.", content } };
  const existing = whenExisting && { 200: { description: whenExisting, content } };
  return { 201: { description: "Created.", content }, ...existing };
}

const isRepeatable = ({ method, isPublic }: Route) => !isPublic && (method === "POST" || method === "PATCH");

const OF_CREDENTIALS: ErrorCode[] = ["UNAUTHORIZED", "INSUFFICIENT_SCOPE", "API_ACCESS_DISABLED"];

const idempotencyHeader = z.object({
  [IDEMPOTENCY_HEADER]: z.string().optional().meta({ description: "Makes it safe to send again." }),
});

function shapingOf(route: Route): [string, z.ZodType][] {
  const { fields = [], relations = new Map<string, unknown>() } = shapesOf(route) ?? {};
  const lists = [
    ["fields", fields, "Only these, and `id`."],
    ["include", [...relations.keys()], "Adds these related records, under the same names."],
  ] as const;
  return lists.flatMap(([name, values, description]) =>
    values.length > 0 ? [[name, z.array(z.enum(values)).optional().describe(description)]] : [],
  );
}

const failures = new Map<string, ZodOpenApiResponseObject>();

/** The same object each time, so that the document holds it once. */
function sharedFailure(id: string, description: string): ZodOpenApiResponseObject {
  const response = failures.get(id) ?? { id, description, content: json(failure) };
  failures.set(id, response);
  return response;
}

const NO_RECORD = sharedFailure("NOT_FOUND", "An id names no record of your organization.");

function failuresOf(route: Route): ZodOpenApiResponsesObject {
  const { method, errors = [], input, paged } = route;
  const codes: ErrorCode[] = [
    "VALIDATION_ERROR",
    ...(route.isPublic ? [] : OF_CREDENTIALS),
    "ORGANIZATION_SUSPENDED",
    "RATE_LIMIT_EXCEEDED",
    ...(isRepeatable(route) ? (["IDEMPOTENCY_KEY_REUSED"] as const) : []),
    ...(method === "PATCH" ? (["PATCH_TEST_FAILED"] as const) : []),
    ...errors,
  ];
  // In a list, an id is only a filter.
  const looksUp = !paged && Object.keys(input.shape).some((name) => /^id$|Ids?$/.test(name));
  const statuses = new Set(codes.map((code) => ERROR_CODES[code].status));
  const responses: ZodOpenApiResponsesObject = looksUp ? { 404: NO_RECORD } : {};
  for (const status of statuses) {
    const own = codes.filter((code) => ERROR_CODES[code].status === status);
    const meanings = own.map((code) => `\`${code}\`: ${ERROR_CODES[code].message}`);
    if (status === 404 && looksUp) meanings.unshift(NO_RECORD.description ?? "");
    Object.assign(responses, { [status]: sharedFailure(own.join("-"), meanings.join("\n\n")) });
  }
  return { ...responses, default: sharedFailure("OTHER", "Any other failure.") };
}

function asParameter(field: z.ZodType, param: object): z.ZodType {
  return field.meta({ ...field.meta(), param: { ...(field.meta()?.param as object | undefined), ...param } });
}

/** Unless told otherwise, generated clients repeat a parameter for each value of a list. */
function queryOf(fields: [string, z.ZodType][]): z.ZodObject {
  const withCommas = (field: z.ZodType) => asParameter(field, { style: "form", explode: false });
  return z.object(Object.fromEntries(fields.map(([name, field]) => [name, isList(field) ? withCommas(field) : field])));
}

function operationOf(route: Route): ZodOpenApiOperationObject {
  const example = requestExample(route);
  const fields = Object.entries<z.ZodType>(route.input.shape).map(([name, field]): [string, z.ZodType] => {
    const isParameter = !route.takesJson || route.pathParameters.includes(name);
    return [name, isParameter && name in example ? asParameter(field, { example: example[name] }) : field];
  });
  const inPath = fields.filter(([name]) => route.pathParameters.includes(name));
  const others = fields.filter(([name]) => !route.pathParameters.includes(name));
  const rest = z.strictObject(Object.fromEntries(others));
  const hasBody = route.takesJson && others.length > 0;
  const file = route.takesFile && { required: true, content: { "application/octet-stream": BYTES } };
  return {
    operationId: route.name.replace(/\.(\w)/, (_, letter: string) => letter.toUpperCase()),
    tags: [sentenceCase((route.name.split(".")[0] ?? "").replace(/[A-Z]/g, "_$&").toUpperCase())],
    summary: route.summary,
    ...(route.isPublic
      ? { description: "Needs no credential.", security: [] }
      : {
          description: `Needs the scope \`${route.access}\`.`,
          security: [{ apiKey: [] }, { client: [String(route.access)] }],
        }),
    requestParams: {
      path: z.object(Object.fromEntries(inPath)),
      ...(!hasBody && { query: queryOf([...others, ...shapingOf(route)]) }),
      ...(isRepeatable(route) && { header: idempotencyHeader }),
    },
    requestBody: hasBody
      ? {
          required: !rest.safeParse({}).success,
          content: {
            ...json(rest, Object.fromEntries(others.map(([name]) => [name, example[name]]))),
            ...(route.method === "PATCH" && { [JSON_PATCH_TYPE]: { schema: patchDocument } }),
          },
        }
      : file,
    responses: { ...successOf(route), ...failuresOf(route) },
  };
}

/** Made from the procedures themselves, so it cannot drift from them. */
export function openApiDocument(): ReturnType<typeof createDocument> {
  const paths: ZodOpenApiPathsObject = { [TOKEN_PATH]: { post: TOKEN_OPERATION } };
  for (const route of ROUTES)
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route) };
  const scopes = Object.fromEntries(API_SCOPES.map((scope) => [scope, PERMISSIONS[scope]]));
  return createDocument({
    openapi: "3.1.0",
    info: {
      title: "Tidsrum API",
      version: "1",
      description:
        "Make a key under Settings → Developers in the dashboard. In a query, separate the values of a list with commas.",
      license: { name: "MIT", identifier: "MIT" },
    },
    servers: [{ url: API_BASE }],
    security: [{ apiKey: [] }],
    components: {
      securitySchemes: {
        apiKey: { type: "http", scheme: "bearer" },
        client: { type: "oauth2", flows: { clientCredentials: { tokenUrl: API_BASE + TOKEN_PATH, scopes } } },
      },
    },
    paths,
  });
}
