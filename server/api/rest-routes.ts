import * as z from "zod";
import type { AnyProcedure } from "@trpc/server";
import type { Meta, RestRoute } from "@/server/trpc/procedures";
import { appRouter } from "./root";

/** A procedure that is also a REST route. */
export interface Route extends RestRoute {
  /** Its path in the root router, such as `bookings.cancel`. */
  name: string;
  /** A query is a `POST` where its input is too much for an address. */
  type: AnyProcedure["_def"]["type"];
  access: Meta["access"];
  callsOutside: Meta["callsOutside"];
  /** It takes no credential. */
  isPublic: boolean;
  input: z.ZodObject;
  output: z.ZodType | undefined;
  /** Its output is a page, whose `meta` goes beside `data`. */
  paged: boolean;
  /** Its input is a JSON body, rather than the query. */
  takesJson: boolean;
  pathParameters: string[];
}

const PARAMETER = /^\{(\w+)\}$/;

function routeOf(name: string, procedure: AnyProcedure): Route[] {
  const { meta, inputs, output } = procedure._def as { meta?: Meta; inputs: unknown[]; output?: z.ZodType };
  if (!meta?.openapi) return [];
  const input = inputs[0] instanceof z.ZodOptional ? inputs[0].unwrap() : inputs[0];
  if (!(input instanceof z.ZodObject)) throw new Error(`${name} needs an object as its input.`);
  const paged = output instanceof z.ZodObject && "meta" in output.shape;
  const pathParameters = meta.openapi.path.split("/").flatMap((segment) => PARAMETER.exec(segment)?.[1] ?? []);
  const takesJson = ["POST", "PATCH"].includes(meta.openapi.method) && !meta.openapi.takesFile;
  return [
    {
      ...meta.openapi,
      name,
      type: procedure._def.type,
      access: meta.access,
      callsOutside: meta.callsOutside,
      isPublic: meta.access === "portal" || meta.access === "manage-link",
      input,
      output,
      paged,
      takesJson,
      pathParameters,
    },
  ];
}

const procedures = appRouter._def.procedures as unknown as Record<string, AnyProcedure>;

export const ROUTES: Route[] = Object.entries(procedures).flatMap(([name, procedure]) => routeOf(name, procedure));

export const KEYED_ROUTES: Route[] = ROUTES.filter(({ isPublic }) => !isPublic);

const PATTERNS = ROUTES.map((route) => ({ route, pattern: route.path.split("/").slice(1) }));

function fits(pattern: string[], segments: string[]): boolean {
  return (
    pattern.length === segments.length &&
    pattern.every((part, index) => part === segments[index] || part.startsWith("{"))
  );
}

function parametersOf(pattern: string[], segments: string[]): Record<string, string> {
  const named = segments.map((segment, index) => [PARAMETER.exec(pattern[index] ?? "")?.[1], segment]);
  return Object.fromEntries(named.filter(([name]) => name)) as Record<string, string>;
}

export interface Match {
  route: Route;
  parameters: Record<string, string>;
}

/** The routes at a path, one for each method. A fixed word wins over a parameter. */
export function routesAt(segments: string[]): Match[] {
  const matches = PATTERNS.filter(({ pattern }) => fits(pattern, segments)).map(({ route, pattern }) => ({
    route,
    parameters: parametersOf(pattern, segments),
  }));
  const fewest = Math.min(...matches.map(({ route }) => route.pathParameters.length));
  return matches.filter(({ route }) => route.pathParameters.length === fewest);
}
