"use client";

import type { ReactNode } from "react";
import { useController, type Control } from "react-hook-form";
import type * as z from "zod";
import { RadiosField, SelectField, TicksField } from "@/components/ui/fields";
import { optionsOf, Tick } from "@/components/ui/inputs";
import { ROLE_WORDS, rolesGivenBy } from "@/lib/roles";
import type { Grant, grantInput } from "@/lib/schemas/members";
import { namesOf } from "@/lib/words";
import { among, useDashboard } from "../context";

type Values = z.input<typeof grantInput>;

/** Clears what was chosen for a role that is no longer the chosen one. */
export function fittingRole<Form extends Values>(values: Form): Form {
  const { role, locationIds, resourceId } = values;
  return {
    ...values,
    locationIds: role === "USER" ? locationIds : null,
    resourceId: role === "RESOURCE" ? resourceId : null,
  };
}

/** A role, and then what it reaches. */
export function GrantFields<Form extends Values, Output>(props: {
  control: Control<Form, unknown, Output>;
}): ReactNode {
  // Only these three fields of the form are touched, which its type cannot say.
  const control = props.control as unknown as Control<Values>;
  const { access, locations, resources } = useDashboard();
  const role = useController({ control, name: "role" }).field.value;
  const { value: locationIds, onChange } = useController({ control, name: "locationIds" }).field;
  const roles = rolesGivenBy(access.role).map((value) => ({ value, ...ROLE_WORDS[value] }));
  return (
    <>
      <RadiosField control={control} name="role" label="Role" options={roles} />
      {role === "USER" && (
        <div className="space-y-3 border-t pt-4">
          <Tick
            label="All locations"
            hint="Also those that are added later."
            value={!locationIds}
            onChange={(all) => onChange(all ? null : [])}
          />
          {locationIds && (
            <TicksField
              control={control}
              name="locationIds"
              label="Only these locations"
              options={optionsOf(locations)}
              empty="There are no locations yet."
            />
          )}
        </div>
      )}
      {role === "RESOURCE" && (
        <SelectField
          control={control}
          name="resourceId"
          label="Person or room"
          none="Choose…"
          options={optionsOf(resources)}
        />
      )}
    </>
  );
}

export function useReachWords(): (grant: Grant) => string {
  const { locations, resources } = useDashboard();
  return ({ locationIds, resourceId }) => {
    if (resourceId) return namesOf(among(resources, [resourceId])) || "An archived resource";
    return locationIds ? namesOf(among(locations, locationIds)) || "Archived locations" : "All locations";
  };
}
