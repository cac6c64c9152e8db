import { CalendarOff } from "lucide-react";
import type { ReactNode } from "react";
import { Empty } from "@/components/ui/states";
import { BrandedCard } from "./brand";

/** A page that only says why there is nothing to do. */
export function Nothing({ title, lead }: { title: string; lead?: string }): ReactNode {
  return (
    <BrandedCard branding={null}>
      <Empty icon={CalendarOff} title={title} lead={lead} as="h1" />
    </BrandedCard>
  );
}
