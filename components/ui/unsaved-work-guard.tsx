"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { useFormWords } from "./form-words";
import { type Area, createArea, UnsavedWorkArea, UnsavedWorkPage } from "./unsaved-work";

/** The address that a click would replace this page with. */
function destinationOf(event: MouseEvent): URL | undefined {
  const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
  if (!(link instanceof HTMLAnchorElement) || link.target || link.hasAttribute("download")) return undefined;
  if (event.ctrlKey || event.metaKey || event.shiftKey || link.isContentEditable) return undefined;
  const url = new URL(link.href);
  const isHere = url.pathname === location.pathname && url.search === location.search;
  return url.origin === location.origin && !isHere ? url : undefined;
}

function useLeaveEvents(page: Area): void {
  const router = useRouter();
  useEffect(() => {
    // Where the last edit was made, to return to when Back is held up.
    let editedAt = { href: location.href, state: history.state as unknown };
    let mayLeave = false;

    function onClick(event: MouseEvent) {
      const url = destinationOf(event);
      if (!url || !page.isUnsaved()) return;
      event.preventDefault();
      event.stopPropagation();
      page.askFirst(() => router.push(url.href));
    }

    // Back cannot be cancelled, so the router is kept from hearing of it and the address is put back.
    function onHistory(event: PopStateEvent) {
      const isFree = mayLeave || !page.isUnsaved();
      mayLeave = false;
      if (isFree) return;
      event.stopImmediatePropagation();
      history.pushState(editedAt.state, "", editedAt.href);
      page.askFirst(() => {
        mayLeave = true;
        history.back();
      });
    }

    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const notePlace = () => (editedAt = { href: location.href, state: history.state as unknown });
    for (const type of ["input", "click", "focusin"]) addEventListener(type, notePlace, options);
    addEventListener("click", onClick, options);
    addEventListener("popstate", onHistory, options);
    addEventListener("beforeunload", (event) => page.isUnsaved() && event.preventDefault(), options);
    return () => listening.abort();
  }, [page, router]);
}

/** Asks before a link, Back, a reload or a closing dialog drops what is typed in a form below it. */
export function UnsavedWorkGuard({ children }: { children: ReactNode }): ReactNode {
  const words = useFormWords();
  const [asked, setAsked] = useState<{ leave: () => void }>();
  const [page] = useState(() => createArea((leave) => setAsked({ leave })));
  useLeaveEvents(page);
  const stay = () => setAsked(undefined);

  function discard() {
    stay();
    asked?.leave();
  }

  return (
    <>
      <UnsavedWorkPage value={page}>
        <UnsavedWorkArea value={page}>{children}</UnsavedWorkArea>
      </UnsavedWorkPage>
      {asked && (
        <Dialog title={words.discardQuestion} lead={words.discardLead} onClose={stay}>
          <div className="flex justify-end gap-2">
            <Button onClick={stay}>{words.keepEditing}</Button>
            <Button variant="danger" onClick={discard}>
              {words.discard}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
