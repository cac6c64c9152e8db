"use client";

import { Dialog as Base } from "@base-ui/react/dialog";
import clsx from "clsx";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./button";
import { useWords } from "./locale";
import { UnsavedWorkArea, useUnsavedWorkArea } from "./unsaved-work";

const PLACES = {
  centre: "inset-x-0 bottom-0 max-h-[92dvh] rounded-t-box sm:inset-0 sm:m-auto sm:h-fit sm:max-w-lg sm:rounded-box",
  right: "inset-y-0 right-0 w-full sm:max-w-md",
  left: "inset-y-0 left-0 w-72",
};

interface Props {
  title: ReactNode;
  lead?: ReactNode;
  place?: keyof typeof PLACES;
  /** For one that holds a form, which a stray click outside must not close. Usual in the centre. */
  keepsOpen?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({
  title,
  lead,
  place = "centre",
  keepsOpen = place === "centre",
  onClose,
  children,
}: Props): ReactNode {
  const area = useUnsavedWorkArea();
  return (
    <Base.Root
      open
      onOpenChange={() => (area ? area.askFirst(onClose) : onClose())}
      disablePointerDismissal={keepsOpen}
    >
      <Base.Portal>
        <Base.Backdrop forceRender className="fixed inset-0 z-40 bg-scrim" />
        <Base.Popup
          className={clsx(
            "@container fixed z-40 flex animate-appear flex-col gap-5 overflow-y-auto border bg-card p-5 shadow-float data-nested-dialog-open:brightness-75 sm:p-6",
            PLACES[place],
          )}
        >
          <div className="space-y-1 pr-9">
            <Base.Title className="text-base font-semibold">{title}</Base.Title>
            {lead && <Base.Description className="text-muted">{lead}</Base.Description>}
          </div>
          <UnsavedWorkArea value={area}>{children}</UnsavedWorkArea>
          <Base.Close
            render={
              <IconButton icon={X} label={useWords().ui.close} className="absolute top-3.5 right-3.5 sm:top-4.5" />
            }
          />
        </Base.Popup>
      </Base.Portal>
    </Base.Root>
  );
}
