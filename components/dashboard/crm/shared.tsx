import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import type { Option } from "@/components/ui/inputs";
import { CRM_SYSTEMS, SYSTEM_NAMES } from "@/lib/crm/names";
import { LIMITS } from "@/lib/limits";

export const SYSTEM_OPTIONS: Option[] = CRM_SYSTEMS.map((value) => ({ value, label: SYSTEM_NAMES[value] }));

export const ALL = { limit: LIMITS.crm.count };

export function namesAsOptions(names: string[]): Option[] {
  return [...new Set(names)].map((value) => ({ value, label: value }));
}

/** One of a list of things in a form. */
export function Removable({
  label,
  onRemove,
  children,
}: {
  label: string;
  onRemove: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <div role="group" aria-label={label} className="flex gap-1 rounded-box border p-3 pr-1">
      <div className="@container min-w-0 flex-1 space-y-3">{children}</div>
      <IconButton icon={X} label={`Remove ${label.toLowerCase()}`} className="-mt-2" onClick={onRemove} />
    </div>
  );
}
