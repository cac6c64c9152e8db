"use client";

import type { ReactNode } from "react";
import { useWords } from "./locale";

/** A rule between two alternatives. */
export function Or(): ReactNode {
  return (
    <p className="flex items-center gap-3 text-xs text-muted before:flex-1 before:border-t after:flex-1 after:border-t">
      {useWords().ui.or}
    </p>
  );
}
