"use client";

import { type Context, createContext, use, useEffect, useEffectEvent, useMemo } from "react";

/** A part of the screen whose forms are dropped together: the page, a dialog or one form. */
export interface Area {
  /** Gives the function that takes it out again. */
  add: (isUnsaved: () => boolean) => () => void;
  isUnsaved: () => boolean;
  /** Leaves at once if nothing would be lost, and otherwise when the user agrees. */
  askFirst: (leave: () => void) => void;
  within: () => Area;
}

export function createArea(ask: (leave: () => void) => void, outer?: Area): Area {
  const checks = new Set<() => boolean>();
  const area: Area = {
    add(check) {
      checks.add(check);
      const removeFromOuter = outer?.add(check);
      return () => {
        checks.delete(check);
        removeFromOuter?.();
      };
    },
    isUnsaved: () => [...checks].some((check) => check()),
    askFirst: (leave) => (area.isUnsaved() ? ask(leave) : leave()),
    within: () => createArea(ask, area),
  };
  return area;
}

/** Null on pages without an `UnsavedWorkGuard`, such as the portal's, which keep what is typed instead. */
export const UnsavedWorkArea: Context<Area | null> = createContext<Area | null>(null);

export const UnsavedWorkPage: Context<Area | null> = createContext<Area | null>(null);

/** A new area inside the present one. */
export function useUnsavedWorkArea(): Area | null {
  const outer = use(UnsavedWorkArea);
  return useMemo(() => outer?.within() ?? null, [outer]);
}

/** Has the page and any dialog around it ask before this work is dropped. */
export function useUnsavedWork(isUnsaved: () => boolean): Area | null {
  const area = useUnsavedWorkArea();
  const check = useEffectEvent(isUnsaved);
  useEffect(() => area?.add(() => check()), [area]);
  return area;
}

/** For leaving a page's forms behind by other means than a link, which asks by itself. */
export function useAskFirst(): Area["askFirst"] {
  return use(UnsavedWorkPage)?.askFirst ?? ((leave) => leave());
}
