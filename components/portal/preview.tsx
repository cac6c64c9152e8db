"use client";

import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { SkeletonRows } from "@/components/ui/states";
import type { Storefront } from "@/lib/storefront";
import { addDays } from "@/lib/time/days";
import { instantOf, localDate } from "@/lib/time/zones";
import type { PortalAccess } from "@/server/sign-in/offers";
import { BookingFlow } from "./booking-flow";
import { useChoices } from "./choice-link";
import { ANYONE, BACK_TO, type Choices, outlookOf } from "./choices";

/** What the editor sends into the frame, on every change. */
export interface PreviewMessage {
  tidsrum: "preview";
  storefront: Storefront;
  step: "start" | "form";
}

const NOBODY: PortalAccess = {
  required: null,
  asksCpr: false,
  hasAccounts: false,
  isNoPartner: false,
  visitor: null,
  emailedCode: false,
  gateways: [],
};

/** Enough choices to stand at the form: the first of everything, tomorrow at ten. */
function formChoices(storefront: Storefront): Partial<Choices> {
  const as = outlookOf(storefront, null).types[0]?.id ?? null;
  const [branch] = outlookOf(storefront, as).branches;
  const [offer] = branch?.offers ?? [];
  if (!branch || !offer) return BACK_TO.type;
  const time = instantOf(addDays(localDate(Date.now(), branch.timeZone), 1), "10:00", branch.timeZone);
  return {
    as,
    meeting: offer.meetingTypes[0],
    location: branch.slug,
    services: [offer.serviceId],
    who: offer.assignment === "NONE" ? offer.providerIds[0] : ANYONE,
    time,
  };
}

export function PortalPreview(): ReactNode {
  const [shown, setShown] = useState<PreviewMessage>();
  const [, choose] = useChoices();

  const receive = useEffectEvent(({ source, origin, data }: MessageEvent<PreviewMessage | null>) => {
    if (source !== window.parent || origin !== location.origin || data?.tidsrum !== "preview") return;
    setShown(data);
    if (data.step !== shown?.step) choose(data.step === "form" ? formChoices(data.storefront) : BACK_TO.type);
  });

  useEffect(() => {
    const listener = (event: MessageEvent<PreviewMessage | null>) => receive(event);
    addEventListener("message", listener);
    window.parent.postMessage({ tidsrum: "ready" }, location.origin);
    return () => removeEventListener("message", listener);
  }, []);

  return shown ? (
    <BookingFlow storefront={shown.storefront} access={NOBODY} isPreview />
  ) : (
    <SkeletonRows count={6} className="p-4" />
  );
}
