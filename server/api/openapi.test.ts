import { expect, test } from "vitest";
import { jsonFile } from "@/test/support/files";
import { pathsIn } from "@/test/support/sample-requests";
import { answerExample, requestExample } from "./examples";
import { openApiDocument } from "./openapi";
import { ROUTES } from "./rest-routes";
import { shapesOf } from "./shaping";

interface Operation {
  operationId: string;
  parameters?: { name: string; in: string; required?: boolean; explode?: boolean; schema: { type?: string } }[];
  requestBody?: { content: Record<string, { schema: { properties: object; required?: string[] } }> };
  responses: Record<string, object>;
}

const document = JSON.parse(JSON.stringify(openApiDocument()));
const operationAt = (method: string, path: string): Operation => document.paths[path][method.toLowerCase()];
const bodyOf = ({ requestBody }: Operation) => requestBody?.content["application/json"]?.schema;

test("the document has one operation for each route and for tokens, each with an id of its own", () => {
  const operations = Object.values<Record<string, Operation>>(document.paths).flatMap(Object.values);
  expect(document.openapi).toBe("3.1.0");
  expect(operations).toHaveLength(ROUTES.length + 1);
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
});

test("every reference leads to a schema", () => {
  const references = pathsIn(document).flatMap(([path, target]) => (path.endsWith("$ref") ? [String(target)] : []));
  const schemas = ["schemas", "responses"].flatMap((kind) =>
    Object.keys(document.components[kind]).map((name) => `#/components/${kind}/${name}`),
  );
  expect(new Set(references)).toEqual(new Set(schemas));
});

test("every field of every route is described, in its place", () => {
  for (const route of ROUTES) {
    const { method, path, input, pathParameters } = route;
    const operation = operationAt(method, path);
    const { parameters = [] } = operation;
    const described = [...parameters.map(({ name }) => name), ...Object.keys(bodyOf(operation)?.properties ?? {})];
    const ofAdapter = ["Idempotency-Key", ...(shapesOf(route) ? ["fields", "include"] : [])];
    expect(described.filter((name) => !ofAdapter.includes(name)).sort(), path).toEqual(Object.keys(input.shape).sort());
    expect(parameters.filter((one) => one.in === "path" && one.required).map(({ name }) => name)).toEqual(
      pathParameters,
    );
  }
});

test("a list in a query is one value with commas", () => {
  const parameters = ROUTES.flatMap(({ method, path }) => operationAt(method, path).parameters ?? []);
  const lists = parameters.filter(({ schema }) => schema.type === "array");
  expect(lists.length).toBeGreaterThan(20);
  expect(lists.filter(({ explode }) => explode !== false).map(({ name }) => name)).toEqual([]);
});

test("booking says what it needs and every way in which it can answer", () => {
  const operation = operationAt("POST", "/bookings");
  expect(bodyOf(operation)?.required).toEqual(["locationId", "serviceIds", "startsAt"]);
  expect(Object.keys(operation.responses).join(" ")).toBe("200 201 400 401 403 404 409 422 429 default");
  expect(operationAt("POST", "/customers").responses).toHaveProperty("200");
  expect(operationAt("POST", "/locations").responses).not.toHaveProperty("200");
});

test("the committed document is current; renew it with vitest --update", async () => {
  await expect(jsonFile(document, 5)).toMatchFileSnapshot("../../docs/openapi.json");
});

test("every route's examples are ones that it would take and could give", () => {
  const faults = ROUTES.flatMap((route) => {
    const { name, input, output } = route;
    const results = [input.safeParse(requestExample(route)), output?.safeParse(answerExample(output))];
    return results.flatMap(
      (result) => result?.error?.issues.map(({ path, message }) => `${name} ${path}: ${message}`) ?? [],
    );
  });
  expect(faults).toEqual([]);
  expect(operationAt("POST", "/blocks").requestBody).toMatchObject({
    content: {
      "application/json": { example: { startsAt: "2030-06-03T08:00:00.000Z", endsAt: "2030-06-03T09:00:00.000Z" } },
    },
  });
});
