"use client";

import { usePathname, useSearchParams } from "next/navigation";
import { useQueryStates } from "nuqs";
import type { ComponentProps, MouseEvent, ReactNode } from "react";
import { CHOICE_PARAMS, withChoices, type Choices } from "./choices";

export function useChoices(): [Choices, (choices: Partial<Choices>, history?: "push" | "replace") => void] {
  const [choices, setChoices] = useQueryStates(CHOICE_PARAMS);
  return [choices, (changed, history = "push") => void setChoices(changed, { history })];
}

/** A real link, so that it works before the scripts arrive; after that it costs no trip to the server. */
export function ChoiceLink({ to, ...props }: ComponentProps<"a"> & { to: Partial<Choices> }): ReactNode {
  const [, choose] = useChoices();
  const href = usePathname() + withChoices(new URLSearchParams(useSearchParams()), to);
  function follow(event: MouseEvent) {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    choose(to);
  }
  return <a href={href} onClick={follow} {...props} />;
}
