import type { Control } from "react-hook-form";
import type * as z from "zod";
import { createServiceInput } from "@/lib/schemas/services";

/** The rest of a service belongs to its Availability tab. */
export const serviceDetails = createServiceInput.omit({ hours: true, availabilityType: true, resourceHours: true });

export type ServiceDetails = z.output<typeof serviceDetails>;

export interface ServiceSectionProps {
  control: Control<z.input<typeof serviceDetails>, unknown, ServiceDetails>;
}
