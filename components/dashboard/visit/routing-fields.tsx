import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { Ticks } from "@/components/ui/choice-inputs";
import { Labelled } from "@/components/ui/field";
import { optionsOf, Select, Tick } from "@/components/ui/inputs";
import type { VisitProps } from "./visit-choice";

/** Whose search it is, and who and what else must be there. */
export function RoutingOptions({ visit: { input, colleagues, hasRooms }, choice, onChange }: VisitProps): ReactNode {
  const { customerTypes, serviceGroups, access } = useDashboard();
  const fallsBack = serviceGroups.length > 0 && !access.resourceId;
  return (
    <>
      {fallsBack && (
        <Labelled label="Search">
          {(wiring) => (
            <Select
              {...wiring}
              none={input.resourceIds.length > 0 ? "Only those named" : "The branch, then service groups"}
              options={[
                { value: "branch", label: "The branch" },
                { value: "groups", label: "Service groups" },
                ...(input.resourceIds.length > 0 ? [{ value: "all", label: "Those named, then anyone" }] : []),
              ]}
              value={choice.search}
              onChange={(search) => onChange({ search })}
            />
          )}
        </Labelled>
      )}
      {customerTypes.length > 0 && (
        <Labelled label="Customer type">
          {(wiring) => (
            <Select
              {...wiring}
              none="The customer’s own"
              options={optionsOf(customerTypes)}
              value={input.customerTypeId}
              onChange={(type) => onChange({ type })}
            />
          )}
        </Labelled>
      )}
      {colleagues.length > 0 && (
        <Labelled group label="Further staff" hint="All of them must be free.">
          {() => (
            <Ticks
              options={optionsOf(colleagues)}
              value={input.furtherResourceIds}
              onChange={(further) => onChange({ further })}
            />
          )}
        </Labelled>
      )}
      {hasRooms && <Tick label="Must have a room" value={choice.room} onChange={(room) => onChange({ room })} />}
    </>
  );
}
