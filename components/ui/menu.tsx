"use client";

import { Menu as Base } from "@base-ui/react/menu";
import type { ReactElement, ReactNode } from "react";

export const POPUP =
  "bg-card shadow-float rounded-box max-h-[min(20rem,var(--available-height))] overflow-y-auto border p-1 outline-none";
export const POPUP_ITEM =
  "data-highlighted:bg-wash rounded-box flex cursor-pointer items-center gap-2 px-2.5 py-2 outline-none pointer-coarse:py-3";

interface Props {
  trigger: ReactElement;
  items: { label: string; run: () => void }[];
}

export function Menu({ trigger, items }: Props): ReactNode {
  return (
    <Base.Root>
      <Base.Trigger render={trigger} />
      <Base.Portal>
        <Base.Positioner sideOffset={4} align="start" className="z-50">
          <Base.Popup className={`${POPUP} min-w-(--anchor-width)`}>
            {items.map(({ label, run }, index) => (
              <Base.Item key={index} onClick={run} className={POPUP_ITEM}>
                {label}
              </Base.Item>
            ))}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}
