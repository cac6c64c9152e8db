"use client";

import { useEffect, useRef, type ReactNode } from "react";
import { tellHost } from "./frame";

/** Takes the focus when its words change, so that a screen reader hears of each new step, and of `announce` with it. */
export function StepHeading({ children, announce }: { children: string; announce?: string }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const last = useRef(children);
  useEffect(() => {
    if (last.current === children) return;
    last.current = children;
    // The editor's preview changes step while the merchant is typing beside it.
    if (window.parent === window || document.hasFocus()) heading.current?.focus({ preventScroll: true });
    tellHost({ tidsrum: "step" });
    scrollTo(0, 0);
  }, [children]);
  return (
    <h2 ref={heading} tabIndex={-1} className="text-lg font-semibold tracking-tight">
      {children}
      {announce && <span className="sr-only">, {announce}</span>}
    </h2>
  );
}
