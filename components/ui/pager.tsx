import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Page } from "@/lib/schemas/lists";
import { IconButton } from "./button";

export function Pager({ meta, onPage }: { meta: Page<unknown>["meta"]; onPage: (page: number) => void }): ReactNode {
  const { total, limit, totalPages } = meta;
  const page = meta.page ?? 1;
  if (page === 1 && totalPages <= 1) return null;
  return (
    <div className="flex items-center justify-end gap-1">
      <p aria-live="polite" className="mr-2 text-muted tabular-nums">
        {Math.min(total, (page - 1) * limit + 1)}–{Math.min(total, page * limit)} of {total}
      </p>
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        disabled={page <= 1}
        onClick={() => onPage(Math.max(1, Math.min(page - 1, totalPages)))}
      />
      <IconButton
        icon={ChevronRight}
        label="Next page"
        disabled={page >= totalPages}
        onClick={() => onPage(page + 1)}
      />
    </div>
  );
}
