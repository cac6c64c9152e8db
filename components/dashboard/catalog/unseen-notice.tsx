import { skipToken, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Notice } from "@/components/ui/notice";
import { LIMITS } from "@/lib/limits";
import { useDashboard } from "../context";

/** A default customer type that names its services keeps every other one, and so every new one, from most customers. */
export function UnseenNotice({ serviceId }: { serviceId?: string }): ReactNode {
  const { customerTypes, can, pathTo } = useDashboard();
  const input = customerTypes.length > 0 && can("customers:read") ? { limit: LIMITS.pageSize.max } : skipToken;
  const { data } = useQuery(useQueries().customerTypes.list.queryOptions(input));
  const usual = data?.items.find(({ isDefault }) => isDefault);
  if (!usual?.serviceIds.length || usual.serviceIds.some((id) => id === serviceId)) return null;
  // Following a link from a new service would lose what is typed.
  if (!serviceId)
    return (
      <Notice>
        Most customers will not see it until you also tick it on the default customer type, {usual.name}, under Routing.
      </Notice>
    );
  return (
    <Notice>
      Most customers will not see it until it is ticked on the default customer type,{" "}
      <Link href={pathTo(`routing/customer-types?open=${usual.id}`)} className="link">
        {usual.name}
      </Link>
      .
    </Notice>
  );
}
