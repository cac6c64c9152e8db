"use client";

import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import type { PreviewMessage } from "@/components/portal/preview";
import { Segments } from "@/components/ui/tabs";
import { PREVIEW_PATH } from "@/lib/paths";
import type { Portal } from "@/lib/schemas/portals";
import { storefrontOf } from "@/lib/storefront";
import { withDraft, type PortalDraft, type PortalSectionProps } from "./portal-draft";

const STEPS = [
  { value: "start", label: "Start" },
  { value: "form", label: "Form" },
] as const;

/** The real portal in a frame of its own, where a draft's CSS cannot touch the dashboard. */
export function PreviewPane({ portal, control }: PortalSectionProps & { portal: Portal }): ReactNode {
  const { organization } = useDashboard();
  const { data: catalog } = useQuery(useQueries().portals.catalog.queryOptions());
  const draft = useWatch({ control }) as PortalDraft;
  const frame = useRef<HTMLIFrameElement>(null);
  const [step, setStep] = useState<PreviewMessage["step"]>("start");
  const [loads, setLoads] = useState(0);

  useEffect(() => {
    function listen({ source, data }: MessageEvent<{ tidsrum?: string } | null>) {
      if (source === frame.current?.contentWindow && data?.tidsrum === "ready") setLoads((count) => count + 1);
    }
    addEventListener("message", listen);
    return () => removeEventListener("message", listen);
  }, []);

  useEffect(() => {
    if (!catalog) return;
    const message: PreviewMessage = {
      tidsrum: "preview",
      storefront: storefrontOf(catalog, withDraft(portal, draft)),
      step,
    };
    frame.current?.contentWindow?.postMessage(message, location.origin);
  }, [catalog, portal, draft, step, loads]);

  return (
    <section aria-label="Preview" className="space-y-2 lg:sticky lg:top-4">
      <div className="flex items-center justify-between">
        <h2 className="font-semibold">Preview</h2>
        <Segments label="Step to preview" options={STEPS} value={step} onChange={setStep} />
      </div>
      <iframe
        ref={frame}
        title="The portal, as it will be"
        src={PREVIEW_PATH + organization.slug}
        className="h-[min(50rem,100dvh-10rem)] w-full rounded-box border"
      />
    </section>
  );
}
