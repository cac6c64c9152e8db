"use client";

import { ExternalLink, Share2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CopyButton } from "@/components/ui/action-button";
import { Button, ButtonLink } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { QrCode } from "@/components/ui/qr-code";
import type { Portal } from "@/lib/schemas/portals";
import { listOf } from "@/lib/words";

export function addressOf({ url, subdomainUrl }: Portal): string {
  return subdomainUrl ?? url;
}

function Snippet({ title, code }: { title: string; code: string }): ReactNode {
  return (
    <section aria-label={title} className="space-y-2">
      <div className="flex items-center justify-between gap-3">
        <h3 className="font-semibold">{title}</h3>
        <CopyButton size="small" text={code}>
          Copy
        </CopyButton>
      </div>
      <code className="block rounded-box bg-wash p-3 text-xs break-all whitespace-pre-wrap">{code}</code>
    </section>
  );
}

function ShareDialog({ portal, onClose }: { portal: Portal; onClose: () => void }): ReactNode {
  const { url, embedOrigins } = portal;
  const address = addressOf(portal);
  const script = `<script src="${new URL("/embed.js", url).href}" async></script>`;
  return (
    <Dialog place="right" title={`Share “${portal.name}”`} onClose={onClose}>
      <Snippet title="Link" code={address} />
      <p className="-mt-3 text-[0.8125rem] text-muted">
        A link can fill the form in: add ?name=…&email=…&phone=…, a field’s name, or lang=da.
      </p>
      <QrCode text={address} name={portal.slug} />
      <Notice tone={embedOrigins.length > 0 ? "neutral" : "warning"}>
        {embedOrigins.length > 0
          ? `It can be shown on ${listOf(embedOrigins)}.`
          : "Before it can be shown on your site, list the site under “Embedding” in the portal’s editor."}
      </Notice>
      <Snippet title="In your page" code={`<div data-tidsrum="${url}"></div>\n${script}`} />
      <Snippet title="As a pop-up" code={`<a href="${url}" data-tidsrum-popup>Book a time</a>\n${script}`} />
      <Snippet title="For a front end of your own" code={new URL(`/api/v1/public-portals/${portal.id}`, url).href} />
    </Dialog>
  );
}

export function PortalLinks({ portal }: { portal: Portal }): ReactNode {
  const [sharing, setSharing] = useState(false);
  return (
    <>
      <ButtonLink href={addressOf(portal)} target="_blank" icon={ExternalLink}>
        Open portal
      </ButtonLink>
      <Button icon={Share2} onClick={() => setSharing(true)}>
        Share
      </Button>
      {sharing && <ShareDialog portal={portal} onClose={() => setSharing(false)} />}
    </>
  );
}
