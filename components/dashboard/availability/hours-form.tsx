"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import * as z from "zod";
import { Form } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { resourceHours, type Hours } from "@/lib/schemas/hours";
import type { Directory } from "@/server/catalog/directory";
import { HoursField } from "./hours-field";
import { OutsideHoursWarning } from "./outside-hours";
import type { RuleOwner } from "./owner";

const schema = z.object({ hours: resourceHours });

interface Props {
  hours: Hours;
  without: string;
  /** A service or a resource, whose hours count only while a location is open. */
  owner?: RuleOwner["fields"];
  locations?: Directory["locations"];
  save: (hours: Hours) => Promise<unknown>;
  onCancel?: () => void;
}

export function HoursForm({ hours, owner, save, onCancel, ...field }: Props): ReactNode {
  const form = useRecordForm(schema, { hours });
  const windows = useWatch({ control: form.control, name: "hours" });
  return (
    <Form
      form={form}
      save={({ hours }) => save(hours).then(() => toast.success("Hours saved"))}
      verb="Save hours"
      onCancel={onCancel}
    >
      <HoursField control={form.control} name="hours" {...field} />
      {owner && <OutsideHoursWarning rule={{ kind: "HOURS", ...owner, windows }} />}
    </Form>
  );
}
