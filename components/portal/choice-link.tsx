"use client";

import { usePathname, useSearchParams } from "next/navigation";
import { useQueryStates } from "nuqs";
import type { ComponentProps, MouseEvent, ReactNode } from "react";
import { PREVIEW_PATH } from "@/lib/paths";
import { CHOICE_PARAMS, withChoices, type Choices } from "./choices";

export function useChoices(): [Choices, (choices: Partial<Choices>, history?: "push" | "replace") => void] {
  const [choices, setChoices] = useQueryStates(CHOICE_PARAMS);
  // A frame shares its history with the page around it, and the editor's Back is not to walk through its preview.
  const usual = usePathname().startsWith(PREVIEW_PATH) ? "replace" : "push";
  return [choices, (changed, history = usual) => void setChoices(changed, { history })];
}

/** A real link, so that it works before the scripts arrive; after that it costs no trip to the server. */
export function ChoiceLink({ to, ...props }: ComponentProps<"a"> & { to: Partial<Choices> }): ReactNode {
  const [, choose] = useChoices();
  const href = withChoices(new URLSearchParams(useSearchParams()), to) || "?";
  function follow(event: MouseEvent) {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    choose(to);
  }
  return <a href={href} onClick={follow} {...props} />;
}
