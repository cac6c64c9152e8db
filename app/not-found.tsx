import type { ReactNode } from "react";
import { LonePage } from "@/components/ui/lone-page";

export default function NotFound(): ReactNode {
  return (
    <LonePage title="There is nothing here" lead="The address may be incomplete, or the page may have been removed." />
  );
}
