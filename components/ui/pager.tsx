"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import type { Page } from "@/lib/schemas/lists";
import { IconButton } from "./button";

export function Pager({ meta, onPage }: { meta: Page<unknown>["meta"]; onPage: (page: number) => void }): ReactNode {
  const { total, limit, totalPages } = meta;
  const page = meta.page ?? 1;
  const lastPage = Math.max(1, totalPages);
  const showLastPage = useEffectEvent(() => onPage(lastPage));
  // A page is gone once its last row has been deleted.
  useEffect(() => {
    if (page > lastPage) showLastPage();
  }, [page, lastPage]);
  if (lastPage === 1 || page > lastPage) return null;
  return (
    <div className="flex items-center justify-end gap-1">
      <p aria-live="polite" className="mr-2 text-muted tabular-nums">
        {(page - 1) * limit + 1}–{Math.min(total, page * limit)} of {total}
      </p>
      <IconButton icon={ChevronLeft} label="Previous page" disabled={page <= 1} onClick={() => onPage(page - 1)} />
      <IconButton
        icon={ChevronRight}
        label="Next page"
        disabled={page >= totalPages}
        onClick={() => onPage(page + 1)}
      />
    </div>
  );
}
