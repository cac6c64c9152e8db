"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import * as z from "zod";
import { Form, useSchemaForm } from "@/components/ui/form";
import { resourceHours, type Hours } from "@/lib/schemas/hours";
import type { Directory } from "@/server/catalog/directory";
import { HoursField } from "./hours-field";

const schema = z.object({ hours: resourceHours });

interface Props {
  hours: Hours;
  without: string;
  locations?: Directory["locations"];
  save: (hours: Hours) => Promise<unknown>;
  onCancel?: () => void;
}

export function HoursForm({ hours, save, onCancel, ...field }: Props): ReactNode {
  const form = useSchemaForm(schema, { hours });
  return (
    <Form
      form={form}
      save={({ hours }) => save(hours).then(() => toast.success("Hours saved"))}
      verb="Save hours"
      onCancel={onCancel}
    >
      <HoursField control={form.control} name="hours" {...field} />
    </Form>
  );
}
