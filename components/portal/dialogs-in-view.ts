import { useEffect } from "react";
import { tellHost } from "./frame";

/** A frame is as tall as its page, so a dialog can open on a part of it that is off the visitor's screen. */
export function useDialogsInView(): void {
  useEffect(() => {
    const sizes = new ResizeObserver((entries) => {
      for (const { target } of entries.filter((entry) => entry.target.isConnected)) {
        const { top, bottom } = target.getBoundingClientRect();
        tellHost({ tidsrum: "show", top, bottom });
      }
    });
    // A dialog takes the focus when it opens.
    function watch({ target }: FocusEvent) {
      const dialog = target instanceof Element && target.closest("[role=dialog]");
      if (dialog) sizes.observe(dialog);
    }
    addEventListener("focusin", watch);
    return () => {
      removeEventListener("focusin", watch);
      sizes.disconnect();
    };
  }, []);
}
