import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { Radios } from "@/components/ui/choice-inputs";
import { Labelled } from "@/components/ui/field";

interface Props {
  label: string;
  /** What is done to the dates, such as "Book". */
  verb: string;
  skips: boolean;
  onChange: (skips: boolean) => void;
}

/** What to do with the dates of a series that clash. Only those who may overbook have a choice. */
export function ClashChoice({ label, verb, skips, onChange }: Props): ReactNode {
  const anyway = useDashboard().can("bookings:override") ? [{ value: "anyway", label: `${verb} them anyway` }] : [];
  return (
    <Labelled group label={label}>
      {() => (
        <Radios
          options={[{ value: "skip", label: "Skip those dates" }, ...anyway]}
          value={skips ? "skip" : "anyway"}
          onChange={(value) => onChange(value === "skip")}
        />
      )}
    </Labelled>
  );
}
