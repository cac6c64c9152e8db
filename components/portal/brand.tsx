import clsx from "clsx";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Picture } from "@/components/ui/picture";
import { themeCss } from "@/lib/colors";
import type { Branding } from "@/lib/storefront";

/** The portal's colour and CSS, for as long as one of its pages is shown. */
export function BrandStyle({ branding }: { branding: Branding | null }): ReactNode {
  const css = [branding?.color && themeCss(branding.color), branding?.customCss].filter(Boolean).join("\n");
  return css && <style>{css}</style>;
}

/** Its name is always written beside it. A dark logo needs the white that it was drawn for. */
export function BrandLogo({ branding }: { branding: Branding | null }): ReactNode {
  if (!branding?.logoId) return null;
  return (
    <Picture
      id={branding.logoId}
      alt=""
      style={{ height: branding.logoHeight }}
      className="portal-logo mb-3 box-content max-w-[calc(100%-0.75rem)] object-contain object-left dark:rounded-box dark:bg-[#fff] dark:p-1.5"
    />
  );
}

interface Props {
  branding: Branding | null;
  wide?: boolean;
  children: ReactNode;
}

/** A page of its own about one thing, in its portal's look. */
export function BrandedCard({ branding, wide, children }: Props): ReactNode {
  return (
    <Card
      className={clsx(
        "portal-card mx-auto space-y-6 p-4 max-sm:rounded-none max-sm:border-x-0 max-sm:border-t-0 sm:p-8",
        wide ? "max-w-3xl" : "max-w-lg",
      )}
    >
      <BrandStyle branding={branding} />
      <BrandLogo branding={branding} />
      {children}
    </Card>
  );
}
