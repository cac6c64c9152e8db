import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQuietApi } from "@/components/api";
import { useSettled } from "@/components/ui/list-state";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import { messageOf, refusalOf } from "@/lib/failure";
import { channelsOf } from "@/lib/messages";
import type { AudienceQuestion, Campaign, CampaignContent } from "@/lib/schemas/campaigns";
import { countOf } from "@/lib/words";

export function LiveCount({
  kind,
  audience,
  content,
}: Pick<Campaign, "kind" | "audience"> & { content?: CampaignContent }): ReactNode {
  const { count } = useQuietApi().campaigns;
  const written = content ? channelsOf(content) : [];
  const asked = useSettled(JSON.stringify({ kind, audience, channels: written.length > 0 ? written : undefined }));
  const { data, error } = useQuery({
    queryKey: ["audience", asked],
    queryFn: () => count.mutate(JSON.parse(asked) as AudienceQuestion),
    placeholderData: keepPreviousData,
  });
  if (error) return <Notice tone="warning">{refusalOf(error).details[0]?.message ?? messageOf(error)}</Notice>;
  if (!data) return <Skeleton className="h-11" />;
  const { matching, reachable } = data;
  return (
    <Notice tone={reachable > 0 ? "good" : "warning"}>
      <p>
        <strong className="font-semibold">It reaches {countOf(reachable, "person", "people")}.</strong>{" "}
        {matching > reachable &&
          `${matching - reachable} more match, but ${kind === "MARKETING" ? "have not consented to marketing or " : ""}cannot be reached this way.`}
      </p>
    </Notice>
  );
}
