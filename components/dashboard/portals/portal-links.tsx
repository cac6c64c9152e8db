import { ExternalLink } from "lucide-react";
import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";

export function PortalLinks({ url }: { url: string }): ReactNode {
  return (
    <>
      <ButtonLink href={url} target="_blank" icon={ExternalLink}>
        Open portal
      </ButtonLink>
      <CopyButton text={url}>Copy link</CopyButton>
    </>
  );
}
