import { forCustomers, joinFields } from "@/lib/custom-fields";
import { patternProblem } from "@/lib/pattern";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Prisma } from "@/prisma/generated/client";
import { permissionsOf } from "@/server/auth/actor";
import type { Scope } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { invalid } from "@/server/platform/errors";

/** Patterns are checked here rather than in the schema, which spares every form the pattern engine. */
export function fieldsColumn(name: string, fields: CustomField[] | undefined): Prisma.InputJsonValue | undefined {
  fields?.forEach(({ pattern }, index) => {
    const problem = pattern && patternProblem(pattern);
    if (problem) throw invalid(`${name}.${index}.pattern`, problem);
  });
  return fields;
}

export function askedOfCustomers(column: Prisma.JsonValue): CustomField[] {
  return forCustomers(stored<CustomField[]>(column));
}

export function isCustomer({ actor }: Scope): boolean {
  return permissionsOf(actor).length === 0;
}

/** The fields of these owners that the actor may answer, as one list. */
export function fieldsFor(scope: Scope, columns: Prisma.JsonValue[]): CustomField[] {
  return joinFields(
    columns.map((column) => (isCustomer(scope) ? askedOfCustomers(column) : stored<CustomField[]>(column))),
  );
}
